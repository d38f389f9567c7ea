#include "fuzz/targets.hpp"
#include "io/files.hpp"

TEST_CASE("the fuzzers' seeds are read, and what they have found stays mended") {
  for (const auto& [parser, target] : lbt::fuzz::targets) {
    for (const auto& entry :
         std::filesystem::directory_iterator{LBT_TESTS_DIR "/fuzz/corpus/" + parser}) {
      CAPTURE(entry.path().string());
      CHECK(target(lbt::test::contents(entry.path())) ==
            entry.path().filename().string().starts_with("seed"));
    }
  }
}
