#include <cstdlib>
#include <cstring>
#include <numeric>
#include <random>

#include <lbt/io/hydro.hpp>
#include <lbt/medium/production_points.hpp>

#include "io/files.hpp"
#include "support/grids.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// 3 × 4 nodes, 3 in η or 1, and two frames from τ = 0.4. Only the cells at x = 1, y = 2 are
/// written.
std::vector<float> music_floats(int neta = 3) {
  std::vector<float> floats{0.4F, 0.1F, 3, 1, 0, 4, 1, 0, static_cast<float>(neta),
                            2,    -2,   0, 0, 0, 0, 11};
  for (const float frame : {0.0F, 1.0F}) {
    for (int k = 0; k < neta; ++k) {
      const float lab_uz = 1.25F * std::sinh(neta == 1 ? 0.0F : static_cast<float>(2 * k - 2));
      floats.insert(floats.end(), {frame, 1, 2, static_cast<float>(k), 9, 3, 0.5F - 0.25F * frame,
                                   0.3F, 0.75F, 0, lab_uz});
    }
  }
  return floats;
}

Grid read_floats(const std::vector<float>& floats) {
  const Scratch scratch;
  return read_music(scratch.write(
      "hydro.dat", {reinterpret_cast<const char*>(floats.data()), 4 * floats.size()}));
}

std::string warnings_for(const std::vector<float>& floats) {
  std::istringstream stream{{reinterpret_cast<const char*>(floats.data()), 4 * floats.size()}};
  const std::vector<std::string> warnings = read_hydro(stream, "memory").warnings;
  return std::accumulate(warnings.begin(), warnings.end(), std::string{});
}

Grid read_changed(std::size_t at, float value) {
  std::vector<float> floats = music_floats();
  floats.at(at) = value;
  return read_floats(floats);
}

/// The same medium as contours.
void write_contours(const Scratch& scratch, const std::string& header) {
  for (const std::string tau : {"00.400", "00.500"}) {
    std::string temperatures = header;
    std::string flows;
    for (int n = 0; n < 12; ++n) {
      const std::string place = "  " + std::to_string(n / 4) + "  " + std::to_string(n % 4);
      temperatures += place + (n != 6 ? " 0\n" : tau == "00.400" ? " 0.5\n" : " 0.25\n");
      flows += place + (n == 6 ? " 0.6 0\n" : " 0 0\n");
    }
    scratch.write("Tcontour" + tau, temperatures);
    scratch.write("Vcontour" + tau, flows);
  }
}

void check_hot_cell(const Grid& grid) {
  CHECK(grid.at({0.4, 1, 2, 0}).temperature == 0.5);
  CHECK(grid.at({0.45, 1, 2, 0}).temperature == near(0.375, 1e-9));
  CHECK(grid.at({0.45, 2, 1, 0}).temperature == 0);
  const FluidCell forward = grid.at(milne(0.45, 1, 2, 1.5));
  CHECK(forward.flow.x() == near(0.6 / std::cosh(1.5), 1e-6));
  CHECK(forward.flow.z() == near(std::tanh(1.5), 1e-6));
}

}  // namespace

TEST_CASE("a MUSIC file keeps its axes and times, and its uz is in the lab") {
  check_hot_cell(read_floats(music_floats(3)));
  check_hot_cell(read_floats(music_floats(1)));
}

TEST_CASE("a faulty MUSIC file names the offset, and other layouts are named") {
  CHECK_ERROR("hydro.dat: byte 0: the file is empty", read_floats({}));
  CHECK_ERROR("passes the limit", read_changed(2, 1e9));
  CHECK_ERROR("over 1000 times", read_changed(2, 1e7));
  CHECK_ERROR("byte 0: this is not the header", read_changed(5, 2.5));
  CHECK_ERROR("step in x", read_changed(3, -1));
  CHECK_ERROR("older MUSIC", read_changed(15, 10));
  CHECK_ERROR("byte 68: the cell's index 4", read_changed(17, 4));
  CHECK_ERROR("byte 64: the cell has T = nan", read_changed(22, std::nanf("")));

  std::vector<float> floats = music_floats();
  floats.pop_back();
  CHECK_ERROR("byte 284: the file is cut off inside a cell", read_floats(floats));
  floats.resize(floats.size() - 10);
  CHECK_ERROR("cut off inside the frame", read_floats(floats));
  CHECK_ERROR("evolution_for_movie_xyeta.dat, which lbt does not read: set output_evolution_data 2",
              read_hydro(case_file("evolution_for_movie.dat")));
}

TEST_CASE("MUSIC's other layouts give the same plasma") {
  const Grid plain = read_music(case_file("music_plain.dat"));
  const Grid xscape = read_music(case_file("music_xscape.dat"));
  REQUIRE(xscape.nodes().size() == 12 * 11 * 11);
  CHECK(std::memcmp(xscape.nodes().data(), plain.nodes().data(), plain.nodes().size_bytes()) == 0);

  const Grid odd = read_music(case_file("music_odd_skip.dat"), 0);
  CHECK(odd.shape().x.last() == 10);
  CHECK(odd.at({0.6, 10, 10, 0}).temperature == odd.at({0.6, -10, -10, 0}).temperature);
  CHECK(read_music(case_file("music_neta0.dat")).at(milne(0.6001, 0, 0, 2)).temperature ==
        near(0.4, 1e-3));
}

TEST_CASE("a MUSIC file may have empty frames, and vertices come from the first that is not") {
  const Grid grid = read_music(case_file("music_empty_frames.dat"));
  CHECK(grid.at({0.4, 0, 0, 0}).temperature == 0);
  CHECK(grid.at({0.9001, 0, 0, 0}).temperature == near(0.4435, 1e-3));
  std::mt19937 rng{1};
  CHECK(ProductionPoints{grid}(rng).spatial().norm() < 13);

  std::vector<float> floats = music_floats(1);
  floats.at(16 + 11) = 3;
  CHECK(read_floats(floats).at({0.7 - 1e-9, 1, 2, 0}).temperature == near(0.25, 1e-6));
}

TEST_CASE("with baryons, the energy density tells whether a MUSIC file is cut off") {
  // The second cell is hot but dilute, and leaves the file.
  std::vector<float> floats{5, 0.1F, 3, 1, 0, 3, 1, 0, 1, 1, 0, 1, 0, 0, 0, 13};
  const auto add = [&](float frame, float ix, float density, float temperature) {
    floats.insert(floats.end(), {frame, ix, 1, 0, density, 0, temperature, 0, 0, 0, 0, 0, 0});
  };
  add(0, 0, 0.16F, 0.1F);
  add(0, 1, 0.16F, 0.15F);
  add(1, 0, 0.15F, 0.1F);
  CHECK(warnings_for(floats).empty());
  floats.at(16 + 13 + 4) = 0.3F;
  CHECK(contains(warnings_for(floats), "may be cut off inside the frame at tau = 5.1 fm"));
  CHECK_ERROR("may be cut off", read_floats(floats));
  floats.at(16 + 13 + 4) = 3;
  CHECK_ERROR("is cut off", warnings_for(floats));
}

TEST_CASE("plasma at the edge of the grid, or at its end, gives a warning") {
  std::vector<float> floats = music_floats(1);
  CHECK(warnings_for(floats) ==
        "memory ends at tau = 0.5 fm while still as hot as 250 MeV; there is no plasma after that");
  floats.at(16 + 11 + 6) = 0.16F;
  CHECK(warnings_for(floats).empty());
  floats.at(16 + 1) = 0;
  CHECK(contains(warnings_for(floats), "as hot as 500 MeV at the grid's edge"));
}

TEST_CASE("a contour folder, with or without header lines") {
  for (const char* header : {"", "x y T\n", "# tau = 0.4\n"}) {
    const Scratch scratch;
    write_contours(scratch, header);
    check_hot_cell(read_contours(scratch.path));
    check_hot_cell(read_hydro(scratch.path).grid);
  }
}

TEST_CASE("a faulty contour folder names the file and the line") {
  const auto with = [](const std::string& name, const std::string& from, const std::string& to) {
    const Scratch scratch;
    write_contours(scratch, "");
    scratch.write(name, from.empty() ? to : replaced(contents(scratch.path / name), from, to));
    return read_contours(scratch.path);
  };
  CHECK_ERROR("Vcontour00.500: line 11: the file has 11 rows",
              with("Vcontour00.500", "  2  3 0 0\n", ""));
  CHECK_ERROR("Tcontour00.400: line 11: the 11 rows", with("Tcontour00.400", "  2  3 0\n", ""));
  CHECK_ERROR("line 7: the flow speed must be below 1, but is 1.5",
              with("Vcontour00.400", "0.6", "1.5"));
  CHECK_ERROR("line 7: the temperature must be from 0 to 10 GeV, but is 250",
              with("Tcontour00.500", "0.25", "250"));
  CHECK_ERROR("line 7: the row is at (1, 2.5)", with("Tcontour00.500", "1  2", "1  2.5"));
  CHECK_ERROR("Tcontour00.500: line 1: the file is empty", with("Tcontour00.500", "", ""));
  CHECK_ERROR("Tcontour00.600: cannot be opened", with("Vcontour00.600", "", "0 0 0 0"));
  CHECK_ERROR("is a frame missing", with("Tcontour00.700", "", "0 0 0"));
  CHECK_ERROR("two times or more", read_contours(Scratch{}.path));
}

TEST_CASE("MUSIC's Au+Au file" * doctest::test_suite("real data")) {
  const std::filesystem::path path = real_data("music_AuAu200_evolution_all_xyeta.dat");
  const Grid grid = read_music(path);
  CHECK(grid.nodes().size() == 26 * 30 * 30 * 20);
  const FluidCell first = grid.at(milne(0.6001, 0, 0, 1.9));
  CHECK(first.temperature == near(0.376, 0.01));
  CHECK(first.flow.z() == near(std::tanh(1.9), 1e-4));  // it starts as Bjorken flow
  CHECK(grid.at({5, 4, 0, 0}).flow.x() > 0.2);

  // Cuts at disk blocks fall between cells.
  const Scratch scratch;
  const std::string whole = contents(path);
  for (const std::size_t size : {4096 * 75, 1'000'000, 2'116'096, 3'145'728}) {
    CHECK_ERROR("cut off", read_music(scratch.write("cut.dat", whole.substr(0, size))));
  }
}

TEST_CASE("MUSIC's He+Au contours" * doctest::test_suite("real data")) {
  const Scratch scratch;
  const std::string unpack = "tar -xf '" + real_data("music_HeAu200_contours.tar.xz").string() +
                             "' -C '" + scratch.path.string() + "'";
  REQUIRE(std::system(unpack.c_str()) == 0);
  const Grid grid = read_contours(scratch.path / "results");
  CHECK(grid.nodes().size() == 51 * 150 * 150);
  CHECK(grid.at({0.4, -0.54140625, 1.6585938, 0}).temperature == near(0.38286737, 1e-5));
}
