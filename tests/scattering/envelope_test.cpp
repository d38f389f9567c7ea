#include <lbt/scattering/rejection_sampler.hpp>

#include "support/checks.hpp"
#include "support/physics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

struct CountingEngine : RandomStream {
  CountingEngine() : RandomStream{1, 0} {}
  result_type operator()() {
    ++draws;
    return RandomStream::operator()();
  }
  double draws = 0;
};

bool holds(const detail::CellBounds& bounds, double density) {
  return density <= bounds.upper && density >= bounds.upper * bounds.squeeze;
}

}  // namespace

TEST_CASE("the importance sampler's bounds hold, at every kappa and in the far tails") {
  auto rng = event_stream(1, 0);
  for (const ElasticModel& model : varied_models()) {
    for (const Species incident : detail::both_species) {
      const detail::PartnerEnvelope partners{model, incident};
      int broken = 0;
      for (int i = 0; i < 300000; ++i) {
        const double kappa =
            std::exp2(std::lerp(detail::lowest_kappa_octave(model), 36, uniform(rng)));
        const std::size_t cell = rng() % detail::PartnerEnvelope::cell_count;
        const double rho = partners.rho(cell, uniform(rng));
        broken += !holds(partners.bounds(partners.table_at(kappa), cell),
                         partners.density(model, cell, kappa, rho));

        const detail::InvariantEnvelope& envelope = partners.invariants(cell);
        const double area = uniform(rng) * envelope.area_below(kappa * rho);
        const std::size_t slice = envelope.slice_at(area);
        const double excess = envelope.excess_at(slice, area);
        // Bits of 0 above the slot keep it, so rare cells are visited as often as common ones.
        const auto& angles = envelope.draw_cell(slice, rng() & 0xff);
        const Mandelstam invariants = envelope.invariants(angles, excess, uniform(rng));
        broken += !holds(angles.bounds, envelope.density(model, angles.channel, invariants));
        broken += !(excess <= kappa * rho * (1 + 1e-9));
      }
      CHECK(broken == 0);
    }
  }
}

TEST_CASE("flat rejection stays under its maximum") {  // it throws otherwise
  auto rng = event_stream(1, 0);
  for (const ElasticModel& model : varied_models()) {
    const RejectionSampler sampler{model};
    for (int i = 0; i < 600; ++i) {
      const double kappa = std::exp2(std::lerp(-1, 7, uniform(rng)));
      CHECK(sampler(i % 2 == 0 ? Species::gluon : Species::quark, kappa, rng).has_value());
    }
  }
}

TEST_CASE("the importance sampler needs few trials at every energy, for any model") {
  const std::vector<double> allowed{1.3, 3, 1.3, 10,
                                    1.3};  // the envelope is made for S2 and for poles
  for (std::size_t m = 0; m < allowed.size(); ++m) {
    const ImportanceSampler sampler{varied_models()[m]};
    for (const double kappa : {0.01, 0.3, 1.7, 5.0, 177.0, 2e4, 1e6}) {
      CountingEngine rng;
      for (int i = 0; i < 5000; ++i) sampler(Species::quark, kappa, rng);
      CAPTURE(m);
      CAPTURE(kappa);
      CHECK(rng.draws / 4 / 5000 < allowed[m]);  // a trial takes four draws
    }
  }
}

TEST_CASE_TEMPLATE("a 1 MeV parton has no phase space, and takes no draw", S, ImportanceSampler,
                   RejectionSampler) {
  CountingEngine rng;
  CHECK(!S{}(Species::gluon, 4 * 1e-3 * 0.4 / debye_mass_squared(0.4, 0.3), rng));
  CHECK(rng.draws == 0);
  CHECK_ERROR("1e+30", S{}(Species::gluon, 1e30, rng));
}

TEST_CASE("a matrix element that breaks its contract is an error, not a bias") {
  const auto negative = [](Channel, Mandelstam invariants) { return invariants.t; };
  CHECK_ERROR("matrix element of gg_gg", ImportanceSampler{{.matrix_elements = negative}});

  const auto spike = [](Channel, Mandelstam x) { return std::abs(x.s - 10.5) < 0.3 ? 1e3 : 1.0; };
  const ImportanceSampler sampler{{.matrix_elements = spike}};
  auto rng = event_stream(1, 0);
  CHECK_ERROR("must be smooth", [&] {
    for (int i = 0; i < 100000; ++i) sampler(Species::gluon, 5, rng);
  }());

  const ImportanceSampler nothing{{.matrix_elements = [](Channel, Mandelstam) { return 0.0; }}};
  CHECK(!nothing(Species::gluon, 5, rng));
}
