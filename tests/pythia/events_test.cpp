#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

#include <lbt/measure/final_state.hpp>
#include <lbt/parallel/event_loop.hpp>

#include "pythia/cards.hpp"
#include "support/checks.hpp"
#include "support/statistics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// Every number of an event and of its hadrons.
std::vector<double> numbers_of(const PythiaEvents& source,
                               const Hadroniser<PythiaFragmenter>& hadronise, RandomStream rng) {
  EventRecord record;
  const PythiaTally tally = source.generate(record, rng);
  std::vector numbers{record.weight, tally.luminosity};
  for (const Event& event : {record.partons, hadronise(record.partons, rng).particles}) {
    for (const Parton& particle : event) {
      const FourVector& p = particle.momentum;
      numbers.insert(numbers.end(), {static_cast<double>(particle.flavour.pdg), p.e(), p.px(),
                                     p.py(), p.pz(), particle.formation_time});
    }
  }
  return numbers;
}

/// What is written to std::cout while `action` runs. Its format must stay as it was.
template <std::invocable Action>
std::string printed_by(Action action) {
  std::ostringstream printed;
  const auto format = [] { return std::pair{std::cout.flags(), std::cout.precision()}; };
  const auto before = format();
  std::streambuf* const original = std::cout.rdbuf(printed.rdbuf());
  const std::string error = error_from(action);
  std::cout.rdbuf(original);
  CHECK(error == "nothing was thrown");
  CHECK(format() == before);
  return printed.str();
}

}  // namespace

TEST_CASE("an event and its hadrons depend on the seed and the number alone") {
  constexpr std::uint64_t events = 30;
  const PythiaEvents with_mpi{dijet_card({"PartonLevel:MPI = on"})};
  for (const PythiaEvents& source : {dijets(), with_mpi}) {
    std::vector<std::vector<double>> backwards(events);
    for (std::uint64_t n = events; n-- > 0;) {
      backwards[n] = numbers_of(source, hadroniser(), event_stream(1, n));
    }
    CHECK(backwards[0] != backwards[1]);
    CHECK(backwards[0] != numbers_of(source, hadroniser(), event_stream(2, 0)));
    const std::uint64_t same =
        run_events({.events = events, .threads = 2}, std::uint64_t{0},
                   [&](std::uint64_t& count, RandomStream& rng, std::uint64_t n) {
                     count += numbers_of(source, hadroniser(), rng) == backwards[n] ? 1 : 0;
                   });
    CHECK(same == events);
  }
  // Another job, with a seed and a hadron level in its card.
  const PythiaCard card = dijet_card({"Random:setSeed = on", "Random:seed = 7",
                                      "HadronLevel:all = off", "Main:numberOfEvents = 3"});
  const PythiaEvents job{card};
  CHECK(numbers_of(job, Hadroniser{PythiaFragmenter{card}}, event_stream(1, 41)) ==
        numbers_of(dijets(), hadroniser(), event_stream(1, 41)));
  REQUIRE(job.warnings().size() == 2);
  CHECK(job.warnings()[0].starts_with("dijets: line 6: the card's seed is ignored"));
  CHECK(job.warnings()[1].starts_with("dijets: line 9: Main:numberOfEvents is ignored"));
  CHECK(dijets().warnings().empty());
}

TEST_CASE("an event holds all that the beams brought, as partons with formation times") {
  CHECK(dijets().sqrt_s() == near(5020, 1e-12));
  std::size_t late = 0;
  std::size_t partons = 0;
  for (int n = 0; n < 50; ++n) {
    auto rng = event_stream(1, n);
    EventRecord record;
    const PythiaTally tally = dijets().generate(record, rng);
    CHECK(tally.weights == record.weight);
    CHECK(total_momentum(record.partons).e() == near(5020, 1e-6));
    CHECK(record.beams.value()[1].momentum.pz() == near(-2510, 1e-6));
    for (const Parton& parton : record.partons) late += parton.formation_time > 0 ? 1 : 0;
    partons += record.partons.size();
  }
  CHECK(partons < 50 * 100);
  CHECK(late > partons / 2);
}

TEST_CASE("the tally's cross section is Pythia's own, and its error is the spread of jobs" *
          doctest::test_suite("long")) {
  const std::vector<std::string> bare{"PartonLevel:ISR = off", "PartonLevel:FSR = off",
                                      "PartonLevel:MPI = off", "HadronLevel:all = off"};
  for (PythiaCard card :
       {dijet_card(),
        PythiaCard{"photons and Z",
                   {"PromptPhoton:all = on", "PhaseSpace:pTHatMin = 99",
                    "WeakBosonAndParton:qg2gmZq = on"}},
        read_pythia_card(LBT_TESTS_DIR "/cases/one_onium.cmnd"),
        PythiaCard{"soft", {"SoftQCD:elastic = on", "SoftQCD:singleDiffractive = on"}}}) {
    CAPTURE(card.name);
    card.lines.insert(card.lines.end(), bare.begin(), bare.end());
    const PythiaEvents source{card};
    constexpr int jobs = 50;
    std::vector<PythiaTally> tallies(jobs);
    PythiaTally total;
    EventRecord record;
    for (int n = 0; n < 50 * jobs; ++n) {
      auto rng = event_stream(3, n);
      tallies[n % jobs] += source.generate(record, rng);
    }
    for (const PythiaTally& tally : tallies) total += tally;
    CHECK(total.events == 50 * jobs);

    card.lines.emplace_back("PartonLevel:all = off");
    PlainPythia pythia{card};
    for (int n = 0; n < 4000; ++n) pythia.next();
    const auto [value, error] = total.cross_section();
    CHECK(error < 0.07 * value);
    CHECK(std::abs(value - 1e9 * pythia.info.sigmaGen()) <=
          allowed_deviations * std::hypot(error, 1e9 * pythia.info.sigmaErr()) + 1e-9 * value);
    if (card.name == "soft") continue;  // which takes every trial, and so has no spread
    test::Sample squares;
    for (const PythiaTally& tally : tallies) {
      squares.add(std::pow(tally.cross_section().value - value, 2));
    }
    check_mean(squares, (jobs - 1) * error * error);
  }
  CHECK(PythiaTally{}.cross_section().value == 0);
}

TEST_CASE("events that Pythia gives up are counted, and a hopeless card stops") {
  // Its check of the momentum then takes rounding for a fault: in some events, or in all.
  const PythiaEvents fussy{dijet_card({"Check:event = on", "Check:epTolErr = 3e-14"})};
  PythiaTally tally;
  EventRecord record;
  CHECK(printed_by([&] {
          for (int n = 0; n < 40; ++n) {
            auto rng = event_stream(1, n);
            tally += fussy.generate(record, rng);
          }
        }).empty());
  CHECK(tally.events == 40);
  CHECK(tally.failures > 0);
  CHECK_ERROR("dijets: Pythia failed 100 times in a row: check of event",
              PythiaEvents{dijet_card({"Check:event = on", "Check:epTolErr = 0"})});
}

TEST_CASE("a bad card is refused in one line, with its name and the line's number") {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"", "HardQCD:al = on"}, "dijets: line 7: Pythia rejects 'HardQCD:al = on'"},
      {{"PhaseSpace:pTHatMin = fifty"}, "dijets: line 6: Pythia rejects"},
      {{"123456789:m0 = 1"}, "dijets: line 6: Pythia rejects"},
      {{"Init:plugins = {a,", "b"}, "dijets: line 6: the list"},
      {{"/* the cut */", "/*", "*/"}, "dijets: line 6: for Pythia, the comment"},
      {{"", "/*", "HardQCD:all = off"}, "dijets: line 7: for Pythia, the comment"},
      {{"/*", "no setting", "*/", "HardQCD:all = off"},
       "dijets: line 9: the card ends with no process"},
      {{"Beams:frameType = 4", "Beams:LHEF = hard.lhe"}, "dijets: line 6: Les Houches"},
      {{"Beams:idB = 1000822080"}, "dijets: line 6: nuclear beams"},
      {{"SecondHard:generate = on"}, "dijets: line 6: a second hard process"},
      {{"PartonShowers:model = 2"}, "dijets: line 6: Vincia"},
      {{"PartonLevel:all = off"}, "dijets: line 6: ProcessLevel:all and PartonLevel:all"},
      {{"PhaseSpace:pTHatMin = 3000"}, "dijets: Pythia cannot start: "}};
  for (const auto& entry : cases) {
    std::string error;
    CHECK(printed_by([&] { error = error_from([&] { PythiaEvents{dijet_card(entry.first)}; }); }) ==
          "");
    CHECK_MESSAGE(error.starts_with(entry.second), error);
    CHECK(error.find('\n') == std::string::npos);
  }
  CHECK_ERROR("no_such.cmnd", read_pythia_card("no_such.cmnd"));

  const auto path =
      std::filesystem::temp_directory_path() / ("lbt" + std::to_string(getpid()) + ".cmnd");
  std::ofstream{path} << "! a comment\r\n\r\nHardQCD:all = on  ! another\r\nnonsense\r\n";
  CHECK_ERROR(path.string() + ": line 4: Pythia rejects 'nonsense'",
              PythiaFragmenter{read_pythia_card(path)});
  std::filesystem::remove(path);
}

TEST_CASE("a card is known by what it does") {
  const auto settings_with = [](const std::vector<std::string>& lines) {
    return PythiaEvents{dijet_card(lines)}.settings();
  };
  CHECK(dijets().settings().at("phasespace:pthatmin") == "50");
  CHECK(settings_with({"Next:numberCount = 7", "hardqcd:ALL true", "PhaseSpace:pTHatMin=5e1",
                       "PartonLevel:ISR = on", "Random:seed = 3"}) == dijets().settings());
  CHECK(settings_with({"23:onMode = off"}) == settings_with({"23:onMode 0", "421:m0 = 1.86486"}));
  for (const char* line : {"PhaseSpace:pTHatMin = 50.001", "421:onMode = off",
                           "Charmonium:gg2ccbar(3S1)[3S1(1)]g = {on,off}"}) {
    CHECK(settings_with({line}) != dijets().settings());
  }
}

TEST_CASE("a value that Pythia would misread is pointed out") {
  const PythiaEvents typed{
      dijet_card({"PhaseSpace:pTHatMin = 5O", "PartonLevel:ISR = onn",
                  "PartonLevel:FSR\tOn! a comment", "PhaseSpace:pTHatMax = +1.e3 or so"})};
  REQUIRE(typed.warnings().size() == 2);
  CHECK(typed.warnings()[1] == "dijets: line 7: Pythia may misread 'PartonLevel:ISR = onn'");
}

TEST_CASE("a list may run over several lines of a card") {
  detail::PythiaInstance instance;
  instance.read({.lines = {"Charmonium:states(3S1) = {443,", "100443,", "30443}"}});
  CHECK(instance.pythia.settings.mvec("Charmonium:states(3S1)") == std::vector{443, 100443, 30443});
}

TEST_CASE("Pythia prints nothing, whatever the card asks for") {
  const PythiaCard card = dijet_card(
      {"Print:quiet = off", "Init:showAllSettings = on", "Next:numberCount = 1", "Beams:eCM = ?",
       "Next:numberShowEvent = 5", "PhaseSpace:showSearch = on", "Check:particleData = on"});
  CHECK(printed_by([&] {
          const PythiaEvents source{card};
          const Hadroniser hadronise{PythiaFragmenter{card}};
          for (int n = 0; n < 5; ++n) numbers_of(source, hadronise, event_stream(1, n));
        }) == "");
}

TEST_CASE("the boson is that of the hard process, after the shower's recoils") {
  const PythiaEvents source{
      {"Z",
       {"Beams:eCM = 5020", "WeakBosonAndParton:qg2gmZq = on", "WeakZ0:gmZmode = 2",
        "PhaseSpace:pTHatMin = 30", "PhaseSpace:mHatMin = 70", "PartonLevel:MPI = off",
        "23:onMode = off", "23:onIfAny = 13", "23:mMin = 70", "23:mMax = 110",
        "TimeShower:QEDshowerByL = off"}}};
  QuenchedEvent event;
  for (std::uint64_t n = 0; n < 20; ++n) {
    RandomStream rng = event_stream(1, n);
    source.generate(event.before, rng);
    const Parton named = std::exchange(event.before.boson, std::nullopt).value();
    const Parton from_muons = FinalState{event, Stage::before}.boson().value();
    CHECK(named.flavour == from_muons.flavour);
    CHECK(named.momentum.px() == near(from_muons.momentum.px(), 1e-6));
  }
  event.before.boson.emplace();
  RandomStream rng = event_stream(1, 0);
  dijets().generate(event.before, rng);
  CHECK(!event.before.boson);
}
