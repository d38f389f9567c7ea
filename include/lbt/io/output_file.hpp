#pragma once

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>

#include <lbt/core/errors.hpp>

namespace lbt {

/// A file that appears whole or not at all. Text goes to `<name>.partial<n>` beside it, which
/// `commit` renames and the destructor otherwise removes. A device or a pipe is written directly.
class OutputFile {
 public:
  /// Opens the partial file. Throws FileError if it cannot.
  explicit OutputFile(const std::filesystem::path& path) : name_{path.string()} {
    namespace fs = std::filesystem;
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    // /dev/stdout may lead to a log file, which must not be replaced.
    const bool is_stream = name_.starts_with("/dev/std") || name_.starts_with("/dev/fd/") ||
                           name_.starts_with("/proc/");
    if (is_stream || (fs::exists(status) && !fs::is_regular_file(status))) {
      file_.reset(std::fopen(name_.c_str(), "ab"));
    } else {
      target_ = fs::exists(status) ? fs::canonical(path) : path;  // through a symbolic link
      for (int n = 0; !file_ && (n == 0 || errno == EEXIST); ++n) {
        partial_ = target_.string() + ".partial" + std::to_string(n);
        file_.reset(std::fopen(partial_.string().c_str(), "wbx"));
      }
      if (file_ && fs::exists(status)) fs::permissions(partial_, status.permissions(), error);
    }
    if (!file_) reject();
  }

  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  ~OutputFile() {
    file_.reset();
    std::error_code ignored;
    if (!partial_.empty()) std::filesystem::remove(partial_, ignored);
  }

  /// Appends the text. Throws FileError if that fails, or if the file is closed.
  void write(std::string_view text) {
    if (!file_) detail::fail<FileError>(name_, ": is already closed");
    if (std::fwrite(text.data(), 1, text.size(), file_.get()) != text.size()) reject();
  }

  /// Writes out what is buffered, and throws if the disk is full. With several files, close all
  /// before you commit any.
  void close() {
    if (file_ && std::fclose(file_.release()) != 0) reject();
  }

  /// Closes the file, and gives it its name, in place of any that had it. Throws FileError if this
  /// or any earlier write fails.
  void commit() {
    close();
    if (failed_) detail::fail<FileError>(name_, ": is incomplete, as an earlier write failed");
    if (partial_.empty()) return;
    std::error_code error;
    std::filesystem::rename(partial_, target_, error);
    if (error) detail::fail<FileError>(name_, ": cannot be written: ", error.message());
    partial_.clear();
  }

  /// For a file that is not all that was asked for: `run.csv.gz` becomes `run.<mark>.csv.gz`, with
  /// a number after the mark if that exists. Returns its path, which is empty for a device or a
  /// pipe.
  std::filesystem::path commit_apart(const std::string& mark) {
    std::filesystem::path stem = target_;
    std::string ending;
    while (!partial_.empty() && (ending.empty() || ending == ".gz" || ending == ".xz") &&
           stem.has_extension()) {
      ending.insert(0, stem.extension().string());
      stem.replace_extension();
    }
    for (int n = 1; !partial_.empty() && (n == 1 || exists(target_)); ++n) {
      target_ =
          detail::text(stem.string(), '.', mark, n == 1 ? "" : '_' + std::to_string(n), ending);
    }
    commit();
    return target_;
  }

 private:
  struct Closer {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  [[noreturn]] void reject() {
    failed_ = true;
    detail::fail<FileError>(name_, ": cannot be written: ", std::generic_category().message(errno));
  }

  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path partial_;
  std::unique_ptr<std::FILE, Closer> file_;
  bool failed_ = false;
};

}  // namespace lbt
