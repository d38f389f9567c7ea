#include <lbt/core/detail/octave_bins.hpp>
#include <lbt/core/fluid_cell.hpp>
#include <lbt/core/parton.hpp>

#include "support/checks.hpp"

using namespace lbt;
using namespace lbt::test;

TEST_CASE("a boost has the textbook form and keeps products") {
  const FourVector moved = boosted({2, 0, 0, 0}, {0.6, 0.0, 0.0});
  CHECK(moved.e() == near(2.5, 1e-15));
  CHECK(moved.px() == near(1.5, 1e-15));

  const FourVector a{5, 1, -2, 3};
  const FourVector b{7, 0, 4, -1};
  const ThreeVector v{0.3, -0.5, 0.7};
  CHECK(dot(boosted(a, v), boosted(b, v)) == near(46, 1e-13));
  CHECK(boosted(boosted(a, v), -v).pz() == near(3, 1e-13));
  CHECK(fluid_frame_energy(a, {0.4, v}) == near(boosted(a, -v).e(), 1e-14));
}

TEST_CASE("empty braces are a flow of zero") {
  alignas(FluidCell) std::array<unsigned char, sizeof(FluidCell)> used;
  used.fill(0x3f);
  CHECK((new (used.data()) FluidCell{0.4, {}})->flow.norm() == 0);
}

TEST_CASE("massless momenta") {
  CHECK(massless(3, 0, -4) == FourVector{5, 3, 0, -4});
  CHECK(massless(10, {0.0, 3e-200, 4e-200}).pz() == near(8, 1e-15));
  CHECK_ERROR("(0, 0, 0)", massless(0, 0, 0));
  CHECK_ERROR("direction", massless(10, {0.0, 0.0, 0.0}));
  CHECK_ERROR("nan", massless(10, {1.0, std::nan(""), 0.0}));
  CHECK_ERROR("-10", massless(-10, {1.0, 0.0, 0.0}));
  CHECK_ERROR("inf", massless(HUGE_VAL, {1.0, 0.0, 0.0}));
  CHECK_ERROR("(0, 1, 0)", boosted({1, 0, 0, 0}, {0.0, 1.0, 0.0}));
}

TEST_CASE("flavours by name and by code") {
  CHECK(parse_flavour("g") == gluon);
  CHECK(parse_flavour("21") == gluon);
  CHECK(parse_flavour("ubar") == anti(up));
  CHECK(parse_flavour("strange") == strange);
  CHECK(parse_flavour("-1") == anti(down));
  for (const char* bad : {"x", "", "0", "99", "1.5", "gbar"}) {
    CHECK_ERROR("unknown flavour '" + std::string{bad} + "'", parse_flavour(bad));
  }
  CHECK(!is_light_parton({4}));
  CHECK(is_light_parton({-4}, 4));
  CHECK(!is_light_parton({22}));
}

TEST_CASE("a massive particle flies at p/E") {
  const Parton heavy{.flavour = {4}, .momentum = {5, 3, 0, 0}, .position = {1, 1, 2, 3}};
  CHECK(position_at(heavy, 11) == FourVector{11, 7, 2, 3});
}

TEST_CASE("octave bins") {
  const detail::OctaveBins<2> bins{-1, 3};
  CHECK(bins.size() == 16);
  CHECK(bins.index(0.5) == 0);
  CHECK(bins.index(2.75) == 9);
  CHECK(bins.edge(9) == 2.5);
  CHECK(bins.place(2.875) == 0.25);
  for (const double outside : {0.0, 0.49, 8.0, -1.0, std::nan("")}) {
    CHECK(bins.index(outside) >= 16);
  }
}
