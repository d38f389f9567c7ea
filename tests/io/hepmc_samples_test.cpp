// Weights, cross sections, samples and vertices in HepMC, in and out.

#include <HepMC3/GenCrossSection.h>

#include "io/hepmc_files.hpp"

using namespace lbt;
using namespace lbt::test;

namespace {

/// The text again, through our writer with all its weights.
std::string rewritten(const std::string& text, const ReadOptions& options = {}) {
  auto reader = reader_of<HepMCEventReader>(text, options);
  const EventEncoder encoder = hepmc3_encoder({.weight_names = reader.weight_names()});
  return formatted(read_all(std::move(reader)), encoder);
}

}  // namespace

TEST_CASE("the nominal weight is found by its name") {
  const std::string text = case_text("nominal_weight.hepmc");
  for (const std::string name : {"Weight", "DEFAULT", "Nominal", "0", ""}) {
    const auto events = parse_hepmc(replaced(text, "\"Weight\"", '"' + name + '"'));
    CHECK(events.at(0).weight == 300);  // so the mean of 50 and 150 GeV is 75
    CHECK(events.at(1).weight == 100);
  }
  CHECK(parse_hepmc(replaced(text, "\"Weight\"", "\"Other\"")).at(1).weight == 0.001);
  CHECK(parse_hepmc(text, {.weight = "NTrials"}).at(1).weight == 2);
  CHECK_ERROR("no weight 'MUR2', only MEWeight, NTrials, Weight",
              parse_hepmc(text, {.weight = "MUR2"}));

  const std::string version3 = case_text("two_weights.hepmc3");
  for (const char* names : {"MUR2\\|Default", "MUR 2\\|", "MUR2 Default"}) {
    CHECK(parse_hepmc(replaced(version3, "MUR2\\|Default", names)).at(0).weight == 5);
  }
  const std::string misnamed = replaced(version3, "MUR2\\|Default", "Default");
  CHECK(parse_hepmc(misnamed, {.weight = "1"}).at(0).weight == 5);
  CHECK(contains(warnings_of(reader_of<HepMCEventReader>(misnamed)), "differ in number"));

  // Each listing has its own names.
  const auto joined = parse_hepmc(version3 + replaced(version3, "MUR2\\|Default", "Default\\|a"));
  CHECK(joined.at(1).weight == 2);
}

TEST_CASE("the cross section is the nominal weight's, scaled to the chosen one") {
  const std::string text = case_text("two_weights.hepmc3");
  const CrossSection varied = parse_hepmc(text, {.weight = "MUR2"}).at(0).cross_section;
  CHECK(varied.value == near(40, 1e-15));
  CHECK(varied.error == near(0.4, 1e-15));
  const std::string one_each = replaced(text, "100 1 -1 -1", "40 0.4 -1 -1 100 1");
  CHECK(parse_hepmc(one_each).at(0).cross_section.value == 100);

  for (const char* unknown : {"-1 -1", "0 0", "nan nan", "-1e9 1e9"}) {
    const CrossSection found =
        parse_hepmc(replaced(text, "100 1 ", detail::text(unknown, ' '))).at(0).cross_section;
    CHECK(found.value == 0);
    CHECK(found.error == 0);
  }
  const std::string version2 =
      replaced(case_text("jewel_gamma_blank.hepmc"), "2.3000000000000003", "-1");
  CHECK(parse_hepmc(version2).at(0).cross_section.value == 230);
  CHECK(parse_hepmc(version2).at(0).cross_section.error == 0);
}

TEST_CASE("HepMC output has all the weights, by their names") {
  const std::string text = case_text("two_weights.hepmc3");
  for (const ReadOptions& options : {ReadOptions{}, ReadOptions{.weight = "MUR2"}}) {
    HepMC3::GenEvent event = by_the_library(rewritten(text, options));
    CHECK(event.weight("MUR2") == 2);
    CHECK(event.weight("Default") == 5);
    CHECK(event.attribute<HepMC3::GenCrossSection>("GenCrossSection")->xsec() == 100);
    CHECK(event.attribute<HepMC3::GenCrossSection>("GenCrossSection")->xsec("MUR2") == 40);
  }
  const std::string from_lhe = rewritten(contents(LBT_TESTS_DIR "/fuzz/corpus/lhe/seed_weights"));
  CHECK(by_the_library(from_lhe).weight("down") == 600);
  CHECK(parse_hepmc(from_lhe, {.weight = "up"}).at(1).cross_section.value == 100);

  const std::string odd_names =
      replaced(case_text("nominal_weight.hepmc"), R"("MEWeight" "NTrials" "Weight")",
               R"("a\| b" "a\|_b" "")");
  CHECK(by_the_library(rewritten(odd_names)).run_info()->weight_names() ==
        std::vector<std::string>{"Default", "a\\|_b", "a\\|_b_2"});
  CHECK(parse_hepmc(rewritten(odd_names), {.weight = "a\\| b"}).at(0).weight == 1e-9);

  const std::string reordered = replaced(text, "MUR2\\|Default", "Weight\\|MUR2");
  CHECK(parse_hepmc(rewritten(text + reordered)).at(1).weights.values == std::vector<double>{2, 5});
  CHECK_ERROR("lacks 'MUR2'", rewritten(text + case_text("slice_low.hepmc3")));

  std::vector<EventRecord> records = parse_hepmc(text);
  records[0].weight *= 3;
  const EventEncoder encoder = hepmc3_encoder({.weight_names = *records[0].weights.names});
  CHECK(by_the_library(formatted(records, encoder)).weights() == std::vector<double>{15, 6});
  CHECK(by_the_library(formatted(records, hepmc3_format)).weights() == std::vector<double>{15});
  records[0].weights.values.pop_back();
  CHECK_ERROR("1 weights, but 2 names", formatted(records, encoder));
}

TEST_CASE("a changed weight scales its variations, but not Sherpa's count of trials") {
  std::vector<EventRecord> records = read_case("nominal_weight.hepmc");
  records[0].weight *= 2;
  const EventEncoder encoder = hepmc3_encoder({.weight_names = *records[0].weights.names});
  const HepMC3::GenEvent written = by_the_library(formatted(records, encoder));
  CHECK(written.weight("MEWeight") == 2e-9);
  CHECK(written.weight("NTrials") == 4);
  CHECK(written.weights().at(0) + written.weights().at(1) + written.weights().at(2) ==
        near(604, 1e-9));
}

TEST_CASE("each HepMC listing is a sample, and our output keeps them apart in one") {
  const std::string joined = case_text("slices_joined.hepmc3");
  CHECK(joined == case_text("slice_low.hepmc3") + case_text("slice_high.hepmc3"));
  for (const std::string& text : {joined, listing("") + joined, rewritten(joined)}) {
    CHECK(parse_hepmc(text).at(1).sample == 1);
    const auto samples = samples_of(reader_of<HepMCEventReader>(text));
    REQUIRE(samples.size() == 2);
    CHECK(samples[0].cross_section.value == 1000);
    CHECK(samples[1].cross_section.value == 10);
  }
  const std::string version2 = case_text("jewel_gamma_blank.hepmc");
  const auto samples = samples_of(
      reader_of<HepMCEventReader>(version2 + replaced(version2, "C 230 2.3000000000000003\n", "")));
  CHECK(samples.at(0).cross_section.value == 230);
  CHECK(samples.at(1).cross_section.value == 0);
}

TEST_CASE(
    "in HepMC a parton's clock starts at its vertex, and the event's vertex is the collision") {
  const std::string late = case_text("late_vertex.hepmc3");
  const EventRecord event = parse_hepmc(late).at(0);
  CHECK(event.partons.at(0).position.t() == near(5, 1e-15));
  CHECK(event.partons.at(0).formation_time == event.partons.at(0).position.t());
  CHECK_FALSE(event.has_vertex);

  const std::string plain = case_text("slice_low.hepmc3");
  CHECK_FALSE(parse_hepmc(plain).at(0).has_vertex);
  CHECK(parse_hepmc(replaced(plain, "[1,2]", "[1,2] @ 3e-12 -2e-12 0 0")).at(0).has_vertex);
  CHECK(parse_hepmc(replaced(plain, "E 0 1 4", "E 0 1 4 @ 3e-12 0 0 0")).at(0).has_vertex);
  CHECK_FALSE(read_case("vertex_smeared.hepmc3").at(0).has_vertex);
  CHECK_FALSE(read_case("jetscape_late_vertex.hepmc3").at(0).has_vertex);

  // Each beam gives a parton at the origin, and those collide elsewhere.
  CHECK(parse_hepmc(listing("E 0 3 8\nP 1 0 2212 0 0 9 9 0 4\nP 2 0 2212 0 0 -9 9 0 4\n"
                            "P 3 1 21 0 0 5 5 0 21\nP 4 1 2 0 0 4 4 0 1\nP 5 2 21 0 0 -5 5 0 21\n"
                            "P 6 2 2 0 0 -4 4 0 1\nV -3 0 [3,5] @ 3e-12 0 0 0\n"
                            "P 7 -3 21 5 0 0 5 0 1\nP 8 -3 21 -5 0 0 5 0 1\n"))
            .at(0)
            .has_vertex);

  const std::string displaced = replaced(late, "@ 0 0 0", "@ 3e-12 0 0");
  CHECK(parse_hepmc(displaced).at(0).has_vertex);
  CHECK(contains(warnings_of(reader_of<HepMCEventReader>(displaced)), "places in the medium"));
}

TEST_CASE("HepMC output without positions has one vertex") {
  std::vector<EventRecord> written = sample_events();
  CHECK(parse_hepmc(formatted(written, hepmc3_format)).at(0).has_vertex);
  const std::string text = formatted(written, hepmc3_encoder({.positions = false}));
  CHECK(by_the_library(text).vertices().size() == 1);
  CHECK_FALSE(parse_hepmc(text).at(0).has_vertex);
  for (Parton& parton : written[0].partons) parton.position = {};
  CHECK(formatted(parse_hepmc(text)) == formatted(written));
}

TEST_CASE("what hadrons decayed into has a decayed hadron for its parent, and all reads back") {
  const auto particle = [](int pdg, Origin origin, double weight, double px) {
    return Parton{{pdg}, origin, {px + 1, px, 0, 0}, {}, weight};
  };
  std::vector<EventRecord> written{
      {.partons = {particle(22, Origin::jet, 1, 1), particle(211, Origin::fragment, 1, 2),
                   particle(22, Origin::fragment, 1, 3), particle(-11, Origin::fragment, -1, 4),
                   particle(421, Origin::bottom_decay, 1, 5),
                   particle(-211, Origin::negative, -1, 6)}}};
  const HepMC3::GenEvent event = by_the_library(formatted(written, hepmc3_format));
  std::string seen;
  for (const HepMC3::ConstGenParticlePtr& made : event.particles()) {
    if (made->end_vertex()) continue;
    const HepMC3::ConstGenParticlePtr parent = made->parents().at(0);
    seen += detail::text(made->pid(), ':', made->status(), " from ", parent->pid(), ':',
                         parent->status(), ", ");
  }
  CHECK(seen ==
        "22:1 from 90:4, 211:1 from 90:4, 22:1 from 9000221:2, -11:3 from 9000221:2, "
        "421:1 from 10511:2, -211:3 from 90:4, ");

  written[0].partons[2].position = {1, 0, 0, 0};
  for (const EventFormat& format : {hepmc3_format, csv_format}) {
    CHECK(formatted(parse_hepmc(formatted(written, format))) == formatted(written));
  }
}

TEST_CASE("Sherpa's 146 weights" * doctest::test_suite("real data")) {
  const std::string text = real_text("sherpa_weights.hepmc.gz");
  for (const std::string& either : {text, rewritten(text)}) {
    const InputSample nominal = samples_of(reader_of<HepMCEventReader>(either)).at(0);
    CHECK(nominal.sum_of_weights == near(21640.71190878649, 1e-12));
    CHECK(nominal.cross_section.value == 721.3570636263);
    const InputSample varied =
        samples_of(reader_of<HepMCEventReader>(either, {.weight = "MUR2_MUF1_PDF261000"})).at(0);
    CHECK(varied.cross_section.value ==
          near(721.3570636263 * 21348.04427705641 / 21640.71190878649, 1e-12));
  }
  CHECK(by_the_library(rewritten(text)).run_info()->weight_names().size() == 146);
}
