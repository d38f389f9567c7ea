// Sends partons or whole events through a medium.

#include "run.hpp"

int main(int argc, char** argv) {
  using namespace programs;
  const Usage usage{
      "Sends a parton, or events from files, through a quark-gluon plasma. Units are GeV and fm.",
      "  lbt-run --energy 100 --temperature 0.4 --time 8 --jets 0.3\n"
      "  lbt-run --parton b --energy 20 --radiation --medium glauber --time end\n"
      "  lbt-run --input pp.hepmc3.gz --formation-times shower --medium evolution_all_xyeta.dat "
      "\\\n"
      "          --draw-vertex --time end --radiation --heavy-quarks --alpha-s 0.22 \\\n"
      "          --jets 0.4 --max-rapidity 2.8 --jet-bins 100,141,200,282,400,1000\n"
      "  lbt-run --input - --output - --output-format hepmc3 < pp.hepmc3 > AA.hepmc3\n"
      "  lbt-run --first-event 1000000 --events 1000000 --summary shard1.json",
      run_options()};
  return run_program(argc, argv, usage, [](const Arguments& arguments) {
    const Settings settings = to_settings(arguments);
    Run run{settings};
    run.report(run.simulate());
  });
}
