#include "data_files.hpp"

#include <cctype>
#include <filesystem>
#include <sstream>
#ifdef LBT_HAS_HEPMC3
#include <HepMC3/Setup.h>

#include <lbt/io/hepmc.hpp>
#endif
#include <lbt/io/hydro.hpp>

#include "messages.hpp"
#include "streams.hpp"

namespace programs {
namespace {

#ifdef LBT_HAS_HEPMC3
using Reader = lbt::HepMCEventReader;
#else
using Reader = lbt::EventReader;
#endif

lbt::HydroFile read_any_hydro(const std::string& path, double critical_temperature) {
  if (std::filesystem::is_directory(path)) return lbt::read_hydro(path, critical_temperature);
  Input input = open_input(path);
  if (input.is_plain_file) return lbt::read_hydro(path, critical_temperature);
  constexpr std::size_t largest = std::size_t{1}
                                  << 31;  // its readers seek, so it is held in memory
  std::istringstream unpacked{read_whole(input, largest)};
  return lbt::read_hydro(unpacked, input.name, critical_temperature);
}

}  // namespace

InputFiles::InputFiles(std::vector<std::string> paths, lbt::ReadOptions options)
    : paths_{std::move(paths)}, options_{std::move(options)} {
#ifdef LBT_HAS_HEPMC3
  // What it would print, we report in our own line.
  HepMC3::Setup::set_print_errors(false);
  HepMC3::Setup::set_print_warnings(false);
  HepMC3::Setup::set_debug_level(0);
#endif
  for (const std::string& path : paths_) {
    std::error_code ignored;
    if (path != "-" && !std::filesystem::exists(path, ignored)) open_input(path);  // it says why
  }
  open_next();
}

void InputFiles::open_next() {
  if (reader_) {
    warnings_ = warnings();
    opened_.back().samples = reader_->samples();
    earlier_samples_ += opened_.back().samples.size();
  }
  reader_.reset();
  const std::string& path = paths_.at(opened_.size());
  Input input = open_input(path);
  for (const File& earlier : opened_) {
    if (earlier.fingerprint != input.fingerprint) continue;
    warnings_.insert(path + " repeats the events of " + earlier.path +
                     ", so the errors are too small");
    break;
  }
  opened_.push_back({path, input.fingerprint});
  if (input.is_plain_file) {
    reader_.emplace(Reader{path, options_});
  } else {
    reader_.emplace(Reader{std::move(input.stream), input.name, options_});
  }
}

bool InputFiles::read(lbt::EventRecord& record) {
  while (!reader_->read(record)) {
    if (opened_.size() == paths_.size()) return false;
    open_next();
  }
  record.sample += earlier_samples_;
  return true;
}

std::vector<InputFiles::File> InputFiles::opened() const {
  std::vector<File> files = opened_;
  if (reader_) files.back().samples = reader_->samples();
  return files;
}

std::set<std::string> InputFiles::warnings() const {
  std::set<std::string> all = warnings_;
  all.insert(reader_->warnings().begin(), reader_->warnings().end());
  return all;
}

std::optional<lbt::EventEncoder> format_with_ending(std::string ending,
                                                    const FormatOptions& options) {
  for (char& c : ending) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (ending != ".hepmc" && ending != ".hepmc3") {
    if (ending != ".csv" && ending != ".dat") return std::nullopt;
    if (!options.positions) {
      fail("--without-positions is not applicable to ", ending, ": it applies only to HepMC");
    }
    if (ending == ".dat") return lbt::jetscape_format;
    return lbt::csv_encoder({options.sites, options.samples});
  }
#ifdef LBT_HAS_HEPMC3
  return lbt::hepmc3_encoder({options.weight_names, options.positions});
#else
  fail("writing ", ending, " needs HepMC3, which this program was built without");
#endif
}

lbt::Grid read_medium(const std::string& path, double critical_temperature,
                      std::vector<std::string>& warnings) {
  lbt::HydroFile file = read_any_hydro(path, critical_temperature);
  warnings.insert(warnings.end(), file.warnings.begin(), file.warnings.end());
  return file.grid;
}

lbt::Grid read_medium(const std::string& path) {
  const lbt::HydroFile file = read_any_hydro(path, lbt::default_critical_temperature);
  for (const std::string& doubt : file.warnings) warn(doubt);
  return file.grid;
}

}  // namespace programs
