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
    std::uint64_t events = 0;
    lbt::CrossSection cross_section{};  ///< the latest
  };

  /// Opens the first, and makes sure that the others exist.
  InputFiles(std::vector<std::string> paths, lbt::ReadOptions options);

  bool read(lbt::EventRecord& record);

  const std::vector<File>& opened() const { return opened_; }
  std::set<std::string> warnings() const;

 private:
  void open_next();

  std::vector<std::string> paths_;
  lbt::ReadOptions options_;
  std::vector<File> opened_;
  std::optional<lbt::EventReader> reader_;
  std::set<std::string> warnings_;
};

/// By an ending such as ".csv", in any case. Empty if there is no such format.
std::optional<lbt::EventFormat> format_with_ending(std::string ending);

/// A hydrodynamic file or folder. Adds what a user should know of it to `warnings`.
lbt::Grid read_medium(const std::string& path, double critical_temperature,
                      std::vector<std::string>& warnings);

}  // namespace programs
