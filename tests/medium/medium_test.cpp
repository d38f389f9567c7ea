#include <lbt/medium/bjorken.hpp>
#include <lbt/medium/brick.hpp>
#include <lbt/medium/production_points.hpp>

#include "support/checks.hpp"
#include "support/grids.hpp"
#include "support/physics.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// Walks along random paths, also from outside the light cone, and compares with `passage`.
template <BoundedMedium M>
void check_passages(const M& medium) {
  auto rng = event_stream(1, 0);
  int hot = 0;
  int broken = 0;
  for (int path = 0; path < 3000; ++path) {
    const ThreeVector v =
        path % 10 == 0 ? ThreeVector{0., 0., path % 20 == 0 ? 1. : -1.} : random_direction(rng);
    const double start_time = 8 * uniform(rng) - 3;
    const FourVector start{start_time, 3 * random_direction(rng)};
    const Passage passage = medium.passage(start, v);
    for (int step = 0; step < 100; ++step) {
      const FourVector x = start + 15 * uniform(rng) * FourVector{1, v};
      const FluidCell cell = medium.at(x);
      if (cell.temperature == 0) continue;
      ++hot;
      broken +=
          !(x.t() >= passage.begin && x.t() <= passage.end &&
            cell.temperature * fluid_frame_energy({1, v}, cell) <= passage.hottest * (1 + 1e-9));
    }
  }
  CHECK(hot > 10000);
  CHECK(broken == 0);
}

}  // namespace

TEST_CASE("a passage bounds all the plasma ahead") {
  check_passages(Brick{0.3, {0.2, -0.7, 0.1}, Box{{-1., -2., -HUGE_VAL}, {4., 2., 3.}}});
  check_passages(Bjorken{0.4});
  check_passages(lumpy_grid());
  check_passages(make_grid({{0.5, 1, 9}, {-7, 0.7, 19}, {-6, 0.5, 26}},
                           [](double tau, double x, double y, double) {
                             return Eigen::Array4d{0.2 + 0.15 * std::sin(x + tau) * std::cos(2 * y),
                                                   std::sin(y), std::cos(x * y), 0};
                           }));
}

TEST_CASE("Bjorken flow") {
  const Bjorken medium{0.4, 0.6};
  const FluidCell cell = medium.at(milne(4.8, 100, 0, 1.5));
  CHECK(cell.temperature == near(0.2, 1e-14));
  CHECK(cell.flow.z() == near(std::tanh(1.5), 1e-14));
  for (const FourVector& nowhere :
       {FourVector{0.59, 0, 0, 0}, {8.6, 0, 0, 0}, {5, 0, 0, 5}, {1, 0, 0, 3}, {-3, 0, 0, 0}}) {
    CHECK(medium.at(nowhere).temperature == 0);
  }
}

TEST_CASE("a grid reproduces a multilinear field, and holds nothing outside") {
  const auto field = [](double tau, double x, double y, double eta) {
    return Eigen::Array4d{0.5 + 0.01 * tau * x - 0.02 * y * eta + 0.001 * tau * x * y * eta,
                          0.3 * x, -0.2 * y, 0.1 * tau};
  };
  const Grid grid = make_grid({{1, 1, 3}, {-2, 2, 3}, {-1, 0.5, 5}, {-1, 1, 4}}, field);
  const Eigen::Array4d truth = field(1.7, 0.6, -0.3, 1.2);
  const FluidCell cell = grid.at(milne(1.7, 0.6, -0.3, 1.2));
  const ThreeVector u = truth.tail<3>();
  const FourVector lab = boosted({std::sqrt(1 + u.squaredNorm()), u}, {0., 0., std::tanh(1.2)});
  CHECK(cell.temperature == near(truth[0], 1e-6));
  CHECK((cell.flow - lab.spatial() / lab.t()).norm() < 1e-6);

  CHECK(grid.at({3, 2, 1, 0}).temperature == near(field(3, 2, 1, 0)[0], 1e-6));  // the last corner
  for (const FourVector& nowhere : {milne(0.99, 0, 0, 0),
                                    milne(3.01, 0, 0, 0),
                                    milne(2, 2.01, 0, 0),
                                    milne(2, 0, -1.01, 0),
                                    milne(2, 0, 0, 2.01),
                                    {2, 0, 0, 2},
                                    {-2, 0, 0, 0},
                                    {2, std::nan(""), 0, 0}}) {
    CHECK(grid.at(nowhere).temperature == 0);
  }
}

TEST_CASE("transverse flow 0.7 at eta = 3 is slower than light") {
  const double u = 0.7 / std::sqrt(1 - 0.49);
  const Grid grid = make_grid({{1, 1, 2}, {-1, 2, 2}, {-1, 2, 2}}, [&](auto...) {
    return Eigen::Array4d{0.3, u, 0, 0};
  });
  const ThreeVector flow = grid.at(milne(1.5, 0, 0, 3)).flow;
  CHECK(flow.x() == near(0.7 / std::cosh(3), 1e-6));
  CHECK(flow.z() == near(std::tanh(3), 1e-12));
  CHECK(flow.norm() < 1);
}

TEST_CASE("a 3 x 4 grid with one hot cell off the diagonal does not swap x and y") {
  const GridShape shape{{1, 1, 2}, {0, 1, 3}, {0, 1, 4}};
  std::vector<GridNode> nodes(shape.size());
  nodes[shape.index(0, 1, 2)].temperature = 0.5;
  const Grid grid{shape, nodes};
  CHECK(grid.at({1, 1, 2, 0}).temperature == 0.5);
  CHECK(grid.at({1, 2, 1, 0}).temperature == 0);
  CHECK(grid.at({1, 1, 2.7, 0}).temperature == 0);  // 0.15 is below the critical temperature
}

TEST_CASE("two different frames from tau0 = 0.4 are not shifted in time") {
  const Grid grid = make_grid({{0.4, 0.1, 2}, {-1, 2, 2}, {-1, 2, 2}}, [](double tau, auto...) {
    return Eigen::Array4d{tau < 0.45 ? 0.5 : 0.25, 0, 0, 0};
  });
  CHECK(grid.at({0.399, 0, 0, 0}).temperature == 0);
  CHECK(grid.at({0.4, 0, 0, 0}).temperature == 0.5);
  CHECK(grid.at({0.45, 0, 0, 0}).temperature == near(0.375, 1e-12));
  CHECK(grid.at({0.5, 0, 0, 0}).temperature == near(0.25, 1e-12));
}

TEST_CASE("vertices follow T^6 of the first frame at mid-rapidity") {
  const GridShape shape{{1, 1, 2}, {0, 1, 3}, {0, 2, 2}, {-1, 1, 3}};
  std::vector<GridNode> nodes(shape.size());
  nodes[shape.index(0, 2, 0, 1)].temperature = 0.5;
  nodes[shape.index(0, 0, 1, 1)].temperature = 0.25;
  nodes[shape.index(0, 1, 1, 0)].temperature = nodes[shape.index(1, 1, 1, 1)].temperature = 0.9F;
  const ProductionPoints points{Grid{shape, nodes}};
  auto rng = event_stream(1, 0);
  std::vector<double> counts(4);
  for (int i = 0; i < 65000; ++i) {
    const FourVector vertex = points(rng);
    if (std::abs(vertex.x() - 2) < 0.5 && std::abs(vertex.y()) < 1) {
      counts[vertex.y() > 0.5 ? 0 : 1] += 1;
    }
    if (std::abs(vertex.x()) < 0.5 && std::abs(vertex.y() - 2) < 1) {
      counts[vertex.x() > 0 ? 2 : 3] += 1;
    }
  }
  check_counts(counts, {16000, 48000, 500, 500});
}

TEST_CASE("media name a bad value") {
  CHECK_ERROR("-0.4", Brick{-0.4});
  CHECK_ERROR("(0.8, 0.8, 0)", Brick{0.4, {0.8, 0.8, 0.}});
  CHECK_ERROR("(1, 0, 1)", Brick{0.4, {0., 0., 0.}, Box{{0., 0., 0.}, {1., 0., 1.}}});
  CHECK_ERROR("tau0", Bjorken{0.4, 0});
  const GridShape shape{{1, 1, 2}, {0, 1, 2}, {0, 1, 2}};
  CHECK_ERROR("7 were given", Grid{shape, std::vector<GridNode>(7)});
  CHECK_ERROR("T = -1", Grid{shape, std::vector<GridNode>(8, {-1})});
  CHECK_ERROR("step in y", GridShape{{1, 1, 2}, {0, 1, 2}, {0, 0, 2}}.size());
  CHECK_ERROR("limit", GridShape{{1, 1, 1UL << 32}, {0, 1, 1UL << 32}, {0, 1, 2}}.size());
  CHECK_ERROR("first frame", ProductionPoints{Grid{shape, std::vector<GridNode>(8)}});
}
