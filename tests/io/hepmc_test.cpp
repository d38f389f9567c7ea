#include <lbt/io/hepmc.hpp>

#include "io/files.hpp"
#include "support/physics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

std::string listing(const std::string& events) {
  return "HepMC::Version 3.02.06\nHepMC::Asciiv3-START_EVENT_LISTING\n" + events +
         "HepMC::Asciiv3-END_EVENT_LISTING\n";
}

std::vector<EventRecord> parse_hepmc(const std::string& text, const ReadOptions& options = {}) {
  return parse<HepMCEventReader>(text, options);
}

const std::string event_in_mev =
    "E 5 1 4\nU MEV MM\nW 0.5 7\nA 0 GenCrossSection 12.5 0.5 -1 -1\nP 1 0 2212 0 0 9000 9000 0 4\n"
    "V -1 0 [1] @ 1e-12 0 0 2e-12\nP 2 -1 21 3000 4000 0 5000 0 1\nP 3 -1 22 0 0 1000 1000 0 1\nP "
    "4 -1 1 0 0 7000 7000 0 3\n";

const std::string hepmc2_text =
    "HepMC::Version 2.06.09\nHepMC::IO_GenEvent-START_EVENT_LISTING\nE 5 -1 -1 -1 -1 0 0 1 1 0 0 1 "
    "0.5\nN 1 \"w\"\nU MEV MM\nC 12.5 0.5\n"
    "V -1 0 1e-12 0 0 2e-12 1 2 0\nP 1 2212 0 0 9000 9000 0 4 0 0 -1 0\nP 2 21 3000 4000 0 5000 0 "
    "1 0 0 0 2 1 501 2 502\n"
    "P 3 22 0 0 1000 1000 0 1 0 0 0 0\nHepMC::IO_GenEvent-END_EVENT_LISTING\n";

}  // namespace

TEST_CASE("HepMC3 and HepMC2, in MeV and mm") {
  for (const std::string& text :
       {listing(event_in_mev), hepmc2_text, replaced(hepmc2_text, "\n", "\r\n")}) {
    const EventRecord event = parse_hepmc(text).at(0);
    CHECK(event.number == 5);
    CHECK(event.weight == 0.5);
    CHECK(event.cross_section.value == 12.5);
    REQUIRE(event.partons.size() == 2);  // another generator's status 3 is no negative parton
    CHECK(largest_component(event.partons[0].momentum - FourVector{5, 3, 4, 0}) < 1e-14);
    CHECK(largest_component(event.partons[0].position - FourVector{2, 1, 0, 0}) < 1e-14);
    CHECK(event.partons[1].flavour.pdg == 22);
  }
  CHECK(parse_hepmc(listing(event_in_mev), {.status = 3}).at(0).partons.at(0).flavour == down);
  CHECK(parse_hepmc(listing(event_in_mev) + listing(event_in_mev + event_in_mev)).size() == 3);
}

TEST_CASE("JETSCAPE's HepMC: status 11, holes, recoils with children, doubled ends, and fm") {
  const std::string shower =
      "E 0 5 11\nU GEV MM\nP 1 0 21 9 0 0 9 0 12\nV -1 0 [1] @ 0 0 0 2.5\nP 2 -1 21 8 0 0 8 0 "
      "11\nP 3 -1 1 0 2 0 2 0 1\nP 4 -1 2 0 1 0 1 0 -1\n"
      "P 5 3 1 0 2 0 2 0 11\nP 6 4 2 0 1 0 1 0 11\nP 7 0 21 0 0 7 7 0 12\nP 8 7 21 0 0 7 7 0 11\nP "
      "9 7 21 0 0 7 7 0 11\n"
      "P 10 0 0 0 0 0 0 0 0\nP 11 10 211 0 0 7 7.1 0 1\n";
  const std::string without_hadrons = replaced(
      replaced(shower.substr(0, shower.find("P 10")), " 11\n", " 1\n"), "E 0 5 1", "E 0 4 9");
  for (const std::string& text : {shower, without_hadrons}) {
    const Event partons = parse_hepmc(listing(text)).at(0).partons;
    CHECK(partons.size() == 4);
    CHECK(total_momentum(partons) == FourVector{16, 8, 1, 7});
    CHECK(partons[1].position.t() == 2.5);
  }
}

TEST_CASE("HepMC3 output reads back, and the library sees status 1 and 3, mm and the origin") {
  std::vector<EventRecord> written = sample_events();
  written[0].partons[2].weight = -0.25;
  const std::string text = formatted(written, hepmc3_format);
  std::vector<EventRecord> events = parse_hepmc(text);
  for (std::size_t i = 0; i < 3; ++i) {
    Parton& parton = events.at(0).partons.at(i);
    CHECK(largest_component(parton.position - written[0].partons[i].position) < 1e-14);
    parton.position = written[0].partons[i].position;
  }
  CHECK(formatted(events) == formatted(written));

  std::istringstream stream{text};
  HepMC3::GenEvent event;
  HepMC3::ReaderAscii{stream}.read_event(event);
  REQUIRE(event.particles().size() == 6);
  CHECK(event.particles()[1]->status() == 1);
  CHECK(event.particles()[3]->status() == 3);
  CHECK(event.particles()[3]->attribute_as_string("lbt_origin") == "recoil");
  CHECK(event.particles()[1]->production_vertex()->position().t() == near(8e-12, 1e-14));
  CHECK(event.cross_section()->xsec() == 2.5e9);
}

TEST_CASE("a HepMC file cut anywhere is refused") {
  for (const std::string& text : {listing(event_in_mev + event_in_mev), hepmc2_text}) {
    for (std::size_t size = 0; size + 1 < text.size(); ++size) {
      CHECK_ERROR("in.txt: line", parse_hepmc(text.substr(0, size)));
    }
  }
}

TEST_CASE("a faulty HepMC file names the line") {
  const auto with = [](const std::string& from, const std::string& to) {
    return parse_hepmc(listing(replaced(event_in_mev, from, to)));
  };
  CHECK_ERROR("line 9: field 5 must be a number, but is '3OOO'", with("3000", "3OOO"));
  CHECK_ERROR("line 3: the event should have 5 particles", with("E 5 1 4", "E 5 1 5"));
  CHECK_ERROR("line 3: expected a whole number from 0 to 5000000",
              with("E 5 1 4", "E 5 1 2000000000"));
  CHECK_ERROR("lacks particles",
              parse_hepmc(replaced(hepmc2_text, "P 3 22 0 0 1000 1000 0 1 0 0 0 0\n", "")));
  CHECK_ERROR("line 4: the units", with("MEV", "TEV"));
  CHECK_ERROR("hadronised", with("P 2 -1 21", "P 2 -1 211"));
  CHECK_ERROR("clearly below", with("0 5000", "0 500"));
  CHECK_ERROR("no final particles of status 7", parse_hepmc(listing(event_in_mev), {.status = 7}));
}

TEST_CASE("other generators' HepMC files" * doctest::test_suite("real data")) {
  const auto hard = read_all(HepMCEventReader{real_data("hard_partons.hepmc3")});
  CHECK(hard.size() == 10);
  CHECK(count_particles(hard) == 79 + 52);
  CHECK(hard[0].weight == near(18.548240916556374, 1e-15));

  // 63 of the 228 partons of status 11 are second copies. Without them, the energy of the first
  // event is that of the partons that started its showers; with them it would be 840.9 GeV.
  const auto jetscape = read_all(HepMCEventReader{real_data("jetscape_pp5020.hepmc3")});
  CHECK(jetscape.size() == 10);
  CHECK(count_particles(jetscape) == 228 - 63);
  CHECK(total_momentum(jetscape[0].partons).e() == near(472.206, 1e-5));
  CHECK(jetscape[0].partons[0].position.t() == near(2.9, 1e-12));

  CHECK_ERROR("hadronised", read_all(HepMCEventReader{real_data("pythia8_ttbar.hepmc2")}));
  CHECK(count_particles(read_all(
            HepMCEventReader{real_data("pythia8_ttbar.hepmc2"), {.status = 71}})) == 95 + 2);
}
