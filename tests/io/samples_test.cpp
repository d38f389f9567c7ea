// Weights, cross sections, samples and vertices, in the formats that need no library.

#include "io/files.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

const std::string weighted_lhe = contents(LBT_TESTS_DIR "/fuzz/corpus/lhe/seed_weights");

/// Two events of weight 1 and 3, numbered 0 and 1.
std::vector<EventRecord> slice_with(const CrossSection& cross_section) {
  const Event partons{{.momentum = {5, 3, 4, 0}}};
  return {{0, 1, cross_section, partons}, {1, 3, cross_section, partons}};
}

void check_two_slices(EventReader reader) {
  std::string seen;
  for (EventRecord record; reader.read(record);) seen += std::to_string(record.sample);
  CHECK(seen == "0011");
  REQUIRE(reader.samples().size() == 2);
  CHECK(reader.samples()[0].cross_section.value == near(1000, 1e-15));
  CHECK(reader.samples()[0].cross_section.error == near(10, 1e-15));
  CHECK(reader.samples()[1].cross_section.value == near(10, 1e-15));
  CHECK(reader.samples()[1].events == 2);
  CHECK(reader.samples()[1].sum_of_weights == 4);
  CHECK(reader.warnings().empty());
}

}  // namespace

TEST_CASE("joined tables and JETSCAPE files are samples, each with its own cross section") {
  const Scratch scratch;
  for (const EventFormat& format : {csv_format, jetscape_format}) {
    const std::string text =
        formatted(slice_with({1000, 10}), format) + formatted(slice_with({10, 0.1}), format);
    check_two_slices(reader_of(text));
    check_two_slices(EventReader{scratch.write("joined", text)});
    const auto events = read_all(EventReader{scratch.path / "joined"});
    CHECK(events[0].cross_section.value == near(1000, 1e-15));
    CHECK(events[2].cross_section.value == near(10, 1e-15));
  }
  const std::string header = "event,pdg,E,px,py,pz,cross_section\n";
  CHECK(parse(header + "0,21,5,3,4,0,1000\n" + header + "0,21,5,3,4,0,10\n").at(1).sample == 1);
  const std::string first = header + "0,21,5,3,4,0,1000\n";
  CHECK(parse(first + "Event, PDG, E, px, py, pz, cross_section\n0,21,5,3,4,0,10\n").at(1).sample ==
        1);
  for (const std::string start : {"", "# "}) {
    CHECK_ERROR("line 3: this header has other columns than that in line 1",
                parse(first + start + "event,pdg,E,py,px,pz,cross_section\n1,21,5,3,4,0,10\n"));
  }

  const std::string closed = "21 5 3 4 0\n# 0 1\n21 5 3 4 0\n# 1 1\n";
  CHECK(samples_of(reader_of(closed + closed, {.columns = "pdg,E,px,py,pz"})).size() == 2);

  const std::string oldest = "#\t0.0\tEvent7ID\t1\tpstat-EPx\n0 21 0 5 3 4 0\n#\tsigmaGen\t";
  const auto samples = samples_of(reader_of(oldest + "1 sigmaErr 0\n" + oldest + "2 sigmaErr 0\n"));
  CHECK(samples.at(0).cross_section.value == 1e9);
  CHECK(samples.at(1).cross_section.value == 2e9);
}

TEST_CASE("one file of ours keeps its samples apart") {
  const Scratch scratch;
  for (const EventFormat& format : {csv_format_with_samples, jetscape_format}) {
    EventWriter writer{scratch.path / "out", format};
    for (const EventRecord& record : slice_with({1000, 10})) writer.write(record);
    for (EventRecord record : slice_with({10, 0.1})) {
      record.sample = 4;
      writer.write(record);
    }
    writer.commit();
    check_two_slices(EventReader{scratch.path / "out"});
  }
  CHECK_ERROR("line 3: event 0 goes on in another sample",
              parse("event,pdg,E,px,py,pz,sample\n0,21,5,3,4,0,a\n0,21,5,3,4,0,b\n"));
}

TEST_CASE("slices that were merged with no mark between them give a warning") {
  std::vector<EventRecord> records = slice_with({1000, 10});
  records[1].cross_section = {10, 0.1};
  CHECK(contains(warnings_of(reader_of(formatted(records))), "jumps"));
  records[0].cross_section.error = 1000;  // as a running estimate starts
  CHECK(warnings_of(reader_of(formatted(records))).empty());
}

TEST_CASE("an unknown cross section or error is zero") {
  const std::string table = "event,pdg,E,px,py,pz,cross_section,cross_section_error\n0,21,5,3,4,0,";
  for (const std::string unknown : {"-1", "0", "nan", "-nan", "inf", "NA", ""}) {
    CAPTURE(unknown);
    const auto check = [](const std::string& text, double value) {
      const CrossSection found = parse(text).back().cross_section;
      CHECK(found.value == value);
      CHECK(found.error == 0);
    };
    check(detail::text(table, unknown, ",1\n"), 0);
    check(detail::text(table, "7,", unknown, "\n"), 7);
    if (unknown.empty()) continue;
    const std::string jetscape = case_text("v3_vertex.dat");
    check(replaced(jetscape, "0.001", unknown), 0);
    check(replaced(jetscape, "1e-05", unknown), 1e6);
    const std::string lhe = replaced(case_text("powheg_no_sigma.lhe"), "-4 1\n", "3 1\n");
    check(replaced(lhe, "-1.0 -1.0", unknown + " 1"), 0);
    check(replaced(lhe, "-1.0 -1.0", "7 " + unknown), 7);
  }
  CHECK_ERROR("must be a number, but is '1O'", parse(table + "1O,1\n"));
}

TEST_CASE("where Les Houches weights are in pb, the cross section is their mean") {
  const std::string text = case_text("powheg_no_sigma.lhe");
  for (const std::string strategy : {"-4", "4", "-1", "1"}) {
    const auto events = parse(replaced(text, "-4 1\n", strategy + " 1\n"));
    CHECK(events.at(0).cross_section.error == 0);
    CHECK(events.at(1).cross_section.value == 400);
    CHECK(events.at(1).cross_section.error == near(100, 1e-15));
  }
  CHECK(samples_of(reader_of(replaced(text, " 500 100", " -500 100")))[0].cross_section.value == 0);

  const auto joined = samples_of(reader_of(text + replaced(text, " 500 100", " 100 100")));
  CHECK(joined.at(0).cross_section.value == 400);
  CHECK(joined.at(1).cross_section.value == 200);

  const std::string grouped = replaced(replaced(text, "</init>", "</init>\n<eventgroup>"),
                                       "</LesHouches", "</eventgroup>\n</LesHouches");
  CHECK(parse(grouped).at(1).cross_section.value == 800);

  CHECK_FALSE(contains(warnings_of(reader_of(replaced(text, "-1.0 -1.0", "420 1"))), "<init>"));
  CHECK(contains(warnings_of(reader_of(replaced(text, "-1.0 -1.0", "4200 1"))), "<init>"));
}

TEST_CASE("Les Houches weights have their names, and the cross section follows the chosen one") {
  EventReader reader = reader_of(weighted_lhe);
  CHECK(reader.weight_names() == std::vector<std::string>{"Default", "up", "down"});
  CHECK(reader.weight_names().size() == 3);
  CHECK(reader.samples().empty());
  const auto events = read_all(std::move(reader));
  REQUIRE(events.size() == 2);
  CHECK(events[0].weight == 300);
  CHECK(events[0].weights.values == std::vector<double>{300, 150, 600});
  CHECK(events[1].weights.values == std::vector<double>{500, 50, 1000});
  CHECK(events[1].weights.names == events[0].weights.names);

  const auto varied = parse(weighted_lhe, {.weight = "up"});
  CHECK(varied.at(1).weight == 50);
  CHECK(varied.at(1).cross_section.value == 100);
  CHECK(varied.at(1).weights.nominal_cross_section.value().value == 400);
  CHECK_ERROR("in.txt: event 0 has no weight 'Up', only Default, up, down",
              parse(weighted_lhe, {.weight = "Up"}));

  const std::string failed = replaced(weighted_lhe, "1.5e+02", "NaN");
  CHECK(parse(failed)[0].weights.values == std::vector<double>{300, 0, 600});
  CHECK(contains(warnings_of(reader_of(failed)), "count as 0"));
}

TEST_CASE("a weight with no name is called Default") {
  for (const EventFormat& format : {csv_format, jetscape_format}) {
    const std::string text = formatted(slice_with({}), format);
    CHECK(reader_of(text).weight_names().empty());
    CHECK(parse(text, {.weight = "Default"}).at(1).weight == 3);
    CHECK_ERROR("no weight 'MUR2', only Default", parse(text, {.weight = "MUR2"}));
  }
}

TEST_CASE("a record says whether its file has placed it") {
  const std::string placed = case_text("v3_vertex.dat");
  const std::string central = replaced(placed, "x\t3\tvertex_y\t-2", "x\t0\tvertex_y\t0");
  const auto events = parse(placed + central);
  CHECK(events.at(0).has_vertex);
  CHECK(events.at(0).partons.at(1).position == FourVector{0, 3, -2, 0});
  CHECK_FALSE(events.at(1).has_vertex);

  const auto rows =
      parse("event,pdg,E,px,py,pz,t,x\n0,21,5,3,4,0,1,0\n1,21,5,3,4,0,0,2\n2,21,5,3,4,0,0,0\n");
  CHECK_FALSE(rows.at(0).has_vertex);
  CHECK(rows.at(1).has_vertex);
  CHECK(rows.at(2).has_vertex);
  CHECK_FALSE(parse(weighted_lhe).at(0).has_vertex);
}

TEST_CASE("a row of zeros is no particle") {
  CHECK(count_particles(parse("event,pdg,E,px,py,pz\n0,21,5,3,4,0\n0,0,0,0,0,0\n")) == 1);
  const std::string jetscape =
      replaced(case_text("v3_vertex.dat"), "1 21 0 100 -100 0 0", "1 0 0 0 0 0 0");
  CHECK(count_particles(parse(jetscape)) == 1);
  CHECK(warnings_of(reader_of(jetscape)).empty());
  CHECK(count_particles(parse(replaced(case_text("powheg_no_sigma.lhe"),
                                       "21 1 1 2 501 504 100 0 0 100", "0 1 0 0 0 0 0 0 0 0"))) ==
        2);
}

TEST_CASE("POWHEG's file" * doctest::test_suite("real data")) {
  const auto samples = samples_of(reader_of(real_text("powheg_trijet.lhe.gz")));
  REQUIRE(samples.size() == 1);
  CHECK(samples[0].cross_section.value == near(1.238e11, 5e-4));
  CHECK(samples[0].cross_section.error == near(7.344795e10, 1e-6));
}
