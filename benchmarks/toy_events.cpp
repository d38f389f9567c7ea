// Writes toy dijets to a file, as the stand-in for a generator's. Usage: toy-events FILE COUNT

#include <fstream>
#include <string>

#include "toy_dijets.hpp"

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  std::ofstream file{argv[1]};
  file << "event,pdg,E,px,py,pz,formation_time,event_weight\n";
  programs::ToyDijets dijets;
  lbt::EventRecord record;
  for (long left = std::stol(argv[2]); left > 0 && dijets.read(record); --left) {
    for (const lbt::Parton& parton : record.partons) {
      const lbt::FourVector& p = parton.momentum;
      file << record.number << ',' << parton.flavour << ',' << p.e() << ',' << p.px() << ','
           << p.py() << ',' << p.pz() << ',' << parton.formation_time << ',' << record.weight
           << '\n';
    }
  }
  return file.flush() ? 0 : 1;
}
