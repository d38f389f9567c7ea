// Events to text and back, in memory. The items are partons.

#include <cstdio>
#include <cstdlib>
#include <sstream>
#include <string>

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
  text.clear();  // and keep its memory, as a writer does
  text += format.header();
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

void read_text(benchmark::State& state, const std::string& text) {
  std::int64_t partons = 0;
  lbt::EventRecord record;
  for ([[maybe_unused]] auto _ : state) {
    Reader reader{std::make_unique<std::istringstream>(text), "memory"};
    while (reader.read(record)) partons += std::ssize(record.partons);
  }
  state.SetItemsProcessed(partons);
}

void read_events(benchmark::State& state, const lbt::EventFormat& format) {
  std::string text;
  encode(format, text);
  read_text(state, text);
}

/// A table as generators write it: eight columns of six digits. It is the start of
/// pp5020_partons.csv.xz, if LBT_REAL_DATA names its folder, and else a stand-in.
std::string generator_table() {
  std::ostringstream table;
  if (const char* folder = std::getenv("LBT_REAL_DATA")) {
    const std::string command =
        "xz -dc '" + std::string{folder} + "/pp5020_partons.csv.xz' | head -50000";
    if (std::FILE* pipe = popen(command.c_str(), "r")) {
      for (int c = 0; (c = std::fgetc(pipe)) != EOF;) table.put(static_cast<char>(c));
      pclose(pipe);
    }
    if (table.tellp() > 0) return table.str();
  }
  table << "event,pdg,E,px,py,pz,formation_time,event_weight\n";
  for (int number = 0; const lbt::EventRecord& record : standard_events()) {
    for (const lbt::Parton& parton : record.partons) {
      const lbt::FourVector& p = parton.momentum;
      table << number << ',' << parton.flavour << ',' << p.e() << ',' << p.px() << ',' << p.py()
            << ',' << p.pz() << ',' << 1 / p.e() << ',' << 1e7 / (number + 3) << '\n';
    }
    ++number;
  }
  return table.str();
}

void read_generator_table(benchmark::State& state) {
  read_text(state, generator_table());
}

BENCHMARK(read_generator_table)->Name("read_events/generator_csv");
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
