#pragma once

#include <filesystem>
#include <istream>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <lbt/io/output_file.hpp>

#include "compression.hpp"

// Files as the programs take them: plain or compressed, and - for standard input and output.

namespace programs {

struct Input {
  std::string name;  ///< for messages
  /// The unpacked bytes. Reading throws, naming the file, if they are corrupt or cut off.
  std::unique_ptr<std::istream> stream;
  /// A hash of the first unpacked megabyte, which knows a file under any name and packing.
  std::string fingerprint;
  bool is_plain_file = false;  ///< so it can be opened again by its path, and allows seeking
};

Input open_input(const std::string& path);

/// All that is left in it. Throws beyond `limit` bytes.
std::string read_whole(Input& input, std::size_t limit);

/// Standard input, a pipe or a device, which can be read only once.
inline bool is_stream(const std::string& path) {
  std::error_code ignored;
  return path == "-" || std::filesystem::is_other(path, ignored);
}

/// Like lbt::OutputFile, it appears whole or not at all.
class Output {
 public:
  /// Compressed if the name ends in .gz or .xz.
  explicit Output(const std::string& path);
  Output(const std::string& path, Compression compression);

  void write(std::string_view text);
  /// Its last text, which `commit` writes.
  Output& end_with(std::string text);
  /// With a mark, it goes beside its name as in `OutputFile::commit_apart`. Returns the file's
  /// name, which is empty for a stream. Throws if the disk is full.
  std::string commit(const std::string& mark = "");

 private:
  void pack(std::string_view text, bool last);
  void put(std::string_view bytes);

  std::string name_;
  std::string last_;
  std::unique_ptr<Codec> codec_;
  std::optional<lbt::OutputFile> file_;  // or else standard output
};

}  // namespace programs
