#include <hdf5.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <map>

#include <lbt/io/hydro.hpp>

#include "io/files.hpp"
#include "support/reference.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

struct VishSample {
  std::vector<std::string> frames{"0000", "0001"};
  int last_x = 1;
  double vx = 0.6;
  bool is_compressed = false;
};

/// The bytes of a file with x from −2 to 2 and y from −1 to 2, which is hot only at (0, 1).
std::string vish_file(const VishSample& sample = {}) {
  const Scratch scratch;
  const std::filesystem::path path = scratch.path / "new.h5";
  const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
  H5Pset_fclose_degree(access, H5F_CLOSE_STRONG);  // closing the file closes all that is in it
  const hid_t file = H5Fcreate(path.c_str(), H5F_ACC_EXCL, H5P_DEFAULT, access);
  const hid_t event = H5Gcreate2(file, "Event", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
  const std::array<hsize_t, 3> sizes{1, 3, 4};
  const hid_t single = H5Screate_simple(1, &sizes[0], nullptr);
  const hid_t plane = H5Screate_simple(2, &sizes[1], nullptr);
  const std::map<std::string, double> attributes{
      {"XL", -1}, {"XH", sample.last_x}, {"YL", -1},   {"YH", 2}, {"DX", 2},
      {"DY", 1},  {"Tau0", 0.4},         {"dTau", 0.1}};
  for (const auto& [name, value] : attributes) {
    const hid_t type = name[0] == 'X' || name[0] == 'Y' ? H5T_STD_I32LE : H5T_IEEE_F64LE;
    H5Awrite(H5Acreate2(event, name.c_str(), type, single, H5P_DEFAULT, H5P_DEFAULT),
             H5T_NATIVE_DOUBLE, &value);
  }
  const hid_t layout = H5Pcreate(H5P_DATASET_CREATE);
  if (sample.is_compressed) {
    H5Pset_chunk(layout, 2, &sizes[1]);
    H5Pset_deflate(layout, 6);
  }
  double temperature = 1;
  for (const std::string& frame : sample.frames) {
    const hid_t group =
        H5Gcreate2(event, ("Frame_" + frame).c_str(), H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
    temperature /= 2;
    for (const auto& [name, hot] :
         {std::pair{"Temp", temperature}, {"Vx", sample.vx}, {"Vy", -0.1}}) {
      std::array<double, 12> values{};
      values[1 * 4 + 2] = hot;
      H5Dwrite(H5Dcreate2(group, name, H5T_IEEE_F64LE, plane, H5P_DEFAULT, layout, H5P_DEFAULT),
               H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data());
    }
  }
  for (const hid_t list : {access, layout}) H5Pclose(list);
  for (const hid_t space : {single, plane}) H5Sclose(space);
  REQUIRE(H5Fclose(file) >= 0);
  return contents(path);
}

Grid from_memory(const std::string& bytes) {
  std::istringstream stream{bytes};
  return read_hydro(stream, "JetData.h5").grid;
}

Grid from_disk(const std::string& bytes) {
  return read_hydro(Scratch{}.write("JetData.h5", bytes)).grid;
}

}  // namespace

TEST_CASE("VISH2+1's file, plain or compressed, from a disk or from memory") {
  for (const auto read : {from_disk, from_memory}) {
    for (const bool is_compressed : {false, true}) {
      const Grid grid = read(vish_file({.is_compressed = is_compressed}));
      const FluidCell cell = grid.at({0.45, 0, 1, 0});
      CHECK(cell.temperature == near(0.375, 1e-9));
      CHECK(cell.flow.x() == near(0.6, 1e-6));
      CHECK(cell.flow.y() == near(-0.1, 1e-6));
      CHECK(grid.at({0.4, 1, 1, 0}).temperature == 0.25);
    }
  }
}

TEST_CASE("a faulty HDF5 file is an error that names it, and nothing is printed") {
  const std::string whole = vish_file({.is_compressed = true});
  std::string corrupt = whole;
  corrupt.at(corrupt.rfind("\x78\x9c") + 6) ^= 1;  // inside the last deflated block

  std::FILE* const printed = std::tmpfile();
  const int standard_error = dup(2);
  dup2(fileno(printed), 2);
  for (const auto read : {from_disk, from_memory}) {
    for (std::size_t size = 8; size < whole.size(); size += 997) {
      CHECK_ERROR("JetData.h5: the file cannot be read", read(whole.substr(0, size)));
    }
    CHECK_ERROR("JetData.h5: /Event/Frame_0001/Vy cannot be read", read(corrupt));
    CHECK_ERROR("Frame_0001/Temp cannot be read", read(vish_file({.frames = {"0000", "0002"}})));
    CHECK_ERROR("at least 2 nodes in tau", read(vish_file({.frames = {"0000"}})));
    CHECK_ERROR("must have 4 x 4 values, but has 3 x 4", read(vish_file({.last_x = 2})));
    CHECK_ERROR("passes the limit", read(vish_file({.last_x = 100'000'000})));
    CHECK_ERROR("v = (1.5, -0.1) at [1][2]", read(vish_file({.vx = 1.5})));
    CHECK_ERROR("v = (nan", read(vish_file({.vx = std::nan("")})));
    CHECK_ERROR("has no /Event", read(replaced(whole, "Event", "Other")));
  }
  dup2(standard_error, 2);
  close(standard_error);
  CHECK(lseek(fileno(printed), 0, SEEK_END) == 0);
  std::fclose(printed);
}

TEST_CASE("nor is anything printed at exit, after a corrupt header") {
  std::string bytes = vish_file();
  bytes.at(106) = 0x7f;  // in the size of the root group's header
  const Scratch scratch;
  const std::filesystem::path path = scratch.write("JetData.h5", bytes);
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child == 0) {
    if (std::freopen((scratch.path / "printed").c_str(), "w", stderr) == nullptr) _exit(1);
    std::fputs(error_from([&] { read_hydro(path); }).c_str(), stderr);
    std::fflush(stderr);
    std::exit(0);
  }
  waitpid(child, nullptr, 0);
  const std::string printed = contents(scratch.path / "printed");
  CHECK(contains(printed, "JetData.h5: the file cannot be read"));
  CHECK_FALSE(contains(printed, "HDF5: infinite loop"));
}

TEST_CASE("VISH2+1's Pb+Pb file" * doctest::test_suite("real data")) {
  const std::filesystem::path path = real_data("JetData_PbPb5020_0-10.h5");
  CHECK(read_hydro(path).warnings.empty());
  const Grid grid = read_hydro(path, 0).grid;
  const auto probes = reference("jetdata_probes.csv");
  CHECK(probes.size() == 12);
  for (const auto& probe : probes) {
    const FluidCell cell = grid.at({probe["tau"], probe["x"], probe["y"], 0});
    CHECK(cell.temperature == near(probe["T"], 1e-7));
    CHECK(std::abs(cell.flow.x() - probe["vx"]) < 1e-7);
    CHECK(std::abs(cell.flow.y() - probe["vy"]) < 1e-7);
  }
}
