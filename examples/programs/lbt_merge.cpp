// Joins the summaries of a job array.

#include <iostream>

#include <lbt/io/output_file.hpp>

#include "command_line.hpp"
#include "summary.hpp"

int main(int argc, char** argv) {
  using namespace programs;
  const Usage usage{
      "Merges the summaries of shards, made with lbt-run --first-event, into that of the whole "
      "run.",
      "  lbt-merge shard*.json --summary whole.json",
      {{"summary", "FILE", "", "where to write the merged summary"}},
      "the shards' summaries"};

  return run_program(argc, argv, usage, [](const Arguments& arguments) {
    const Summary whole = merge_shards(arguments.operands());
    std::uint64_t reached = 0;
    for (const auto& [first, count] : whole.ranges) {
      if (first > reached) {
        warn(lbt::detail::text("events ", reached, " to ", first - 1, " are missing"));
      }
      reached = first + count;
    }
    if (arguments.given("summary")) {
      for (const std::string& shard : arguments.operands()) {
        std::error_code missing;
        if (!std::filesystem::equivalent(shard, arguments.text("summary"), missing)) continue;
        lbt::detail::fail("'", shard, "' is a shard, and would be overwritten by --summary");
      }
      lbt::OutputFile file{arguments.text("summary")};
      file.write(to_json(whole));
      file.commit();
    }
    print_table(whole, std::cout);
  });
}
