#include "streams.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "fingerprint.hpp"
#include "messages.hpp"
#include "signals.hpp"

namespace programs {
namespace {

constexpr std::size_t block_size = 1 << 16;
constexpr std::size_t fingerprint_size = 1 << 20;

std::string last_error() {
  return std::generic_category().message(errno);
}

/// The bytes of a file, unpacked if their start says so.
class Unpacker : public std::streambuf {
 public:
  Unpacker(const std::string& path, std::string name)
      : name_{std::move(name)}, file_{path == "-" ? stdin : std::fopen(path.c_str(), "rb")} {
    if (!file_) fail(name_, ": cannot be opened: ", last_error());
    read_block();
    codec_ = make_codec(compression_in(unread_), Direction::unpack, name_);
    fill(fingerprint_size);
  }

  bool is_compressed() const { return codec_ != nullptr; }

  /// Of the first filling.
  std::string fingerprint() const { return Fingerprint{}.add(std::span{eback(), egptr()}).text(); }

 private:
  struct Closer {
    void operator()(std::FILE* file) const {
      if (file != stdin) std::fclose(file);
    }
  };

  int_type underflow() override {
    fill(block_size);
    return gptr() == egptr() ? traits_type::eof() : traits_type::to_int_type(*gptr());
  }

  /// A pipe may stay silent, and a job that is told to stop must not wait for it.
  void read_block() {
    pollfd source{fileno(file_.get()), POLLIN, 0};
    std::size_t size = 0;
    while (size < block_.size() && !file_ended_) {
      if (poll(&source, 1, /*milliseconds=*/100) <= 0) {
        if (const std::string cause = cause_to_stop(); !cause.empty()) fail(cause);
        continue;
      }
      const ssize_t got = ::read(source.fd, &block_[size], block_.size() - size);
      if (got < 0) fail(name_, ": cannot be read: ", last_error());
      size += static_cast<std::size_t>(got);
      file_ended_ = got == 0;
    }
    unread_ = {block_.data(), size};
  }

  bool copy_to(std::span<char>& room) {
    const std::size_t size = unread_.copy(room.data(), room.size());
    unread_.remove_prefix(size);
    room = room.subspan(size);
    return file_ended_ && unread_.empty();
  }

  void fill(std::size_t size) {
    text_.resize(size);
    text_.shrink_to_fit();
    std::span<char> room{text_};
    while (!room.empty() && !complete_) {
      if (unread_.empty() && !file_ended_) read_block();
      const std::size_t left = unread_.size() + room.size();
      complete_ = codec_ ? codec_->convert(unread_, room, file_ended_) : copy_to(room);
      if (!complete_ && unread_.size() + room.size() == left) {
        fail(name_, ": the compressed data are cut off");
      }
    }
    setg(text_.data(), text_.data(), room.data());
  }

  std::string name_;
  std::unique_ptr<std::FILE, Closer> file_;
  std::unique_ptr<Codec> codec_;
  std::array<char, block_size> block_{};
  std::string_view unread_;  // of the block
  std::string text_;
  bool file_ended_ = false;
  bool complete_ = false;
};

class UnpackedStream : public std::istream {
 public:
  UnpackedStream(const std::string& path, const std::string& name)
      : std::istream{nullptr}, unpacker{path, name} {
    rdbuf(&unpacker);
    exceptions(badbit);  // or the unpacker's message would be swallowed
  }

  Unpacker unpacker;
};

Compression compression_by_name(std::string name) {
  return split_off_compression(name);
}

}  // namespace

Input open_input(const std::string& path) {
  const std::string name = path == "-" ? "standard input" : path;
  std::error_code ignored;
  if (path != "-" && std::filesystem::is_directory(path, ignored)) {
    fail(name, ": is a folder, not a file");
  }
  auto stream = std::make_unique<UnpackedStream>(path, name);
  std::string fingerprint = stream->unpacker.fingerprint();
  const bool is_plain_file = path != "-" && !path.starts_with("/dev/") &&
                             !stream->unpacker.is_compressed() &&
                             std::filesystem::is_regular_file(path, ignored);
  return {name, std::move(stream), std::move(fingerprint), is_plain_file};
}

std::string read_whole(Input& input, std::size_t limit) {
  std::string whole;
  for (std::string block(block_size, '\0');
       input.stream->read(block.data(), block_size).gcount() > 0;) {
    whole.append(block, 0, static_cast<std::size_t>(input.stream->gcount()));
    if (whole.size() > limit) fail(input.name, ": passes the limit of ", limit, " bytes");
  }
  return whole;
}

Output::Output(const std::string& path) : Output{path, compression_by_name(path)} {}

Output::Output(const std::string& path, Compression compression)
    : name_{path}, codec_{make_codec(compression, Direction::pack, path)} {
  if (path != "-") file_.emplace(path);
}

void Output::write(std::string_view text) {
  codec_ ? pack(text, false) : put(text);
}

Output& Output::end_with(std::string text) {
  last_ = std::move(text);
  return *this;
}

std::string Output::commit(const std::string& mark) {
  write(last_);
  if (codec_) pack({}, true);
  if (!file_) {
    if (std::fflush(stdout) != 0) fail("standard output cannot be written: ", last_error());
    return "";
  }
  if (!mark.empty()) return file_->commit_apart(mark).string();
  file_->commit();
  return std::filesystem::is_regular_file(name_) ? name_ : "";
}

void Output::pack(std::string_view text, bool last) {
  std::array<char, block_size> packed;
  for (bool complete = false; last ? !complete : !text.empty();) {
    std::span<char> room{packed};
    complete = codec_->convert(text, room, last);
    put({packed.data(), packed.size() - room.size()});
  }
}

void Output::put(std::string_view bytes) {
  if (file_) {
    file_->write(bytes);
  } else if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size()) {
    fail("standard output cannot be written: ", last_error());
  }
}

}  // namespace programs
