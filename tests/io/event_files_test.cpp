#include <bit>
#include <random>

#include <lbt/io/text_lines.hpp>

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

const std::string lhe_text = contents(LBT_TESTS_DIR "/fuzz/corpus/lhe/seed");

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
  CHECK_ERROR("should have 1 particles",
              parse(replaced(jetscape_text, "N_partons\t2", "N_partons\t1")));
  CHECK_ERROR("line 2: the event claims 99999999999",
              parse(replaced(jetscape_text, "N_partons\t2", "N_partons\t99999999999")));
  CHECK_ERROR("closing line",
              parse(jetscape_text.substr(0, jetscape_text.find("#\tsigmaGen")) + jetscape_text));
  CHECK_ERROR("only to tables", parse(jetscape_text, {.columns = "pdg,E,px,py,pz"}));
  CHECK_ERROR("needs the HepMC3 library", parse("HepMC::Version 3.02.06\n"));
}

TEST_CASE("JETSCAPE counts the particles that statusToSkip leaves out") {
  const std::string text = replaced(jetscape_text, "N_partons\t2", "N_partons\t3");
  CHECK(count_particles(parse(text)) == 3);
  CHECK(contains(warnings_of(reader_of(text)), "statusToSkip"));
}

TEST_CASE("Les Houches files give their particles of status 1") {
  for (const std::string& text : {lhe_text, replaced(lhe_text, "\n", "\r\n")}) {
    const auto events = parse(text);
    REQUIRE(events.size() == 2);
    CHECK(events[1].number == 1);
    CHECK(events[1].weight == -0.5);
    CHECK(events[0].cross_section.value == 30);
    CHECK(events[0].cross_section.error == 5);
    CHECK(events[0].beams.value()[1].momentum.pz() == near(-2509.999825, 1e-9));
    REQUIRE(events[0].partons.size() == 2);
    CHECK(events[0].partons[0].momentum == FourVector{5, 3, 4, 0});
  }
  CHECK(parse(lhe_text + lhe_text).size() == 4);
  CHECK(contains(warnings_of(reader_of(lhe_text)), "no shower"));
}

TEST_CASE("a faulty Les Houches file is refused") {
  for (std::size_t size = 0; size + 1 < lhe_text.size(); ++size) {
    CHECK_ERROR("in.txt: line", parse(lhe_text.substr(0, size)));
  }
  CHECK_ERROR("line 20: a particle needs 13", parse(replaced(lhe_text, " 4 1 2.0", " 5 1 2.0")));
  CHECK_ERROR("line 18: the event has more", parse(replaced(lhe_text, " 4 1 2.0", " 3 1 2.0")));
  CHECK_ERROR("line 14: the event claims 4", parse(lhe_text, {.max_particles = 3}));
  CHECK_ERROR("need the history", parse(lhe_text, {.formation_times = FormationTimes::shower}));
}

TEST_CASE("a stream that cannot seek is read, and its exception names the file") {
  struct Pipe : std::streambuf, std::istream {
    Pipe(std::string all, bool fails) : std::istream{this}, text{std::move(all)}, breaks{fails} {
      setg(text.data(), text.data(), text.data() + text.size());
    }
    int underflow() override { return breaks ? throw std::runtime_error{"bad checksum"} : EOF; }
    std::string text;
    bool breaks;
  };
  std::string long_table = "event,pdg,E,px,py,pz\n";
  for (int i = 0; i < 40'000; ++i) long_table += "0,21,5,3,4,0\n";
  for (const std::string& text : {long_table, jetscape_text, lhe_text}) {
    CHECK(count_particles(read_all({std::make_unique<Pipe>(text, false), "in.gz"})) ==
          count_particles(parse(text)));
    CHECK_THROWS_WITH_AS(read_all({std::make_unique<Pipe>(text, true), "in.gz"}),
                         "in.gz: cannot be read: bad checksum", FileError);
  }
}

TEST_CASE("a parton's clock starts when it is made, and without formation times none waits") {
  const ReadOptions none{.formation_times = FormationTimes::none};
  const std::string late = "pdg,E,px,py,pz,t\n21,5,3,4,0,5\n";
  CHECK(parse(late)[0].partons[0].formation_time == 5);
  CHECK(parse(late, none)[0].partons[0].formation_time == 5);

  const std::string timed = "pdg,E,px,py,pz,t,tf\n21,5,3,4,0,0,2\n21,5,3,4,0,5,7\n21,5,3,4,0,5,1\n";
  const Event as_given = parse(timed)[0].partons;
  const Event at_once = parse(timed, none)[0].partons;
  for (std::size_t i = 0; i < 3; ++i) {
    CHECK(as_given.at(i).formation_time == std::array{2, 7, 1}[i]);
    CHECK(at_once.at(i).formation_time == std::array{0, 5, 1}[i]);
  }
}

TEST_CASE("text lines, with their numbers") {
  const Scratch scratch;
  TextLines lines{scratch.write("run.ini",
                                "\xef\xbb\xbf"
                                "a = 1\r\n\r\n# b\rc")};
  std::string seen;
  for (std::string_view line; lines.read(line);)
    seen += detail::text(lines.line_number(), line, '|');
  CHECK(seen == "1a = 1|3# b|4c|");
  std::string_view line;
  CHECK_FALSE(TextLines{scratch.write("empty", "")}.read(line));
}

TEST_CASE("numbers have the same bits without std::from_chars") {
  std::mt19937_64 bits{1};
  for (int i = 0; i < 20'000; ++i) {
    const auto value = std::bit_cast<double>(bits() & ~(std::uint64_t{1} << 52));  // finite
    std::string text;
    detail::append(text, i % 2 == 0 ? value : std::fmod(value, 1000), ' ');
    text.pop_back();
    REQUIRE(detail::parse_with_strtod(text) == (i % 2 == 0 ? value : std::fmod(value, 1000)));
  }
  CHECK(detail::parse_with_strtod("-.5E+1") == -5);
  CHECK(detail::parse_with_strtod("5.") == 5);
  CHECK(detail::parse_with_strtod("0e99999999999999999999") == 0);
  CHECK(detail::parse_with_strtod("9007199254740993.0000000001") == 9007199254740994.0);
  for (const char* text : {"", ".", "-", "e5", "1e", "1e+", "1.2.3", "1e2.5", "0x10", " 1", "1,5",
                           "--1", "1e999", "1e-999"}) {
    CAPTURE(text);
    CHECK_FALSE(detail::parse_with_strtod(text));
    CHECK_FALSE(detail::parse_exactly<double>(text));
  }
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

TEST_CASE("Pythia's Les Houches file" * doctest::test_suite("real data")) {
  const auto events = read_all(EventReader{real_data("pp5020_hard.lhe")});
  CHECK(events.size() == 20);
  CHECK(count_particles(events) == 40);
  CHECK(events[0].cross_section.value == 3.787251e+06);
  CHECK(total_momentum(events[0].partons).e() == near(43.354849797 + 88.320268223, 1e-10));
}

TEST_CASE(
    "JETSCAPE's status 1 is a recoil beside a shower, and an event's SigmaGen closes nothing") {
  const std::string text = case_text("recoils_and_holes.dat");
  const Event partons = parse(text).at(0).partons;
  CHECK((partons[1].origin == Origin::jet && partons[2].origin == Origin::recoil));
  CHECK(parse(replaced(replaced(text, "0 2 0", "0 2 1"), "1 -2 0", "1 -2 1"))
            .at(0)
            .partons[2]
            .origin == Origin::jet);
  const std::string table = "pdg,status,E,px,py,pz\n21,1,1,1,0,0\n21,-1,1,0,1,0\n";
  CHECK(parse(table).at(0).partons[0].origin == Origin::jet);
  CHECK(parse(table + "2,0,9,9,0,0\n").at(0).partons[0].origin == Origin::recoil);

  CHECK(parse(case_text("sigma_in_event.dat")).at(0).cross_section.value == 2.5e9);
}

TEST_CASE("a table's site is read from our four columns, and not from a detector's") {
  const std::string start = "pdg,E,px,py,pz,x,vertex_x,vertex_y,";
  const EventRecord ours = parse(start + "vertex_z,impact_parameter\n21,1,1,0,0,0,3,0,0,0\n").at(0);
  CHECK((ours.has_vertex && ours.vertex.value().x() == 3));
  CHECK(ours.heavy_ion.value().impact_parameter == 0.0);
  for (const char* theirs : {"vertex_z,_", "vertex_z [mm],impact_parameter"}) {
    CHECK_FALSE(parse(start + theirs + "\n21,1,1,0,0,0,3,0,0,0\n").at(0).has_vertex);
  }
}
