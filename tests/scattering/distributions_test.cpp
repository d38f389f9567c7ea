#include <map>

#include <lbt/rates/differential_rate.hpp>

#include "scattering/scatter_paths.hpp"
#include "support/checks.hpp"
#include "support/reference.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// Product c of one channel, binned in energy and, between 1 and 2 GeV, in angle.
class ProductSpectrum {
 public:
  /// The truth, from Eq. (9), in the plasma's rest frame.
  ProductSpectrum(Channel channel, const ElasticModel& model, const Conditions& conditions) {
    const DifferentialRate rate{channel, Product::c, conditions, model};
    const auto add = [&](double from, double to, const auto& density) {
      double& sum = rates_.emplace_back();
      detail::for_each_gauss_node<7>(from, to,
                                     [&](double x, double weight) { sum += weight * density(x); });
    };
    for (std::size_t bin = 0; bin + 1 < energies.size(); ++bin) {
      if (energies[bin] == 1) {
        rates_.push_back(0);
      } else {
        add(energies[bin], energies[bin + 1],
            [&](double energy) { return rate.in_energy(energy); });
      }
    }
    for (int bin = 0; bin < angle_bins; ++bin) {
      const auto density = [&](double theta) { return rate.in_angle(theta, 1, 2); };
      rates_.push_back(
          detail::integrate(density, bin * angle_step, (bin + 1) * angle_step, 1e-3, 3));
    }
  }

  /// Scatters in a flow, and looks at the result in the fluid's frame.
  template <class Path>
  void check(const ElasticModel& model, const Parton& at_rest, const FluidCell& cell) const {
    Path path{model};
    Parton parton = at_rest;
    parton.momentum = boosted(at_rest.momentum, cell.flow);
    const int thousands = Path::is_slow ? 4 : 200;
    std::vector<double> counts(rates_.size());
    path.repeat(parton, cell, thousands, [&](const Scattering& outcome) {
      // c keeps the incident flavour; where that does not single it out, c and d are alike.
      const bool leads = outcome.leading.flavour == parton.flavour;
      const bool is_leading =
          leads != (outcome.recoil.flavour == parton.flavour) ? leads : uniform(path.rng) < 0.5;
      const FourVector p =
          boosted((is_leading ? outcome.leading : outcome.recoil).momentum, -cell.flow);
      const auto bin =
          std::upper_bound(energies.begin(), energies.end() - 1, p.e()) - energies.begin() - 1;
      const auto angle = static_cast<std::size_t>(std::acos(p.px() / p.e()) / angle_step);
      counts.at(energies[bin] == 1 ? energies.size() - 1 + angle : bin) += 1;
    });
    std::vector<double> expected = rates_;
    for (double& value : expected) {
      value *= 1000 * thousands / path.kernel.rate(at_rest, {cell.temperature});
    }
    check_counts(counts, expected);
  }

 private:
  static constexpr std::array energies{0.0, 0.4, 1.0, 2.0, 3.0, 3.6, 4.0, 4.8, 10.0};
  static constexpr int angle_bins = 8;
  static constexpr double angle_step = std::numbers::pi / angle_bins;
  std::vector<double> rates_;
};

void check_against_eq9(Channel channel, ElasticModel model) {
  CAPTURE(name(channel));
  model.matrix_elements = [channel, all = model.matrix_elements.squared](Channel asked,
                                                                         Mandelstam invariants) {
    return asked == channel ? all(asked, invariants) : 0;
  };
  const ProductSpectrum truth{channel, model, {.energy = 4, .temperature = 0.4}};
  const Parton parton = along_x(4, incident_species(channel) == Species::gluon ? gluon : anti(up));
  const FluidCell cell{0.4, {-0.3, 0.6, 0.5}};
  truth.check<Scalar>(model, parton, cell);
  truth.check<Batched>(model, parton, cell);
  truth.check<Rejection>(model, parton, cell);
}

}  // namespace

TEST_CASE("every sampler follows Eq. (9) in every channel") {
  for (const Channel channel : channels) check_against_eq9(channel, {});
}

TEST_CASE("every sampler follows Eq. (9) with the other policies, and a user's matrix element" *
          doctest::test_suite("long")) {
  const std::vector<ElasticModel> models = varied_models();
  for (std::size_t m = 1; m < models.size(); ++m) check_against_eq9(Channel::qg_qg, models[m]);
}

TEST_CASE_TEMPLATE("channels and flavours come by their share of the rate", Path, Scalar, Batched,
                   Rejection) {
  Path path;
  const int thousands = Path::is_slow ? 10 : 500;
  for (const Parton& parton : {along_x(2), along_x(2, strange)}) {
    // Outcomes by channel, partner, and the heavier of the outgoing flavours.
    std::map<std::array<int, 3>, double> seen;
    path.repeat(parton, {0.4}, thousands, [&](const Scattering& outcome) {
      const int heavier =
          std::max(std::abs(outcome.leading.flavour.pdg), std::abs(outcome.recoil.flavour.pdg));
      seen[{static_cast<int>(outcome.channel), outcome.negative.flavour.pdg, heavier}] += 1;
    });
    constexpr std::array ways{1, 3, 6, 1, 4, 1, 2, 1, 1};
    CHECK(seen.size() == 10);
    std::vector<double> counts;
    std::vector<double> expected;
    for (const auto& [key, count] : seen) {
      counts.push_back(count);
      expected.push_back(1000 * thousands * path.kernel.rate(channels[key[0]], parton, {0.4}) /
                         path.kernel.rate(parton, {0.4}) / ways[key[0]]);
    }
    check_counts(counts, expected);
  }
}

TEST_CASE_TEMPLATE("q-hat and energy loss of one scattering match the reference", Path, Scalar,
                   Batched, Rejection) {
  Path path;
  for (const Row& row : reference("single_scattering.csv")) {
    if (Path::is_slow && row["energy"] > 10) continue;
    const Parton parton = along_x(row["energy"], {static_cast<int>(row["pdg"])});
    const FluidCell cell{row["temperature"]};
    const double rate = path.kernel.rate(parton, cell);
    Sample qhat;
    Sample loss;
    path.repeat(parton, cell, Path::is_slow ? 1 : 400, [&](const Scattering& outcome) {
      qhat.add(rate * pt2_from_x(outcome.leading.momentum));
      loss.add(rate * (row["energy"] - outcome.leading.momentum.e()));
    });
    check_mean(qhat, row["qhat"], row["qhat_error"]);
    check_mean(loss, row["dEdx"], row["dEdx_error"]);
  }
}

TEST_CASE_TEMPLATE("the two azimuths are uniform and independent", Path, Scalar, Batched) {
  std::vector<double> counts(12 * 6);
  Path{}.repeat(along_x(10), {0.3}, 72, [&](const Scattering& outcome) {
    const auto bin = [](const FourVector& v) {
      return static_cast<int>(6 + 6 * std::atan2(v.py(), v.pz()) / std::numbers::pi);
    };
    const FourVector& partner = outcome.negative.momentum;
    const FourVector& leading = outcome.leading.momentum;
    const FourVector kick =
        leading - (leading.e() - leading.px()) / (partner.e() - partner.px()) * partner;
    // Modulo π, as the kick's sign is that of whichever product came out leading.
    counts.at(6 * bin(partner) + bin(kick) % 6) += 1;
  });
  check_counts(counts, std::vector<double>(counts.size(), 1000));
}

TEST_CASE_TEMPLATE("detailed balance: a Boltzmann ensemble stays thermal", Path, Scalar, Batched) {
  Path path{{.statistics = BoltzmannStatistics{}}};
  auto rng = event_stream(3, 0);
  const std::array quarks{down, up, strange, anti(down), anti(up), anti(strange)};
  constexpr int size = 60000;
  std::vector<Parton> partons;
  for (int i = 0; i < size; ++i) {
    const std::size_t state = rng() % 52;  // 16 gluon states, and 6 for each quark
    double energy = 0;
    for (int k = 0; k < 3; ++k) energy += 0.4 * exponential(rng);
    partons.push_back({.flavour = state < 16 ? gluon : quarks[(state - 16) / 6],
                       .momentum = massless(energy, random_direction(rng))});
  }
  // Steps of 0.5 fm that scatter with probability Γ Δt < 1 have the same stationary state.
  const std::vector<FluidCell> cells(size, {0.4});
  for (int step = 0; step < 25; ++step) {
    const auto outcomes = path(partons, cells);
    for (int i = 0; i < size; ++i) {
      if (uniform(rng) > 0.5 * path.kernel.rate(partons[i], cells[i])) continue;
      partons[i] = uniform(rng) < 0.5 ? outcomes[i].value().leading : outcomes[i].value().recoil;
    }
  }
  std::vector<double> counts(2 * 24);
  std::vector<double> expected;
  for (const Parton& parton : partons) {
    counts[(parton.flavour == gluon ? 0 : 24) +
           std::min(23, static_cast<int>(parton.momentum.e() / 0.2))] += 1;
  }
  const auto above = [](int bin) {
    return bin == 24 ? 0 : std::exp(-bin / 2.0) * (1 + bin / 2.0 + bin * bin / 8.0);
  };
  for (const double share : {16.0 / 52, 36.0 / 52}) {
    for (int bin = 0; bin < 24; ++bin) {
      expected.push_back(size * share * (above(bin) - above(bin + 1)));
    }
  }
  check_counts(counts, expected);
}
