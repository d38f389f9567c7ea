#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <string_view>

int main(int argc, char** argv) {
  doctest::Context context{argc, argv};
  const char* const folder = std::getenv("LBT_REAL_DATA");
  if (folder == nullptr || *folder == '\0') {
    if (std::count(argv, argv + argc, std::string_view{"--test-suite=real data"}) > 0) {
      std::puts("skipped: LBT_REAL_DATA is not set");
      return 77;
    }
    context.addFilter("test-suite-exclude", "real data");
  }
  return context.run();
}
