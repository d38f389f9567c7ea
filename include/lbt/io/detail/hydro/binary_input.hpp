#pragma once

#include <array>
#include <cerrno>
#include <cstddef>
#include <filesystem>
#include <fstream>
#include <istream>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include <lbt/core/errors.hpp>

namespace lbt::detail {

inline std::unique_ptr<std::istream> open_input(const std::filesystem::path& path) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    fail<FileError>(path.string(), ": is a folder, not a file");
  }
  auto file = std::make_unique<std::ifstream>(path, std::ios::binary);
  if (!*file) {
    fail<FileError>(path.string(), ": cannot be opened: ", std::generic_category().message(errno));
  }
  return file;
}

/// Reads up to `size` bytes, and fewer only at the end. It asks the stream's buffer itself, since
/// the stream would swallow its exception, and with it the reason.
inline std::size_t read_bytes(std::istream& stream, const std::string& name, char* bytes,
                              std::size_t size) {
  if (stream.fail()) fail<FileError>(name, ": cannot be read");
  try {
    return static_cast<std::size_t>(
        stream.rdbuf()->sgetn(bytes, static_cast<std::streamsize>(size)));
  } catch (const std::exception& error) {
    stream.exceptions({});
    stream.setstate(std::ios::badbit);
    if (std::string_view{error.what()}.starts_with(name + ':')) throw FileError{error.what()};
    fail<FileError>(name, ": cannot be read: ", error.what());
  }
}

inline constexpr std::string_view hdf5_signature = "\x89HDF\r\n\x1a\n";

/// Names what a file is, if its first bytes show something that none of our parsers takes.
inline void refuse_by_signature(std::string_view start, const std::string& name) {
  using namespace std::string_view_literals;
  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> refused{
      {{"\x1f\x8b", "a gzip file: unpack it first"},
       {"\xfd\x37zXZ", "an xz file: unpack it first"},
       {"BZh9", "a bzip2 file: unpack it first"},
       {"\x28\xb5\x2f\xfd", "a zstd file: unpack it first"},
       {"PK\x03\x04", "a zip archive or a workbook: unpack it, or save it as CSV"},
       {"root\0"sv, "a ROOT file: write HepMC3 text, or a table"},
       {hdf5_signature, "an HDF5 file, which lbt reads only as a medium, with read_hydro"},
       {"\xff\xfe\0\0"sv, "UTF-32 text: save it as UTF-8"},
       {"\0\0\xfe\xff"sv, "UTF-32 text: save it as UTF-8"}}};
  for (const auto& [signature, what] : refused) {
    if (start.starts_with(signature)) fail<FileError>(name, ": byte 0: this is ", what);
  }
}

}  // namespace lbt::detail
