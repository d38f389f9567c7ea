#include "compression.hpp"

#include <algorithm>
#include <cctype>
#include <concepts>
#include <filesystem>
#ifdef LBT_HAS_ZLIB
#define ZLIB_CONST
#include <zlib.h>
#endif
#ifdef LBT_HAS_LZMA
#include <lzma.h>
#endif

#include "messages.hpp"

namespace programs {
namespace {

/// Both libraries' streams have these four fields. They count in as few as 32 bits.
template <class Stream, std::invocable Step>
auto run_step(Stream& stream, std::string_view& from, std::span<char>& to, Step step) {
  constexpr std::size_t most = 1U << 30;
  const auto offered = static_cast<unsigned>(std::min(from.size(), most));
  const auto room = static_cast<unsigned>(std::min(to.size(), most));
  stream.next_in = reinterpret_cast<const unsigned char*>(from.data());
  stream.avail_in = offered;
  stream.next_out = reinterpret_cast<unsigned char*>(to.data());
  stream.avail_out = room;
  const auto status = step();
  from.remove_prefix(offered - stream.avail_in);
  to = to.subspan(room - stream.avail_out);
  return status;
}

// The digits of doubles hardly pack better at higher levels, which take several times as long.
[[maybe_unused]] constexpr int packing_level = 1;

#ifdef LBT_HAS_ZLIB
class Gzip : public Codec {
 public:
  Gzip(Direction direction, std::string name)
      : packs_{direction == Direction::pack}, name_{std::move(name)} {
    constexpr int gzip_window = MAX_WBITS + 16;
    const int status = packs_ ? deflateInit2(&stream_, packing_level, Z_DEFLATED, gzip_window, 8,
                                             Z_DEFAULT_STRATEGY)
                              : inflateInit2(&stream_, gzip_window);
    if (status != Z_OK) fail(name_, ": zlib cannot start: ", zError(status));
  }
  Gzip(const Gzip&) = delete;
  Gzip& operator=(const Gzip&) = delete;
  ~Gzip() override { packs_ ? deflateEnd(&stream_) : inflateEnd(&stream_); }

  bool convert(std::string_view& from, std::span<char>& to, bool last) override {
    if (member_ended_) {  // files joined by cat have several, and tapes pad with zeros
      from.remove_prefix(std::min(from.find_first_not_of('\0'), from.size()));
      if (from.empty()) return last;
      inflateReset(&stream_);
    }
    const int status = run_step(stream_, from, to, [&] {
      return packs_ ? deflate(&stream_, last ? Z_FINISH : Z_NO_FLUSH)
                    : inflate(&stream_, Z_NO_FLUSH);
    });
    if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) {
      fail(name_, ": the gzip data are corrupt: ", stream_.msg ? stream_.msg : zError(status));
    }
    member_ended_ = status == Z_STREAM_END;
    return member_ended_ && last && from.empty();
  }

 private:
  bool packs_;
  std::string name_;
  z_stream stream_{};
  bool member_ended_ = false;
};
#endif

#ifdef LBT_HAS_LZMA
class Xz : public Codec {
 public:
  Xz(Direction direction, std::string name) : name_{std::move(name)} {
    require_sound(direction == Direction::pack
                      ? lzma_easy_encoder(&stream_, packing_level, LZMA_CHECK_CRC64)
                      : lzma_stream_decoder(&stream_, memory_limit, LZMA_CONCATENATED));
  }
  Xz(const Xz&) = delete;
  Xz& operator=(const Xz&) = delete;
  ~Xz() override { lzma_end(&stream_); }

  bool convert(std::string_view& from, std::span<char>& to, bool last) override {
    const lzma_ret status = run_step(
        stream_, from, to, [&] { return lzma_code(&stream_, last ? LZMA_FINISH : LZMA_RUN); });
    require_sound(status);
    return status == LZMA_STREAM_END;
  }

 private:
  static constexpr std::uint64_t memory_limit = 1U << 30;  // xz -9 needs 65 MB

  void require_sound(lzma_ret status) const {
    if (status == LZMA_OK || status == LZMA_STREAM_END || status == LZMA_BUF_ERROR) return;
    const bool is_memory = status == LZMA_MEM_ERROR || status == LZMA_MEMLIMIT_ERROR;
    fail(name_, ": the xz data ", is_memory ? "need too much memory" : "are corrupt");
  }

  std::string name_;
  lzma_stream stream_{};
};
#endif

}  // namespace

Compression compression_in(std::string_view start) {
  if (start.starts_with("\x1f\x8b")) return Compression::gzip;
  return start.starts_with("\xfd\x37zXZ") ? Compression::xz : Compression::none;
}

Compression split_off_compression(std::string& name) {
  std::string ending = std::filesystem::path{name}.extension().string();
  for (char& c : ending) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (ending != ".gz" && ending != ".xz") return Compression::none;
  name.resize(name.size() - ending.size());
  return ending == ".gz" ? Compression::gzip : Compression::xz;
}

std::unique_ptr<Codec> make_codec(Compression compression, [[maybe_unused]] Direction direction,
                                  const std::string& name) {
  if (compression == Compression::none) return nullptr;
#ifdef LBT_HAS_ZLIB
  if (compression == Compression::gzip) return std::make_unique<Gzip>(direction, name);
#endif
#ifdef LBT_HAS_LZMA
  if (compression == Compression::xz) return std::make_unique<Xz>(direction, name);
#endif
  fail(name, ": ", compression == Compression::gzip ? "gzip needs zlib" : "xz needs liblzma",
       ", which this program was built without");
}

}  // namespace programs
