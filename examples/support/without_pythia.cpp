#include "messages.hpp"
#include "pythia.hpp"

namespace programs {
namespace {

[[noreturn]] void refuse(const std::string& option) {
  fail(option, " needs Pythia 8.310 or later, which this program was built without: run ",
       "'sh cmake/quickstart.sh collide', or configure with -DPYTHIA8_ROOT=<its prefix>");
}

}  // namespace

Generator start_pythia(const lbt::PythiaCard& card) {
  refuse("--pythia " + card.name);
}

lbt::AnyHadroniser start_hadroniser(const lbt::PythiaCard& /*card*/,
                                    const std::vector<lbt::Flavour>& /*undecayed*/) {
  refuse("--hadronise");
}

}  // namespace programs
