#include <lbt/qcd/model.hpp>
#include <lbt/rates/detail/quadrature.hpp>

#include "support/checks.hpp"

using namespace lbt;
using namespace lbt::test;

TEST_CASE("matrix elements at 90 degrees are the textbook fractions") {
  const std::array expected{243.0 / 8, 7.0 / 48, 55.0 / 9,  55.0 / 9, 20.0 / 9,
                            88.0 / 27, 2.0 / 9,  70.0 / 27, 28.0 / 27};
  for (const Channel channel : channels) {
    CHECK(LeadingOrder{}(channel, {2, -1, -1}) == near(expected[detail::index(channel)], 1e-14));
  }
}

TEST_CASE("matrix elements are related by crossing") {
  const LeadingOrder m;
  const double s = 7;
  const double t = -2;
  const double u = -5;
  CHECK(m(Channel::qqbar_qpqpbar, {s, t, u}) == near(m(Channel::qqp_qqp, {t, s, u}), 1e-14));
  CHECK(m(Channel::qqbar_qqbar, {s, t, u}) == near(m(Channel::qq_qq, {u, t, s}), 1e-14));
  CHECK(m(Channel::qqbar_gg, {s, t, u}) == near(-8.0 / 3 * m(Channel::qg_qg, {t, s, u}), 1e-14));
  CHECK(m(Channel::gg_qqbar, {s, t, u}) == near(9.0 / 64 * m(Channel::qqbar_gg, {s, t, u}), 1e-14));
}

TEST_CASE("the small-angle set is the limit of the full one") {
  const Mandelstam forward{1e6, -1, 1 - 1e6};
  for (const Channel channel : channels) {
    CHECK(std::abs(SmallAngle{}(channel, forward) - LeadingOrder{}(channel, forward)) <
          1e-5 * 1e12);
  }
}

TEST_CASE("screening moves the pole to t = mu^2") {
  const Mandelstam forward{1e9, -3, 3 - 1e9};
  CHECK(DebyeScreening::factor(forward) / (3 * 3) == near(1.0 / (4 * 4), 1e-8));
}

TEST_CASE("multiplicities count the flavour choices, for every N_f") {
  for (int flavours = 1; flavours <= 6; ++flavours) {
    for (const Channel channel : channels) {
      const Flavour incident = incident_species(channel) == Species::gluon ? gluon : anti(down);
      double states = 0;
      for (const auto& [partner, products] : detail::flavour_choices(channel, incident, flavours)) {
        CHECK(species_of(partner) == partner_species(channel));
        states += (partner == gluon ? 16 : 6) * (products[0] == products[1] ? 0.5 : 1);
      }
      CHECK(states == detail::multiplicity(channel, flavours));
    }
  }
}

TEST_CASE("the Debye mass and the couplings") {
  CHECK(debye_mass_squared(0.4, 0.3) == near(0.904778684, 1e-9));
  CHECK(debye_mass_squared(0.4, 0.3, 0) == near(0.603185789, 1e-9));
  CHECK(RunningCoupling{}.alpha_s(100, 0.4) == near(0.183697, 1e-5));  // 4π/(9 ln 2000)
  CHECK(RunningCoupling{}.alpha_s(0.1, 0.3) == 0.5);
  CHECK(RunningCoupling{}.alpha_s(1e-3, 0.2) == 0.5);  // below the Landau pole
  CHECK_ERROR("-0.3", FixedCoupling{-0.3});
  CHECK_ERROR("nan", FixedCoupling{std::nan("")});
  CHECK_ERROR("-0.2", RunningCoupling{-0.2});
  CHECK(RunningCoupling::fixed(0.3).alpha_s(1e15, 10) == 0.3);
  CHECK_ERROR("alpha_s must be positive", RunningCoupling::fixed(0));
  CHECK_ERROR("is 7", debye_mass_squared(0.4, 0.3, 7));
}

TEST_CASE_TEMPLATE("occupation_above integrates the occupation", S, QuantumStatistics,
                   BoltzmannStatistics) {
  for (const Species species : detail::both_species) {
    for (const double x : {0.05, 1.0, 40.0}) {
      const double integral = detail::integrate([&](double e) { return S::occupation(species, e); },
                                                x, x + 50, 1e-11, 14);
      CHECK(S::occupation_above(species, x) == near(integral, 1e-9));
    }
  }
}
