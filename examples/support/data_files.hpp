#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include <lbt/io/event_reader.hpp>
#include <lbt/io/event_writer.hpp>
#include <lbt/medium/grid.hpp>

// The formats that this build has, plain or compressed.

namespace programs {

/// The events of several files, one file after the other.
class InputFiles {
 public:
  /// A file, as far as it has been read.
  struct File {
    std::string path;
    std::string fingerprint;
    std::vector<lbt::InputSample> samples{};
  };

  /// Opens the first, and makes sure that the others exist.
  InputFiles(std::vector<std::string> paths, lbt::ReadOptions options);

  /// The record's `sample` counts on through the files.
  bool read(lbt::EventRecord& record);

  std::vector<File> opened() const;
  const lbt::EventRecord* peek() { return reader_.value().peek(); }
  std::set<std::string> warnings() const;

 private:
  void open_next();

  std::vector<std::string> paths_;
  lbt::ReadOptions options_;
  std::vector<File> opened_;
  std::size_t earlier_samples_ = 0;
  std::optional<lbt::EventReader> reader_;
  std::set<std::string> warnings_;
};

struct FormatOptions {
  bool samples = false;   ///< a table says which sample an event is of
  bool sites = false;     ///< and where it took place
  bool positions = true;  ///< only HepMC can go without
  std::vector<std::string> weight_names{};
};

/// By an ending such as ".csv", in any case. Empty if there is no such format.
std::optional<lbt::EventEncoder> format_with_ending(std::string ending,
                                                    const FormatOptions& options);

/// A hydrodynamic file or folder. Adds what a user should know of it to `warnings`.
lbt::Grid read_medium(const std::string& path, double critical_temperature,
                      std::vector<std::string>& warnings);
/// The same at the usual critical temperature. It prints the warnings.
lbt::Grid read_medium(const std::string& path);

}  // namespace programs
