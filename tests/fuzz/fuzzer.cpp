// One object for all the fuzzers. Each finds its parser by its own name, as in fuzz_table.

#include <cstdint>
#include <filesystem>

#include "targets.hpp"

namespace {
lbt::fuzz::Target target = nullptr;
}

extern "C" int LLVMFuzzerInitialize(const int* /*argc*/, char*** argv) {
  const std::string name = std::filesystem::path{**argv}.filename().string();
  target = lbt::fuzz::targets.at(name.substr(name.find('_') + 1));
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  target({reinterpret_cast<const char*>(data), size});
  return 0;
}
