// The Focus of --focus: what the run's bins need, learnt from its first events.

#include <lbt/measure/interests.hpp>
#include <lbt/parallel/file_loop.hpp>

#include "data_files.hpp"
#include "simulation.hpp"

namespace programs {
namespace {

constexpr std::uint64_t pilot_events = 1000;

/// They are the same for every seed and shard of a run.
void learn_from_card(lbt::Focus& focus, const Generator& generator, unsigned threads) {
  struct {
    static bool read(lbt::EventRecord& /*record*/) { return true; }
  } blanks;
  const auto generate = [&](lbt::EventRecord& record, lbt::RandomStream& rng, std::uint64_t) {
    generator.generate(record, rng);
    return record;
  };
  const ChatterGuard from_plugins;
  lbt::process_events(blanks, {.events = pilot_events, .seed = 0, .threads = threads}, generate,
                      [&](const lbt::EventRecord& record) { focus.learn(record); });
}

void learn_from_files(lbt::Focus& focus, const Settings& settings) {
  InputFiles files{settings.inputs, settings.reading};
  lbt::EventRecord record;
  const auto read = [&] {
    try {
      return files.read(record);
    } catch (const std::exception&) {
      return false;  // the run itself meets the fault, and keeps the events before it
    }
  };
  for (std::uint64_t n = 0; n < pilot_events && read(); ++n) focus.learn(record);
}

}  // namespace

std::optional<lbt::Focus> make_focus(const Settings& settings,
                                     const std::vector<lbt::Analysis>& analyses) {
  if (!settings.focus) return std::nullopt;
  std::vector<lbt::Interest> interests;
  if (const auto& jets = settings.jets; jets && !jets->bins.empty()) {
    interests.push_back(lbt::interest_in_jets(jets->bins, jets->radius, settings.max_rapidity));
  }
  bool needs_all = !(settings.output + settings.reference_output + settings.jet_output).empty();
  for (const lbt::Analysis& analysis : analyses) {
    if (analysis.interest.guess) interests.push_back(analysis.interest);
    needs_all = needs_all || !analysis.interest.guess;
  }
  if (interests.empty()) {
    fail("--focus needs bins to focus on: give --jet-bins, --particle-bins, or an --analysis that ",
         "has an interest");
  }
  lbt::Focus focus = needs_all ? lbt::Focus{interests, 1} : lbt::Focus{interests};
  if (settings.generator) {
    learn_from_card(focus, *settings.generator, settings.threads);
  } else {
    learn_from_files(focus, settings);
  }
  return focus;
}

}  // namespace programs
