// What Herwig, JEWEL, JETSCAPE and Vincia write.

#include "io/hepmc_files.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

std::string flavours_in(const EventRecord& record) {
  std::string all;
  for (const Parton& parton : record.partons) all += detail::text(parton.flavour, ' ');
  return all;
}

}  // namespace

TEST_CASE("a gluon that was split to make clusters is taken whole") {
  const std::string text = case_text("herwig_gluon.hepmc");
  const EventRecord event = parse_hepmc(text).at(0);
  CHECK(flavours_in(event) == "21 2 -2 ");
  CHECK(event.partons.at(0).momentum.px() == 100);

  // These two split in the shower.
  CHECK(flavours_in(parse_hepmc(replaced(text, "100.0045124 0.95", "100.045 3")).at(0)) ==
        "2 -2 -2 2 ");
  CHECK(flavours_in(parse_hepmc(replaced(text, " 81 ", " 92 ")).at(0)) == "2 -2 -2 2 ");
}

TEST_CASE("JEWEL's blank rows are left out, and its momentum transfers refused") {
  CHECK(flavours_in(read_case("jewel_gamma_blank.hepmc").at(0)) == "22 2 ");
  CHECK_ERROR("unknown flavour", parse_hepmc(replaced(case_text("jewel_gamma_blank.hepmc"),
                                                      "P 3 0 0 0 0 0", "P 3 0 1 0 0 1")));
  for (const std::string energy : {"0.5", "-0.5", "0.995"}) {
    const std::string text =
        listing("E 0 0 3\nP 1 0 21 9 0 0 9 0 1\nP 2 0 111 0.001 0 0 0.001 0 1\nP 3 0 2 1 0 0 " +
                energy + " 0 3\n");
    CHECK_ERROR("RECMODE 2 and 3", parse_hepmc(text));
    CHECK(flavours_in(parse_hepmc(text, {.status = 1}).at(0)) == "21 ");
  }
}

TEST_CASE("JETSCAPE's recoils and holes are known by their parents' status") {
  const Event partons =
      parse_hepmc(listing("E 0 3 6\nP 1 0 21 9 0 0 9 0 12\nP 2 1 21 9 0 0 9 0 11\n"
                          "P 3 0 2 0 2 0 2 0 1\nP 4 3 2 0 2 0 2 0 11\n"
                          "P 5 0 2 0 1 0 1 0 -1\nP 6 5 2 0 1 0 1 0 11\n"))
          .at(0)
          .partons;
  REQUIRE(partons.size() == 3);
  CHECK((partons[0].origin == Origin::jet && partons[0].weight == 1));
  CHECK((partons[1].origin == Origin::recoil && partons[1].weight == 1));
  CHECK((partons[2].origin == Origin::negative && partons[2].weight == -1));
}

TEST_CASE("a barcode that stands twice is refused") {
  CHECK_ERROR("line 12: the event already has a particle with the barcode 3",
              read_case("barcode_twice.hepmc"));
  CHECK_ERROR("line 17: the event already has a vertex with the barcode -3",
              parse_hepmc(replaced(case_text("herwig_gluon.hepmc"), "V -4", "V -3")));
}

TEST_CASE("a shower of 2 -> 3 branchings gives a warning, also beside a stray 1 -> 2") {
  const ReadOptions from_shower{.formation_times = FormationTimes::shower};
  const std::string text = case_text("vincia.hepmc3");
  const std::string with_a_split =
      replaced(replaced(text, "E 0 5 10", "E 0 5 11"), "P 10 7 21 -100 0 0 100 0 1",
               "P 10 7 1 -50 1 0 50.01 0 1\nP 11 7 -1 -50 -1 0 50.01 0 1");
  for (const std::string& either : {text, with_a_split}) {
    CHECK(contains(warnings_of(reader_of<HepMCEventReader>(either, from_shower)), "no branching"));
  }
  std::vector<ShowerEntry> record{{}, {{}, 0, true}, {{}, 0, true}};
  CHECK(count_shower_branchings(record) == 1);
  record.push_back(record.back());
  CHECK(count_shower_branchings(record) == 0);
}

TEST_CASE("Herwig's, JEWEL's and Pythia's own files" * doctest::test_suite("real data")) {
  std::size_t gluons = 0;
  for (const EventRecord& event : parse_hepmc(real_text("herwig_clusters.hepmc.gz"))) {
    for (const Parton& parton : event.partons) gluons += parton.flavour == gluon ? 1 : 0;
    CHECK(total_momentum(event.partons).e() == near(13000, 1e-6));
    CHECK_FALSE(event.has_vertex);
  }
  CHECK(gluons == 183);

  const auto z_jet = parse_hepmc(real_text("jewel240_zjet_vacuum.hepmc.gz"));
  CHECK(count_particles(z_jet) == 63);
  CHECK(z_jet.back().cross_section.value == 6.51181);
  CHECK(z_jet.back().cross_section.error == 0);
  CHECK_ERROR("RECMODE 2 and 3", parse_hepmc(real_text("jewel240_recmode2.hepmc.gz")));
  CHECK(count_particles(parse_hepmc(real_text("jewel220_parton_recoils.hepmc.gz"))) ==
        396 + 20 + 7715 + 7397);

  CHECK(warnings_of(reader_of<HepMCEventReader>(real_text("pp5020_partons_mpi.hepmc3.gz"),
                                                {.formation_times = FormationTimes::shower}))
            .empty());
}

TEST_CASE("the PDF information is read and written, and a faulty one counts as missing") {
  EventRecord record{.partons = {{.momentum = massless(5, 0, 0)}}};
  record.incoming = {{gluon, anti(up)}, {0.125, 0.5}, 91.5};
  std::string text;
  hepmc3_format.append_event(text, record);
  text = listing(text);
  CHECK(by_the_library(text).pdf_info()->x[1] == 0.5);
  for (const char* code : {"GenPdfInfo 21", "GenPdfInfo 0"}) {
    const IncomingPartons read =
        parse_hepmc(replaced(text, "GenPdfInfo 21", code)).at(0).incoming.value();
    CHECK((read.flavours == record.incoming->flavours && read.x == record.incoming->x &&
           read.scale == 91.5));
  }
  for (const char* faulty : {"-1 -1 -1", "0.125 1.5 91.5", "0.125 0.5 nan", "0.125 x 91.5"}) {
    CHECK_FALSE(parse_hepmc(replaced(text, "0.125 0.5 91.5", faulty)).at(0).incoming);
  }
  const std::string version2 = replaced(case_text("herwig_gluon.hepmc"), "U GEV MM\n",
                                        "U GEV MM\nF 2 21 1e-1 2e-1 40 1 1 0 0\n");
  CHECK(parse_hepmc(version2).at(0).incoming.value().x[1] == 0.2);
}

TEST_CASE("the HepMC3 library reads our GenHeavyIon, and we read what it writes of that") {
  EventRecord record{.partons = {{.momentum = massless(5, 0, 0)}}};
  record.heavy_ion = {
      .impact_parameter = 7.5, .centrality = 25, .participants = 90, .binary_collisions = 600};
  std::string text;
  hepmc3_format.append_event(text, record);
  HepMC3::GenEvent event = by_the_library(listing(text));
  const auto read = event.heavy_ion();
  CHECK((read->impact_parameter == 7.5 && read->centrality == 25 && read->Npart_targ == 90 &&
         read->Ncoll == 600 && read->event_plane_angle == -1));
  std::string rewritten;
  read->to_string(rewritten);
  CHECK(detail::parse_heavy_ion(rewritten) == record.heavy_ion);
  CHECK(parse_hepmc(listing(text)).at(0).heavy_ion == record.heavy_ion);
}
