// The R_AA of jets of partons in central Pb+Pb, against the radius.

#include <lbt/jets/jet_finder.hpp>
#include <lbt/measure/analysis.hpp>
#include <lbt/parallel/file_loop.hpp>
#include <lbt/quench/quench.hpp>

#include "data_files.hpp"
#include "figure.hpp"
#include "jet_banner.hpp"
#include "physics.hpp"
#include "toy_dijets.hpp"

using namespace figures;

namespace {

constexpr std::array radii{0.2, 0.3, 0.4, 0.6, 0.8, 1.0};
constexpr double min_pt = 400;
constexpr double impact_parameter = 3.3;

/// The user's events, or else the toy's.
class Events {
 public:
  explicit Events(const programs::Arguments& arguments)
      : toy_{arguments.count("seed"), 0.75 * min_pt} {
    if (!arguments.given("input")) return;
    files_.emplace(arguments.texts("input"),
                   lbt::ReadOptions{.formation_times = arguments.given("shower-times")
                                                           ? lbt::FormationTimes::shower
                                                           : lbt::FormationTimes::input});
  }

  bool read(lbt::EventRecord& record) { return files_ ? files_->read(record) : toy_.read(record); }

 private:
  programs::ToyDijets toy_;
  std::optional<programs::InputFiles> files_;
};

/// Each radius has a bin, which counts the jets up to 1 TeV.
void count_jets(const lbt::FinalState& state, lbt::PairedHistogram& by_radius) {
  for (std::size_t i = 0; i < radii.size(); ++i) {
    for (const lbt::Jet& jet : state.jets({radii[i], min_pt, 2})) {
      if (jet.pt() < 1000) by_radius.fill(state.stage(), static_cast<double>(i) + 0.5);
    }
  }
}

void add_model(Driver& driver, const lbt::Grid& medium, const std::string& model,
               const programs::Physics& physics) {
  const lbt::Quench quench{lbt::MediumEnsemble{std::vector{medium}},
                           transports_for(physics),
                           {.draw_vertex = lbt::DrawVertex::always}};
  const lbt::PairedHistogram bins{lbt::linear_edges(radii.size(), 0, radii.size())};
  const lbt::Analysis analysis{"jets", count_jets, lbt::Named{"radius", bins}};
  const auto measure = [&](lbt::EventRecord& record, lbt::RandomStream& rng, std::uint64_t) {
    const lbt::QuenchedEvent event = quench(record, rng);
    return analysis(lbt::final_states(event, lbt::anti_kt_jets));
  };

  Events events{driver.arguments()};
  lbt::EventLoop loop = driver.loop(1.5e4);
  if (driver.arguments().given("input") && driver.arguments().given("full")) {
    loop = programs::shown_loop(/*all events*/ 0, loop.seed, loop.threads);
  }
  lbt::Histograms sums = analysis.empty();
  lbt::process_events(events, loop, measure, [&](const lbt::Histograms& one) { sums += one; });
  for (std::size_t i = 0; i < radii.size(); ++i) {
    if (const std::optional<lbt::Estimate> raa = sums["radius"].ratio(i)) {
      driver.series("raa_radius", "0-10%", model).add({radii[i]}, *raa);
    }
  }
}

void add_models(Driver& driver) {
  const programs::Arguments& arguments = driver.arguments();
  const lbt::Grid medium = arguments.given("central")
                               ? programs::read_medium(arguments.text("central"))
                               : lbt::glauber_medium({.impact_parameter = impact_parameter});
  programs::Physics physics{arguments.number("alpha-s"), true, lbt::QuarkMasses{}};
  add_model(driver, medium, "all", physics);
  physics.options.response = lbt::Response::shower;
  add_model(driver, medium, "no recoils", physics);

  // The picture says what it was made of.
  const std::string source =
      label(arguments.given("input") ? "" : "toy dijets, ",
            arguments.given("central") ? "hydrodynamics"
                                       : label("Glauber medium, b = ", impact_parameter, " fm"));
  driver.series("raa_radius", "0-10%", "source: " + source).add({}, {physics.alpha_s});
}

}  // namespace

int main(int argc, char** argv) {
  const auto body = [](Driver& driver) {
    if (driver.arguments().given("shower-times") && !driver.arguments().given("input")) {
      programs::fail("--shower-times applies only with --input");
    }
    for (const std::string& path : driver.arguments().texts("input")) {
      if (path == "-") programs::fail("the events are read several times, so --input cannot be -");
    }
    if (driver.arguments().given("peripheral")) {
      programs::warn("--peripheral is not used: against_data --medium PbPb_30-40=PATH takes it");
    }
    const std::string banner = programs::take_fastjet_banner();
    add_models(driver);
    std::cerr << banner;
  };
  using programs::Kind;
  return run(argc, argv,
             "The R_AA of jets in Pb+Pb at 5 TeV against their radius, as CMS measures it.", body,
             {{"input", "FILE ...", "", "p+p events in place of toy dijets; --full takes them all",
               Kind::text, programs::Arity::files},
              {"shower-times", "", "", "take formation times from the HepMC input's history"},
              {"central", "PATH", "", "the 0-10% medium, in place of Glauber's"},
              {"peripheral", "PATH", "", "not used: against_data has R_AA against pT"},
              {"alpha-s", "A", "0.22", "the strong coupling", Kind::positive}});
}
