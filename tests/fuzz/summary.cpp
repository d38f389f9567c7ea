#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <stdexcept>

#include "merge.hpp"

/// The input is one summary, or two with a zero byte between them. They may be refused, but what
/// is merged must be written, and a single one must read back as it was written.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace programs;
  std::istringstream parts{{reinterpret_cast<const char*>(data), size}};
  std::vector<Shard> shards;
  Summary whole;
  try {
    for (std::string text; shards.size() < 2 && std::getline(parts, text, '\0');) {
      shards.push_back({"shard", parse_summary(text, "shard")});
    }
    if (shards.empty()) return 0;
    whole = merge_shards(shards, {.slices = size % 2 == 1, .pool_media = size % 3 == 1});
  } catch (const std::exception&) {
    return 0;
  }
  std::ostringstream table;
  print_table(whole, table);
  if (table.str().find("nan") != std::string::npos) std::abort();
  const std::string written = to_json(whole);
  if (shards.size() == 1 && to_json(parse_summary(written, "written")) != written) std::abort();
  return 0;
}
