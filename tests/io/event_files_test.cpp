#include "io/files.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

const std::string jetscape_text =
    "#\tJETSCAPE_FINAL_STATE\tv3\t|\tN\tpid\tstatus\tE\tPx\tPy\tPz\n"
    "#\tEvent\t1\tweight\t0.25\tEPangle\t0\tN_partons\t2\tvertex_x\t1.5\tvertex_y\t-2\tvertex_"
    "z\t0\tpt_hat\t90\n"
    "0 21 1000 5 3 4 0\n1 -1 -1 2 0 0 2\n"
    "#\tEvent\t2\tweight\t1e-3\tEPangle\t0\tN_partons\t1\n"
    "0 22 1 5 3 4 0\n"
    "#\tsigmaGen\t39.5\tsigmaErr\t12\n";

}  // namespace

TEST_CASE("CSV reads back to the same bits") {
  const Scratch scratch;
  EventWriter writer{scratch.path / "out.csv", csv_format};
  for (const EventRecord& record : sample_events()) writer.write(record);
  writer.commit();
  const auto events = read_all(EventReader{scratch.path / "out.csv"});
  CHECK(events.at(0).partons.at(0).momentum == sample_events()[0].partons[0].momentum);
  CHECK(formatted(events) == formatted(sample_events()));
  CHECK(contents(scratch.path / "out.csv")
            .starts_with("event,pdg,origin,weight,E,px,py,pz,t,x,y,z,event_weight,"));
}

TEST_CASE("JETSCAPE files, with holes, weights, vertices and the cross section") {
  const Scratch scratch;
  const auto events = read_all(EventReader{scratch.write("in.dat", jetscape_text)});
  REQUIRE(events.size() == 2);
  CHECK(events[0].weight == 0.25);
  CHECK(events[0].cross_section.value == 39.5e9);
  CHECK(events[0].partons[0].position == FourVector{0, 1.5, -2, 0});
  CHECK(total_momentum(events[0].partons) == FourVector{3, 3, 4, -2});
  CHECK(parse(jetscape_text).back().cross_section.error == 12e9);

  CHECK(parse("# my production\n" + jetscape_text + jetscape_text).size() == 4);

  const auto oldest =
      parse("#\t0.0\tEvent7ID\t1\tpstat-EPx\tPy\tPz\tEta\tPhi\n0 21 0 5 3 4 0 0 0.93");
  CHECK(oldest.at(0).number == 7);
  CHECK(oldest[0].partons.at(0).momentum == FourVector{5, 3, 4, 0});
}

TEST_CASE("JETSCAPE output reads back to the same partons and signs") {
  std::vector<EventRecord> written = sample_events();
  const auto events = parse(formatted(written, jetscape_format));
  REQUIRE(events.size() == 2);
  CHECK(events[0].weight == written[0].weight);
  CHECK(events[1].cross_section.value == 2.5e9);
  CHECK(total_momentum(events[0].partons) == total_momentum(written[0].partons));
  written[0].partons[0].weight = 0.5;
  CHECK_ERROR("not 0.5", formatted(written, jetscape_format));
}

TEST_CASE("a faulty JETSCAPE file is refused") {
  for (std::size_t size = jetscape_text.find("Event\t2") + 5; size + 3 < jetscape_text.size();
       ++size) {
    CHECK_ERROR("in.txt: line", parse(jetscape_text.substr(0, size)));
  }
  CHECK_ERROR("should have 3 particles",
              parse(replaced(jetscape_text, "N_partons\t2", "N_partons\t3")));
  CHECK_ERROR("line 2: the event claims 99999999999",
              parse(replaced(jetscape_text, "N_partons\t2", "N_partons\t99999999999")));
  CHECK_ERROR("closing line",
              parse(jetscape_text.substr(0, jetscape_text.find("#\tsigmaGen")) + jetscape_text));
  CHECK_ERROR("only to tables", parse(jetscape_text, {.columns = "pdg,E,px,py,pz"}));
  CHECK_ERROR("needs the HepMC3 library", parse("HepMC::Version 3.02.06\n"));
}

TEST_CASE("an output file appears whole or not at all") {
  const Scratch scratch;
  const std::filesystem::path path = scratch.write("kept", "old");
  std::filesystem::create_symlink(path, scratch.path / "link");
  OutputFile{path}.write("abandoned");
  CHECK(contents(path) == "old");
  CHECK(std::distance(std::filesystem::directory_iterator{scratch.path}, {}) == 2);

  OutputFile file{scratch.path / "link"};
  file.write("new");
  file.commit();
  CHECK(contents(path) == "new");
  CHECK_ERROR("missing/out: cannot be written", OutputFile{scratch.path / "missing/out"});
}

TEST_CASE("a full disk is an error" * doctest::skip(!std::filesystem::exists("/dev/full"))) {
  OutputFile file{"/dev/full"};
  file.write("text");
  CHECK_ERROR("/dev/full: cannot be written", file.commit());
  CHECK_ERROR("incomplete", file.commit());
}

TEST_CASE("JETSCAPE's own file" * doctest::test_suite("real data")) {
  const auto events = read_all(EventReader{real_data("jetscape_final_partons_v2.dat")});
  CHECK(events.size() == 10);
  CHECK(count_particles(events) == 280);
  CHECK(events[0].weight == 0.000623054975849575);
  CHECK(events[0].cross_section.value == near(39.3317e9, 1e-15));
}
