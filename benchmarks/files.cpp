// Events to text and back, in memory. The items are partons.

#include <sstream>

#include <lbt/io/event_reader.hpp>
#include <lbt/io/event_writer.hpp>
#ifdef LBT_HAS_HEPMC3
#include <lbt/io/hepmc.hpp>
#endif

#include "common.hpp"

namespace benchmarks {
namespace {

#ifdef LBT_HAS_HEPMC3
using Reader = lbt::HepMCEventReader;
#else
using Reader = lbt::EventReader;
#endif

/// Returns the number of partons.
std::int64_t encode(const lbt::EventFormat& format, std::string& text) {
  std::int64_t partons = 0;
  text = format.header();
  for (const lbt::EventRecord& record : standard_events()) {
    format.append_event(text, record);
    partons += std::ssize(record.partons);
  }
  text += format.footer({});
  return partons;
}

void write_events(benchmark::State& state, const lbt::EventFormat& format) {
  std::string text;
  const std::int64_t partons = encode(format, text);
  for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(encode(format, text));
  state.SetItemsProcessed(partons * state.iterations());
}

void read_events(benchmark::State& state, const lbt::EventFormat& format) {
  std::string text;
  const std::int64_t partons = encode(format, text);
  lbt::EventRecord record;
  for ([[maybe_unused]] auto _ : state) {
    Reader reader{std::make_unique<std::istringstream>(text), "memory"};
    while (reader.read(record)) benchmark::DoNotOptimize(record);
  }
  state.SetItemsProcessed(partons * state.iterations());
}

BENCHMARK_CAPTURE(write_events, csv, lbt::csv_format);
BENCHMARK_CAPTURE(read_events, csv, lbt::csv_format);
BENCHMARK_CAPTURE(write_events, jetscape, lbt::jetscape_format);
BENCHMARK_CAPTURE(read_events, jetscape, lbt::jetscape_format);
#ifdef LBT_HAS_HEPMC3
BENCHMARK_CAPTURE(write_events, hepmc3, lbt::hepmc3_format);
BENCHMARK_CAPTURE(read_events, hepmc3, lbt::hepmc3_format);
#endif

}  // namespace
}  // namespace benchmarks
