#include <random>

#include "scattering/scatter_paths.hpp"
#include "support/checks.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// The worst of many scatterings, each against the energy involved.
struct Violations {
  double momentum = 0;
  double shell = 0;
  int others = 0;

  void add(const Parton& parton, const FluidCell& cell, const Scattering& outcome,
           const ElasticModel& model) {
    const Event after{outcome.leading, outcome.recoil, outcome.negative};
    const double involved = parton.momentum.e() + outcome.negative.momentum.e();
    worsen(momentum,
           largest_component((1 / parton.weight) * total_momentum(after) - parton.momentum) /
               involved);
    others += quark_numbers(after) != quark_numbers({parton});
    for (const Parton& product : after) {
      const FourVector& p = product.momentum;
      worsen(shell, std::abs(p.spatial().norm() / p.e() - 1));
      others += !(p.e() > 0 && product.position == parton.position &&
                  is_light_parton(product.flavour, model.flavours));
    }
    others +=
        !(outcome.leading.origin == parton.origin && outcome.recoil.origin == Origin::recoil &&
          outcome.negative.origin == Origin::negative && outcome.negative.weight == -parton.weight);
    others += incident_species(outcome.channel) != species_of(parton.flavour);
    others += partner_species(outcome.channel) != species_of(outcome.negative.flavour);
    others += fluid_frame_energy(outcome.leading.momentum - outcome.recoil.momentum, cell) <
              -1e-11 * involved;

    // S₂. Recomputing an invariant from lab momenta rounds at 1e-16 of the energies' product.
    const double least =
        model.cutoff.minimum_transfer * debye_mass_squared(cell.temperature, 0.3, model.flavours);
    for (const Parton& product : {outcome.leading, outcome.recoil}) {
      const FourVector& partner = outcome.negative.momentum;
      others +=
          2 * dot(partner, product.momentum) < least - 1e-14 * partner.e() * product.momentum.e();
    }
  }

  static void worsen(double& worst, double value) {
    worst = value <= worst ? worst : std::isnan(value) ? 1 : value;
  }
};

}  // namespace

TEST_CASE_TEMPLATE("conservation, mass shell and S2, from 1 MeV to 10 TeV, in flows up to 0.999",
                   Path, Scalar, Batched, Rejection) {
  const std::vector<ThreeVector> axes{
      {0., 0., 1.}, {0., 0., -1.}, {1., 0., 0.}, {1e-9, 0., -1.}, {0., -1., -0.}};
  const std::array flavours{gluon, up, gluon, anti(down)};
  auto rng = event_stream(2, 0);
  for (const ElasticModel& model : varied_models()) {
    std::vector<Parton> partons;
    std::vector<FluidCell> cells;
    while (partons.size() < (Path::is_slow ? 101 : 50001)) {
      const std::size_t i = rng() % 60;
      const ThreeVector direction = i % 2 == 0 ? axes[i % 5] : random_direction(rng);
      const double speed = std::array{0.0, 0.999, uniform(rng)}[i % 3];
      const Parton parton{.flavour = flavours[rng() % 4],
                          .momentum = massless(std::pow(10, 7 * uniform(rng) - 3), direction),
                          .position = {1, 2, 3, 4},
                          .weight = i < 30 ? 1 : -0.5};
      const FluidCell cell{
          0.15 + uniform(rng),
          speed * (i % 5 == 0 ? ThreeVector{direction.normalized() * (i < 30 ? 1 : -1)}
                              : random_direction(rng))};
      const double ratio = fluid_frame_energy(parton.momentum, cell) / cell.temperature;
      // Flat rejection takes up to seconds for one scattering outside this range.
      if (Path::is_slow && (ratio > 300 || ratio < 0.5)) continue;
      partons.push_back(parton);
      cells.push_back(cell);
    }
    Path path{model};
    const auto outcomes = path(partons, cells);
    Violations worst;
    for (std::size_t i = 0; i < partons.size(); ++i) {
      if (outcomes[i]) {
        worst.add(partons[i], cells[i], *outcomes[i], model);
      } else {
        worst.others += path.kernel.rate(partons[i], cells[i]) > 1e-15;
      }
    }
    CHECK(worst.momentum < 1e-12);
    CHECK(worst.shell < 1e-14);
    CHECK(worst.others == 0);
  }
}

TEST_CASE("rounding does not build up along a chain of scatterings") {
  auto rng = event_stream(1, 0);
  Parton parton = along_x(1e4);
  for (int i = 0; i < 100000; ++i) {
    const auto outcome = paper_kernel().scatter(parton, {0.4}, rng).value();
    parton = i > 2000 && i % 2 == 0 && outcome.recoil.momentum.e() > 0.1 ? outcome.recoil
                                                                         : outcome.leading;
  }
  CHECK(parton.momentum.spatial().norm() == near(parton.momentum.e(), 1e-13));
}

TEST_CASE("what is no light parton, or meets no plasma, does not scatter") {
  std::minstd_rand rng{1};
  for (const auto& [parton, cell] : {std::pair{along_x(10, {22}), FluidCell{0.4}},
                                     {along_x(10, {4}), {0.4}},
                                     {along_x(10), {}}}) {
    CHECK(paper_kernel().rate(parton, cell) == 0);
    CHECK(!paper_kernel().scatter(parton, cell, rng));
  }
  CHECK(paper_kernel().scatter(along_x(10), {0.4}, rng));
  CHECK(paper_kernel().rate(Channel::qg_qg, along_x(10), {0.4}) == 0);
}

TEST_CASE("the kernel names a bad value") {
  auto rng = event_stream(1, 0);
  const auto check = [&](const char* fragment, const Parton& parton, const FluidCell& cell) {
    CHECK_ERROR(fragment, paper_kernel().rate(parton, cell));
    CHECK_ERROR(fragment, paper_kernel().scatter(parton, cell, rng));
    CHECK_ERROR(fragment, Batched{}({parton}, {cell}));
  };
  check("-0.4", along_x(10), {-0.4});
  check("nan", along_x(10), {std::nan("")});
  check("inf", along_x(10), {HUGE_VAL});
  check("(0, 1, 0)", along_x(10), {0.4, {0., 1., 0.}});
  check("-10", {.momentum = {-10, 10, 0, 0}}, {0.4});
  check("inf", {.momentum = {HUGE_VAL, 10, 0, 0}}, {0.4});
  check("(10, 0, 0, 0)", {.momentum = {10, 0, 0, 0}}, {0.4});
  check("unknown flavour", along_x(10, {0}), {0.4});
  CHECK_ERROR("as many cells", Batched{}({along_x(10)}, {}));
}
