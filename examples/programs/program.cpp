#include "run.hpp"

int lbt::Program::run(int argc, char** argv) const {
  using namespace programs;
  const Usage usage = usage_of(
      *this, "Sends a parton, or whole events, through a quark-gluon plasma. Units are GeV and fm.",
      "  lbt-run --energy 100 --temperature 0.4 --time 8 --jets 0.3\n"
      "  lbt-run --parton b --energy 20 --radiation --medium ideal --nucleus Au --sqrt-s 200 \\\n"
      "          --centrality 0-10 --time end\n"
      "  lbt-run --pythia dijets.cmnd --medium ideal --centrality 0-10 --time end --radiation \\\n"
      "          --heavy-quarks --running-coupling 0.2 --hadronise --analysis jets,shape\n"
      "  lbt-run --input pthat*.hepmc3.gz --slices --formation-times shower --time end \\\n"
      "          --medium evolution_all_xyeta.dat --draw-vertex --jets 0.4 --jet-bins 100,200\n"
      "  lbt-run --input - --output - --output-format hepmc3 < pp.hepmc3 > AA.hepmc3\n"
      "  lbt-run --first-event 1000000 --events 1000000 --summary shard1.json");
  return run_program(argc, argv, usage, [&](const Arguments& arguments) {
    const Settings settings = to_settings(*this, arguments);
    Run whole{settings};
    whole.report(whole.simulate());
  });
}
