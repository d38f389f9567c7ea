#include "event_files.hpp"

#ifdef LBT_HAS_HEPMC3
#include <HepMC3/Setup.h>

#include <lbt/io/hepmc.hpp>
#endif

namespace programs {

lbt::EventReader open_events(const std::string& path, const lbt::ReadOptions& options) {
#ifdef LBT_HAS_HEPMC3
  // What it would print, we report in our own line.
  HepMC3::Setup::set_print_errors(false);
  HepMC3::Setup::set_print_warnings(false);
  HepMC3::Setup::set_debug_level(0);
  return lbt::HepMCEventReader{path, options};
#else
  return lbt::EventReader{path, options};
#endif
}

lbt::EventFormat output_format(const std::string& path) {
  const std::string extension =
      lbt::detail::lower_case(std::filesystem::path{path}.extension().string());
  if (extension == ".csv") return lbt::csv_format;
  if (extension == ".dat") return lbt::jetscape_format;
  if (extension != ".hepmc" && extension != ".hepmc3") {
    lbt::detail::fail("--output must end in .csv, .dat, .hepmc or .hepmc3, but is '", path, "'");
  }
#ifdef LBT_HAS_HEPMC3
  return lbt::hepmc3_format;
#else
  lbt::detail::fail("--output '", path, "' needs HepMC3, which this program was built without");
#endif
}

}  // namespace programs
