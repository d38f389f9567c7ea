// Built with -Ofast, under which a compiler may take every number to be finite. Prints what was not
// refused, and fails if there is any.

#include <cstring>
#include <iostream>
#include <sstream>

#include <lbt/io/event_reader.hpp>
#include <lbt/io/event_writer.hpp>
#include <lbt/io/hydro.hpp>
#include <lbt/lbt.hpp>

namespace {

int accepted = 0;

struct WithRate : lbt::ElasticKernel<lbt::FixedCoupling> {
  double value;
  double rate(const lbt::Parton& /*parton*/, const lbt::FluidCell& /*cell*/) const { return value; }
};

template <std::invocable Action>
void expect_refusal(const std::string& what, const std::string& word, Action action) {
  try {
    action();
  } catch (const std::exception& error) {
    if (std::strstr(error.what(), word.c_str()) != nullptr) return;
  }
  std::cout << what << " of " << word << " was not refused by name\n";
  ++accepted;
}

void read_events(const std::string& text) {
  lbt::EventReader reader{std::make_unique<std::istringstream>(text), "text"};
  for (lbt::EventRecord record; reader.read(record);) continue;
}

void read_music_with(std::size_t place, float value) {
  std::vector<float> floats{0.4F, 0.1F, 3, 1, 0, 3, 1, 0, 1, 1, 0, 0, 0, 0, 0, 11};
  for (const float frame : {0.0F, 1.0F}) {
    floats.insert(floats.end(), {frame, 1, 1, 0, 9, 3, 0.5F, 0.3F, 0, 0, 0});
  }
  floats[place] = value;
  std::istringstream stream{{reinterpret_cast<const char*>(floats.data()), 4 * floats.size()}};
  lbt::read_hydro(stream, "music");
}

}  // namespace

int main() {
  const lbt::ElasticKernel kernel{lbt::FixedCoupling{0.3}};
  const auto evolve = [&](const lbt::Parton& parton, double temperature, double until) {
    lbt::Event event{parton};
    auto rng = lbt::event_stream(1, 0);
    lbt::Transport{kernel, lbt::Brick{temperature}}.evolve(event, until, rng);
  };
  const lbt::FourVector p = lbt::massless(100, 0, 0);

  for (const std::string word : {"nan", "inf"}) {
    const double bad = std::strtod(word.c_str(), nullptr);
    const auto check = [&](const std::string& what, auto action) {
      expect_refusal(what, word, action);
    };
    check("a coupling", [&] { lbt::ElasticKernel{lbt::FixedCoupling{bad}}; });
    check("a temperature", [&] { evolve({.momentum = p}, bad, 8); });
    check("an energy", [&] { evolve({.momentum = {bad, 100, 0, 0}}, 0.4, 8); });
    check("a momentum", [&] { evolve({.momentum = {100, 100, bad, 0}}, 0.4, 8); });
    check("a position", [&] { evolve({.momentum = p, .position = {0, bad, 0, 0}}, 0.4, 8); });
    check("a formation time", [&] { evolve({.momentum = p, .formation_time = bad}, 0.4, 8); });
    check("an end time", [&] { evolve({.momentum = p}, 0.4, bad); });
    check("a rate", [&] {
      lbt::Parton parton{.momentum = p};
      auto rng = lbt::event_stream(1, 0);
      lbt::ContinuousTime{}.advance(parton, 8, WithRate{kernel, bad}, lbt::Brick{0.4}, rng);
    });
    check("a table's value", [&] { read_events("pdg,E,px,py,pz\n21,5.0,3,4," + word); });
    check("a table's event", [&] { read_events("event,pdg,E,px,py,pz\n" + word + ",21,5,3,4,0"); });
    for (const std::size_t place : {0, 3, 17, 22, 24, 26}) {
      check("MUSIC's number " + std::to_string(place),
            [&] { read_music_with(place, static_cast<float>(bad)); });
    }
    check("a written weight", [&] {
      std::string text;
      lbt::csv_format.append_event(text, {.weight = bad});
    });
  }
  return accepted;
}
