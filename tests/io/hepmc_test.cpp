#include <HepMC3/GenCrossSection.h>

#include "io/hepmc_files.hpp"
#include "support/physics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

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
    CHECK(partons[1].formation_time == 2.5);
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

  CHECK_FALSE(events[0].beams);

  const HepMC3::GenEvent event = by_the_library(text);
  REQUIRE(event.particles().size() == 8);
  CHECK(event.particles()[3]->status() == 1);
  CHECK(event.particles()[5]->status() == 3);
  CHECK(event.particles()[5]->attribute_as_string("lbt_origin") == "radiated");
  CHECK(event.particles()[3]->production_vertex()->position().t() == near(8e-12, 1e-14));
  CHECK(event.attribute<HepMC3::GenCrossSection>("GenCrossSection")->xsec() == 2.5e9);
  CHECK(event.weights().at(0) == written[0].weight);
}

TEST_CASE("HepMC3 output has the input's beams, and everything descends from them") {
  std::vector<EventRecord> records = read_case("empty_event.hepmc3");
  records[0].partons[1].position = {1, 1, 0, 0};
  const std::string text = formatted(records, hepmc3_format);
  const HepMC3::GenEvent event = by_the_library(text);
  REQUIRE(event.beams().size() == 2);
  CHECK(event.beams()[1]->pid() == 2212);
  CHECK(event.beams()[1]->status() == 4);
  CHECK(event.beams()[1]->momentum().pz() == -100);
  CHECK(event.beams()[1]->generated_mass() == near(0.938, 1e-3));
  REQUIRE(event.particles().size() == 5);
  for (HepMC3::ConstGenParticlePtr particle : event.particles()) {
    while (!particle->parents().empty()) particle = particle->parents()[0];
    CHECK(particle->status() == 4);
  }

  const auto back = parse_hepmc(text);
  REQUIRE(back.size() == 3);
  CHECK(back[1].partons.empty());
  CHECK(back[2].beams.value()[0].momentum == FourVector{100.0044, 0, 0, 100});
  CHECK_ERROR("later release", parse_hepmc(replaced(text, "lbt_format 4", "lbt_format 5")));
}

TEST_CASE("the files of each released format open whole") {
  for (const std::string folder : {"format_1", "format_2", "format_4"}) {
    const std::string stem = LBT_TESTS_DIR "/programs/" + folder + "/events.";
    const auto table = read_all(EventReader{stem + "csv"});
    auto events = read_all(HepMCEventReader{stem + "hepmc3"});
    REQUIRE(events.size() == 2);
    CHECK(events[0].beams.has_value() == (folder != "format_1"));
    for (std::size_t n = 0; n < events.size(); ++n) {
      for (std::size_t i = 0; Parton & parton : events[n].partons) {
        const FourVector& position = table.at(n).partons.at(i++).position;
        CHECK(largest_component(parton.position - position) < 1e-14);
        parton.position = position;
      }
    }
    CHECK(events[1].heavy_ion.has_value() == (folder == "format_4"));
    CHECK(formatted(events, csv_encoder({.sites = true})) ==
          formatted(table, csv_encoder({.sites = true})));
  }
}

TEST_CASE("what generators write beside the standard is read") {
  CHECK(first_sum("vertex_weights.hepmc").e() == 100);
  CHECK(first_sum("weightname_newline.hepmc").e() == 120);
  CHECK(first_sum("banner.hepmc3").e() == 100);
  const std::string banner = contents(case_file("banner.hepmc3"));
  CHECK(parse_hepmc("1 2 3 4 5\n" + banner + banner + " *-- statistics --*\n").size() == 2);

  const auto events = read_case("empty_event.hepmc3");
  REQUIRE(events.size() == 3);
  CHECK(events[1].partons.empty());
  CHECK(total_momentum(events[2].partons).e() == 80);
  CHECK(parse_hepmc(replaced(hepmc2_text, "E 5", "E 4 -1 -1 -1 -1 0 0 0 0 0 0 0\nE 5")).size() ==
        2);
}

TEST_CASE("JETSCAPE's partons start at the vertex, and its missing momentum is left out") {
  const Event late = read_case("jetscape_late_vertex.hepmc3").at(0).partons;
  REQUIRE(late.size() == 2);
  CHECK(late[1].position == FourVector{});
  CHECK(late[1].formation_time == 6);
  CHECK(first_sum("jetscape_missing_momentum.hepmc3").e() == 70);
}

TEST_CASE("JEWEL's recoils count, its scattering centres are negative, and its dummies go") {
  const std::string text = contents(case_file("jewel_recoils.hepmc"));
  for (const char* beam_status : {"0.938300E+00 4", "0.938300E+00 2"}) {
    const EventRecord event = parse_hepmc(replaced(text, "0.938300E+00 4", beam_status)).at(0);
    REQUIRE(event.partons.size() == 4);
    CHECK(total_momentum(event.partons).px() == 0);
    CHECK(total_momentum(event.partons).py() == 0);
    CHECK(event.partons[2].origin == Origin::recoil);
    CHECK(event.beams.value()[0].momentum.e() == 2510);
  }
  std::string hadronised = text;
  for (const std::string parton : {"5    21", "6    21", "7     2"}) {
    hadronised = replaced(hadronised, parton, parton[0] + std::string{" 211"});
  }
  CHECK_ERROR("hadronised", parse_hepmc(hadronised));
}

TEST_CASE("a parent and its children are never both taken") {
  CHECK(first_sum("status_chain.hepmc3", {.status = 11}).e() == 100);
  const std::string with_a_gap =
      replaced(contents(case_file("status_chain.hepmc3")), "50 0.14 1", "50 0.14 11");
  CHECK(parse_hepmc(replaced(replaced(with_a_gap, "30 0 11", "30 0 5"), "-3 211", "-3 21"),
                    {.status = 11})
            .at(0)
            .partons.size() == 2);
}

TEST_CASE("positions count from a primary vertex that is the collision's place in a detector") {
  CHECK(read_case("vertex_smeared.hepmc3").at(0).partons.at(1).position == FourVector{});
  const std::string moved =
      replaced(contents(case_file("banner.hepmc3")), "E 0 1 4", "E 0 1 4 @ 1 2 3 4");
  CHECK(parse_hepmc(moved).at(0).partons.at(1).position == FourVector{});
}

TEST_CASE("a hadronised event is read by its last partons, with a notice") {
  // A string of two partons, whose pi0 decays; a tau that decays to hadrons; a prompt photon; and a
  // J/psi from the hard process.
  const std::string text = listing(
      "E 0 5 15\nU GEV MM\nP 1 0 2212 0 0 9 9 0 4\nP 2 0 2212 0 0 -9 9 0 4\nV -1 0 [1,2]\n"
      "P 3 -1 2 1 0 0 1 0 71\nP 4 -1 2101 2 0 0 2 0 71\nP 5 -1 15 4 0 0 4 0 2\n"
      "P 6 -1 22 8 0 0 8 0 1\nP 7 -1 443 16 0 0 16 0 2\nV -2 0 [3,4]\nP 8 -2 111 1 0 0 1 0 2\n"
      "P 9 -2 2212 2 0 0 2 0 1\nP 10 8 22 0.5 0 0 0.5 0 1\nP 11 8 22 0.5 0 0 0.5 0 1\n"
      "P 12 5 16 1 0 0 1 0 1\nP 13 5 -211 3 0 0 3 0 1\nP 14 7 13 8 0 0 8 0 1\nP 15 7 -13 8 0 0 8 0 "
      "1\n");
  const Event partons = parse_hepmc(text).at(0).partons;
  CHECK(partons.size() == 5);
  CHECK(total_momentum(partons).e() == 31);
  CHECK(contains(warnings_of(reader_of<HepMCEventReader>(text)), "last partons"));
}

TEST_CASE("formation times sum the branchings in which a line was the softer daughter") {
  // 3 -> 4 + 5, with the copy 5 -> 6, and 6 -> 7 + 8. Particle 10 is from the initial state.
  const std::string text = listing(
      "E 0 5 11\nU GEV MM\nP 1 0 2212 0 0 99 99 0 4\nP 2 0 2212 0 0 -99 99 0 4\nV -1 0 [1,2]\n"
      "P 3 -1 21 0 0 50 50 0 23\nP 4 3 21 -2 0 40 40 0 1\nP 5 3 21 2 0 10 10.2 0 51\n"
      "P 6 5 21 0 0 10 10 0 52\nP 7 6 1 0 0.5 2 2.1 0 1\nP 8 6 -1 0 -0.5 8 8.1 0 1\n"
      "P 9 -1 21 0 0 9 9 0 41\nP 10 9 21 1 0 1 1.5 0 1\nP 11 9 21 -1 0 8 8.1 0 31\n");
  const ReadOptions from_shower{.formation_times = FormationTimes::shower};
  const Event partons = parse_hepmc(text, from_shower).at(0).partons;
  const double first = hbar_c * 2 * 40 * 10.2 / 50.2 / 4;
  REQUIRE(partons.size() == 4);
  CHECK(partons[0].formation_time == 0);
  CHECK(partons[1].formation_time == near(first + hbar_c * 2 * 2.1 * 8.1 / 10.2 / 0.25, 1e-12));
  CHECK(partons[2].formation_time == near(first, 1e-12));
  CHECK(partons[3].formation_time == 0);
  CHECK(parse_hepmc(text).at(0).partons[1].formation_time == 0);

  CHECK(warnings_of(reader_of<HepMCEventReader>(text, from_shower)).empty());
  CHECK(contains(warnings_of(HepMCEventReader{case_file("banner.hepmc3"), from_shower}),
                 "no branching"));
  CHECK_ERROR("its own ancestor",
              shower_formation_times(std::vector<ShowerEntry>{{.parent = 1}, {.parent = 0}}));
  CHECK_ERROR("not in the record", shower_formation_times(std::vector<ShowerEntry>{{.parent = 1}}));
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
  CHECK_ERROR("line 3: the event should have 200000 vertices", read_case("vertex_count.hepmc3"));
  CHECK_ERROR("particle 1 ends in two vertices", with("[1]", "[1,1]"));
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
  CHECK(jetscape[0].partons[0].formation_time == near(2.9, 1e-12));

  // Pythia's record is off by 0.2 GeV, where a short string took momentum from another.
  const auto ttbar = read_all(HepMCEventReader{real_data("pythia8_ttbar.hepmc2")});
  CHECK(total_momentum(ttbar.at(0).partons).e() == near(13000, 2e-5));
  CHECK(count_particles(read_all(
            HepMCEventReader{real_data("pythia8_ttbar.hepmc2"), {.status = 71}})) == 95 + 2);
}

TEST_CASE("Pythia's events add up to the beams' energy" * doctest::test_suite("real data")) {
  for (const auto& [name, count] : {std::pair{"pp5020_partons_mpi.hepmc3.gz", 100U},
                                    std::pair{"pp5020_hadrons_mpi.hepmc3.gz", 45U}}) {
    const auto events = parse_hepmc(real_text(name));
    CHECK(events.size() == count);
    for (const EventRecord& event : events) {
      CHECK(total_momentum(event.partons).e() ==
            near(5020, 1e-6));  // its record is off by up to 5 MeV
      CHECK(event.beams.value()[1].momentum.e() == 2510);
    }
  }
}
