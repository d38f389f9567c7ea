
#include "io/files.hpp"
#include "support/physics.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

const std::string clean_table =
    "event,pdg,E,px,py,pz\n0,21,6.5,2.5,0,-6e+00\n0,-2,5,3,4,0\n1,22,1.5,0,1.5,0\n";
const std::string bare_table = "21 6.5 2.5 0 -6e+00\n-2 5 3 4 0\n# 0 2\n22 1.5 0 1.5 0\n# 1 1\n";
const ReadOptions bare_columns{.columns = "pdg,E,px,py,pz"};

std::string utf16(const std::string& ascii, bool big_endian) {
  std::string bytes;
  for (const char c : ascii) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

/// `table` has commas or single spaces between its fields.
std::vector<std::string> as_people_save(const std::string& table, const std::string& comma) {
  const std::string semicolons = replaced(table, comma, ";");
  const std::string quoted =
      '"' + replaced(replaced(table, comma, '"' + comma + '"'), "\n", "\"\n\"");
  return {"\xef\xbb\xbf" + table,
          "\xff\xfe" + utf16(table, false),
          "\xfe\xff" + utf16(table, true),
          utf16(table, false),
          replaced(table, "\n", "\r\n"),
          replaced(table, "\n", "\r"),
          replaced(table, comma, "\t"),
          replaced(table, comma, "   "),
          replaced(table, comma, " , "),
          semicolons,
          replaced(semicolons, ".", ","),
          replaced(replaced(table, comma, "\t"), ".", ","),
          replaced(replaced(table, comma, " "), ".", ","),
          replaced(semicolons, "\n", ";;\n;;;\n"),
          replaced(table, "e+00", "D+00"),
          replaced(table, "-", "\xe2\x88\x92"),
          replaced(table, "21", "2.1e+01"),
          quoted,
          replaced(quoted, ".", ","),
          replaced(table, "\n", "\n\n  \n"),
          "Run 7, made in 2024 by M\xfcller\n\n" + table,
          table.substr(0, table.size() - 1)};
}

}  // namespace

TEST_CASE("a table reads as it stands") {
  const std::vector<EventRecord> events = parse(clean_table);
  REQUIRE(events.size() == 2);
  CHECK(events[0].partons.size() == 2);
  CHECK(events[0].partons[0].momentum == FourVector{6.5, 2.5, 0, -6});
  CHECK(events[0].partons[1].flavour == anti(up));
  CHECK(events[1].number == 1);
  CHECK(events[1].weight == 1);
}

TEST_CASE("a table as people save it gives the same events") {
  const std::string expected = formatted(parse(clean_table));
  for (const std::string& variant : as_people_save(clean_table, ",")) {
    CAPTURE(variant);
    CHECK(formatted(parse(variant)) == expected);
  }
  for (const std::string& variant : as_people_save(bare_table, " ")) {
    CAPTURE(variant);
    CHECK(formatted(parse(variant, bare_columns)) == expected);
  }
  for (const char* header :
       {"EVENT,PID,Energy,Px,PY,p_z", "# event, id, E [GeV], px (GeV/c), py, pz",
        "event pdg E [GeV] px[GeV] py pz",
        "Final partons (pdg, E, px, py, pz)\nevent,pdg,E,px,py,pz",
        "Run 3: 5020 100 120\nevent,pdg,E,px,py,pz",
        "# columns are event pdg E px py pz\nevent,pdg,E,px,py,pz"}) {
    CHECK(formatted(parse(replaced(clean_table, "event,pdg,E,px,py,pz", header))) == expected);
  }
  CHECK(formatted(parse("pz,note,py,px,E,pdg,event\n-6,\"a, "
                        "b\",0,2.5,6.5,21,0\n0,,4,3,5,-2,0\n0,c,1.5,0,1.5,22,1")) == expected);
  CHECK(
      parse("pdg;E (MeV);px (MeV);py (MeV);pz (MeV)\n21;5000;3000;4000;0")[0].partons[0].momentum ==
      FourVector{5, 3, 4, 0});
}

TEST_CASE("a file of one event with no final newline is that event") {
  CHECK(parse("21 5 3 4 0", bare_columns).at(0).partons.size() == 1);
  CHECK(parse("21 5 3 4 0\n# 7 1", bare_columns).at(0).number == 7);
  CHECK(parse("pdg,E,px,py,pz\n21,5,3,4,0").size() == 1);
}

TEST_CASE("what may not be meant gives a warning") {
  CHECK(warnings_of(reader_of(clean_table)).empty());
  const std::string all =
      warnings_of(reader_of("n,pdg,col,E,px,py,pz,weight\n0,21,1,5,3,4,0,1e-5"));
  for (const char* doubt : {"not used: 'n', 'col'", "one event", "'event_weight'"}) {
    CHECK(all.find(doubt) != std::string::npos);
  }
}

TEST_CASE("negative partons, by energy, weight or origin") {
  for (const char* table : {"pdg,E,px,py,pz\n21,-5,-3,-4,0", "pdg,E,px,py,pz,weight\n21,5,3,4,0,-1",
                            "pdg,E,px,py,pz,origin\n21,5,3,4,0,Negative"}) {
    const Parton parton = parse(table).at(0).partons.at(0);
    CHECK(parton.weight == -1);
    CHECK(parton.origin == Origin::negative);
    CHECK(parton.momentum == FourVector{5, 3, 4, 0});
  }
}

TEST_CASE("an event that a weight column makes all negative gives a warning") {
  CHECK(contains(warnings_of(EventReader{case_file("nlo_weight.csv")}), "'event_weight'"));
  CHECK(warnings_of(reader_of("event,pdg,E,px,py,pz,weight\n0,21,5,3,4,0,1\n0,1,1,1,0,0,-1"))
            .empty());
}

TEST_CASE("a status column tells holes, and what is not final") {
  CHECK(total_momentum(read_all(EventReader{case_file("status_column.csv")}).at(0).partons).e() ==
        48);

  const auto table = [](std::initializer_list<int> statuses) {
    std::string text = "event,pdg,status,E,px,py,pz\n";
    for (int energy = 1; const int status : statuses) {
      text += detail::text("0,21,", status, ',', energy, ',', energy, ",0,0\n");
      energy *= 10;
    }
    return text;
  };
  const auto energy = [](const std::string& text, const ReadOptions& options = {}) {
    return total_momentum(parse(text, options).at(0).partons).e();
  };
  CHECK(energy(table({62, -51, 51, -23})) == 101);  // Pythia
  CHECK(energy(table({1, 51, 1, 4, 2})) == 101);    // HepMC
  CHECK(energy(table({1, 51, 1})) == 101);
  CHECK(energy(table({-1, 0, 1, -13})) == 109);  // JETSCAPE
  CHECK(energy(table({1, 51, 1, 4}), {.status = 51}) == 10);
  const std::string head = "event,pdg,status,E,px,py,pz\n";
  CHECK(energy(head + "0,21,-1,9,0,0,9\n0,21,-1,9,0,0,-9\n0,21,1,9,9,0,0\n0,21,1,9,-9,0,0\n") ==
        18);
  CHECK(energy(table({-1, 1})) == 9);  // a hole, as it is not along the beam
  CHECK(parse("pdg,E,px,py,pz,pt,y\n21,5,3,0,4,3,1.1\n").at(0).partons.at(0).position.y() == 0);
  for (const std::string& mixed : {table({0, 2, -1}), table({1, 23}) + "1,21,23,5,5,0,0\n"}) {
    CHECK(contains(warnings_of(reader_of(mixed)), "no one numbering"));
  }
  CHECK(!contains(warnings_of(reader_of(table({1, 51, 4}))), "no one numbering"));
  CHECK(parse(table({-51})).at(0).partons.empty());
  CHECK(contains(warnings_of(reader_of(table({62, -51}))), "not final"));
  CHECK_ERROR("with a status column", parse(clean_table, {.status = 1}));
}

TEST_CASE("momenta by pt, eta or rapidity, phi, and mass or energy") {
  const FourVector p =
      read_all(EventReader{case_file("ptetaphi.csv")}).at(0).partons.at(0).momentum;
  CHECK(largest_component(p - massless(27.0151153, 42.0735492, 26.0547653)) < 1e-6);

  // m = 4, pt = 3 and y = ln 2, so that pz = 3.75 and E = 6.25.
  for (const char* table :
       {"pdg,pt,eta,phi,m\n5,3,1.0475930126,0,4",
        "pdg,pT [MeV/c],eta,phi [rad],E\n5,3000,1.0475930126,0,6.25",
        "pdg,pt,y,phi,mass [GeV/c^2]\n5,3,0.6931471806,0,4",
        "pdg,pt,rapidity,phi,E\n5,3,0.6931471806,0,6.25", "pdg,px,py,pz,m\n5,3,0,3.75,4",
        "pdg,E,px,py,pz,pt,eta,phi,m\n5,6.25,3,0,3.75,x,inf,x,x"}) {
    CAPTURE(table);
    const Parton parton = parse(table).at(0).partons.at(0);
    CHECK(largest_component(parton.momentum - FourVector{6.25, 3, 0, 3.75}) < 1e-9);
    CHECK(parton.position == FourVector{});
  }
  CHECK_ERROR("'phi' is missing", parse("pdg,pt,eta,m\n21,5,0,0"));
  CHECK_ERROR("line 2: pt must not be negative", parse("pdg,pt,eta,phi\n21,5,0,90"));
}

TEST_CASE("pdg wins over id, and event over entry") {
  const auto events = read_all(EventReader{case_file("id_and_pdg.csv")});
  CHECK(events.at(0).partons.at(1).flavour == up);
  CHECK(parse("pid,id,E,px,py,pz\n2,1,5,3,4,0").at(0).partons.at(0).flavour == up);
  CHECK(parse("entry,event,pdg,E,px,py,pz\n0,7,2,5,3,4,0").at(0).number == 7);
}

TEST_CASE("other formats that look like tables are refused by name") {
  for (const char* columns : {"", "t,x,y,z,_,E,px,py,pz,pdg,_,_"}) {
    CHECK_ERROR("an OSCAR file", EventReader{case_file("two.oscar"), {.columns = columns}});
    CHECK_ERROR("JetScapeWriterFinalStatePartonsAscii",
                EventReader{case_file("jetscape_full.dat"), {.columns = columns}});
  }
  CHECK_ERROR("a ROOT file", parse(std::string{"root\0\0", 6}));
}

TEST_CASE("a faulty table names the file, the line and the cause") {
  const auto with_row = [](const std::string& row) { return parse(clean_table + row); };
  CHECK_ERROR("in.txt: line 1: the file is empty", parse(""));
  CHECK_ERROR("line 1: the table has no rows", parse("pdg,E,px,py,pz\n"));
  CHECK_ERROR("found no table", parse("Dear colleague,\nhere are the events.\n"));
  CHECK_ERROR("--columns", parse(bare_table));
  CHECK_ERROR("'pz' is missing", parse("pdg,E,px,py\n21,5,3,4"));
  CHECK_ERROR("two columns mean 'pdg'", parse("pdg,pdg_id,E,px,py,pz\n0,21,5,3,4,0"));
  CHECK_ERROR("'E [TeV]'", parse("pdg,E [TeV],px,py,pz\n21,5,3,4,0"));
  CHECK_ERROR("line 5: the row has 4 values", with_row("1,21,5,3"));
  CHECK_ERROR("decimal commas need quotes", with_row("1,21,5,5,3,4,0"));
  CHECK_ERROR("line 5: px is '1,234', but earlier numbers have '.'",
              with_row("1,21,5,\"1,234\",4,0"));
  CHECK_ERROR("line 5: py must be a number, but is ''", with_row("1,21,5,3,,0"));
  CHECK_ERROR("'nan'", with_row("1,21,nan,3,4,0"));
  CHECK_ERROR("line 5: E = 3 is clearly below |p|", with_row("1,21,3,5,4,0"));
  CHECK_ERROR("unknown flavour", with_row("1,0,5,3,4,0"));
  CHECK_ERROR("'2.5'", with_row("1,2.5,5,3,4,0"));
  CHECK_ERROR("no direction", with_row("1,21,5,0,0,0"));
  CHECK_ERROR("second header", with_row("event,pdg,E,px,py,pz\n1,21,5,3,4,0"));
  CHECK_ERROR("event 0 follows event 1", with_row("0,21,5,3,4,0"));
  CHECK_ERROR("line 5: the line passes the limit", with_row(std::string(200000, '1')));
  CHECK_ERROR("line 3: the event passes the limit of 1 ", parse(clean_table, {.max_particles = 1}));
  CHECK_ERROR("gzip", parse("\x1f\x8b\x08"));
  CHECK_ERROR("not a text file", parse(std::string{"abc\0def", 7}));
  CHECK_ERROR("cut off inside a UTF-16", parse(utf16(clean_table, false) + "1"));
  CHECK_ERROR("no_such_file: cannot be opened", EventReader{"no_such_file"});
}

TEST_CASE("named columns must fit the file") {
  CHECK_ERROR("unknown column 'spin'", parse(bare_table, {.columns = "pdg,E,px,py,spin"}));
  CHECK_ERROR("5 values, but 6 columns", parse(bare_table, {.columns = "pdg,E,px,py,pz,_"}));
  CHECK_ERROR("clearly below", parse(bare_table, {.columns = "pdg,px,py,E,pz"}));
  CHECK_ERROR("another unit", parse("# pdg E[MeV] px py pz\n" + bare_table, bare_columns));
  CHECK_ERROR("line 1: this is neither",
              parse("21 ***** ***** 0 *****\n" + bare_table, bare_columns));
  CHECK_ERROR("line 2: an event must end",
              parse("21 5 3 4 0\n# event 1\n21 5 3 4 0", bare_columns));
  CHECK_ERROR("the header has 'E'", parse(clean_table, {.columns = "event,pdg,px,py,pz,E"}));
  CHECK_ERROR("only to HepMC", parse(clean_table, {.status = 1}));
  CHECK(parse(clean_table, {.columns = "_,pdg,E,px,py,pz"}).size() == 1);
}

TEST_CASE("a table with closing lines, cut anywhere in its last event, is refused") {
  for (std::size_t size = bare_table.find("22") + 1; size + 1 < bare_table.size(); ++size) {
    CHECK_ERROR("in.txt: line", parse(bare_table.substr(0, size), bare_columns));
  }
  CHECK_ERROR("counts 3 particles, but 2",
              parse(replaced(bare_table, "# 0 2", "# 0 3"), bare_columns));
}

TEST_CASE("putting partons on shell keeps their momentum, and leaves the others") {
  Event event{{.momentum = {7, 3, 4, 0}},
              {.flavour = {4}, .momentum = {7, 3, 4, 0}},
              {.momentum = {5.5, 0, 0, 5}, .weight = -1}};
  CHECK(put_on_shell(event) == 1.5);
  CHECK(event[0].momentum == FourVector{5, 3, 4, 0});
  CHECK(event[1].momentum.e() == 7);
}

TEST_CASE("the Pythia showers" * doctest::test_suite("real data")) {
  const auto events = read_all(
      EventReader{real_data("pythia8_showers.txt"), {.columns = "pdg,E,px,py,pz,formation_time"}});
  CHECK(events.size() == 10);
  CHECK(count_particles(events) == 810);
  CHECK(events[0].partons[2].formation_time == 461.152);
}
