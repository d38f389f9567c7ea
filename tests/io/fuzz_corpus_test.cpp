#include <map>

#include "fuzz/targets.hpp"
#include "io/files.hpp"

TEST_CASE("the fuzzers' seeds are read, and what they have found stays mended") {
  const std::map<std::string, bool (*)(const std::string&)> targets{
      {"table", lbt::fuzz::table}, {"jetscape", lbt::fuzz::jetscape},
      {"music", lbt::fuzz::music}, {"contours", lbt::fuzz::contours},
      {"lhe", lbt::fuzz::lhe},
#ifdef LBT_HAS_HEPMC3
      {"hepmc", lbt::fuzz::hepmc},
#endif
  };
  for (const auto& [parser, target] : targets) {
    for (const auto& entry :
         std::filesystem::directory_iterator{LBT_TESTS_DIR "/fuzz/corpus/" + parser}) {
      CAPTURE(entry.path().string());
      CHECK(target(lbt::test::contents(entry.path())) ==
            entry.path().filename().string().starts_with("seed"));
    }
  }
}
