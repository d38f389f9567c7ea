// Joins the summaries of a job array.

#include <filesystem>
#include <iostream>

#include "command_line.hpp"
#include "merge.hpp"
#include "streams.hpp"

int main(int argc, char** argv) {
  using namespace programs;
  const Usage usage{
      "Merges the summaries of jobs that differ in their events, input files or seeds.",
      "  lbt-merge shard*.json --summary whole.json\n"
      "  lbt-merge --slices pthat50.json pthat100.json pthat200.json",
      {{"summary", "FILE", "", "where to write the merged summary; - for standard output"},
       {"slices", "", "", "jobs of different inputs count with their cross sections, which add"},
       {"pool-media", "", "", "jobs in different hydrodynamic files count by binary collisions"}},
      "the jobs' summaries"};

  return run_program(argc, argv, usage, [](const Arguments& arguments) {
    const std::string target = arguments.text("summary");
    std::vector<Shard> shards;
    for (const std::string& path : arguments.operands()) {
      if (std::error_code missing; std::filesystem::equivalent(path, target, missing)) {
        fail("'", path, "' is a shard, and would be overwritten by --summary");
      }
      shards.push_back({path, read_summary(path)});
    }
    const Summary whole =
        merge_shards(shards, {arguments.given("slices"), arguments.given("pool-media")});
    if (!target.empty()) {
      Output file{target};
      file.write(to_json(whole));
      file.commit();
    }
    report_gaps_and_repeats(whole);
    report_doubts(whole);
    print_table(whole, target == "-" ? std::cerr : std::cout);
  });
}
