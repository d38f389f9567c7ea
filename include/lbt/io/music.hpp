#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <istream>
#include <string>
#include <vector>

#include <lbt/io/detail/text_input.hpp>
#include <lbt/medium/grid.hpp>

namespace lbt {
namespace detail {

/// MUSIC's evolution_all_xyeta.dat: native floats, a header of 16, then all but the cold cells.
class MusicFile {
 public:
  MusicFile(std::istream& stream, std::string name) : stream_{stream}, name_{std::move(name)} {
    const std::streamoff end = stream_.seekg(0, std::ios::end).tellg();
    if (end < 0) reject(0, "a MUSIC file must be a regular file, not a pipe");
    size_ = static_cast<std::size_t>(end);
    if (size_ <= header_bytes + sizeof(float)) {
      reject(size_,
             size_ == 0 ? "the file is empty" : "the file is too short for a MUSIC evolution file");
    }
    read_header();
  }

  /// A grid may have `spare_nodes`, and 1000 more for each cell in the file.
  Grid read(double critical_temperature, std::size_t spare_nodes = 1 << 24) {
    const std::size_t cells = (size_ - header_bytes) / cell_bytes_;
    read_cell(size_ - cell_bytes_, true);
    shape_.tau.count = index_from(0, GridShape::max_nodes, size_ - cell_bytes_) + 1;
    std::vector<GridNode> nodes(checked_size(cells, spare_nodes));

    std::size_t frame = 0;
    for (std::size_t offset = header_bytes; offset < size_; offset += cell_bytes_) {
      read_cell(offset, offset == header_bytes);
      const std::size_t previous = std::exchange(frame, index_from(0, shape_.tau.count, offset));
      if (frame < previous || frame > previous + 1) {
        reject(offset, "frame ", frame, " follows frame ", previous);
      }
      last_ = {index_from(1, shape_.x.count, offset), index_from(2, shape_.y.count, offset),
               index_from(3, shape_.eta.count, offset)};
      const GridNode node = node_of_cell(offset);
      nodes[shape_.index(frame, last_[0], last_[1], last_[2])] = node;
      coldest_ = std::min(coldest_, node.temperature);
      first_frame_cells_ += frame == 0 ? 1 : 0;
    }
    require_whole_last_frame(nodes, cells);
    return {shape_, std::move(nodes), critical_temperature};
  }

 private:
  static constexpr std::size_t header_bytes = 16 * sizeof(float);

  template <Printable... Parts>
  [[noreturn]] void reject(std::size_t offset, const Parts&... parts) const {
    fail<FileError>(name_, ": byte ", offset, ": ", text(parts...));
  }

  static bool is_count(double value, double from, double to) {
    return value >= from && value <= to && value == std::floor(value);
  }

  void read_header() {
    std::array<float, 17> h{};
    stream_.seekg(0).read(reinterpret_cast<char*>(h.data()), sizeof h);
    const auto [tau0, dtau, nx, dx, xmin, ny, dy, ymin, neta, deta, etamin, rhob, shear, bulk,
                diffusion, fields, next] = h;
    if (!(is_count(nx, 1, 1e18) && is_count(ny, 1, 1e18) && is_count(neta, 1, 1e18) &&
          is_count(rhob, 0, 1) && is_count(shear, 0, 1) && is_count(bulk, 0, 1) &&
          is_count(diffusion, 0, 1))) {
      reject(0,
             "this is not the header of a binary MUSIC evolution file in this machine's byte "
             "order; an archive must be unpacked");
    }
    // In the usual layout the 17th number is the first cell's frame, 0.
    if (is_count(next, 10, 64) &&
        (size_ - sizeof h) % (static_cast<std::size_t>(next) * sizeof(float)) == 0) {
      reject(header_bytes,
             "this is the layout of MUSIC's XSCAPE branch, with a header of 17, which is not "
             "supported");
    }
    const float viscous = 5 * shear + bulk + 3 * diffusion;
    if (fields == 10 + rhob + viscous) {
      reject(60,
             "this is the layout of an older MUSIC, with 10 base fields, which is not supported");
    }
    const float base =
        11 + 2 * rhob;  // conserved charges add 4; an ideal output leaves out the rest
    if (fields != base + viscous && fields != base + viscous + 4 && fields != base &&
        fields != base + 4) {
      reject(60, "the header gives ", fields, " fields a cell, but its switches imply ",
             base + viscous);
    }
    cell_.resize(static_cast<std::size_t>(fields));
    cell_bytes_ = cell_.size() * sizeof(float);
    if (const std::size_t rest = (size_ - header_bytes) % cell_bytes_; rest != 0) {
      reject(size_ - rest, "the file is cut off inside a cell");
    }

    const auto axis = [](float first, float step, float count) {
      return GridAxis{decimal(first), decimal(step), static_cast<std::size_t>(count)};
    };
    shape_ = {axis(tau0, dtau, 1), axis(xmin, dx, nx), axis(ymin, dy, ny),
              neta == 1 ? GridAxis{} : axis(etamin, deta, neta)};
  }

  /// The double that the user typed: 0.6, not 0.60000002.
  static double decimal(float value) {
    std::string digits;
    append(digits, value, ' ');
    return parse_number(trimmed(digits)).value_or(value);
  }

  std::size_t checked_size(std::size_t cells, std::size_t spare_nodes) const {
    std::size_t nodes = 0;
    try {
      nodes = shape_.size();
    } catch (const std::exception& error) {
      reject(0, error.what());
    }
    if (nodes > spare_nodes + 1000 * cells) {
      reject(0, "the header claims a grid of ", nodes, " nodes, over 1000 times the ", cells,
             " cells that the file holds");
    }
    return nodes;
  }

  void read_cell(std::size_t offset, bool jump) {
    if (jump) stream_.seekg(static_cast<std::streamoff>(offset));
    if (!stream_.read(reinterpret_cast<char*>(cell_.data()),
                      static_cast<std::streamsize>(cell_bytes_))) {
      reject(offset, "cannot be read");
    }
  }

  std::size_t index_from(std::size_t field, std::size_t count, std::size_t offset) const {
    if (!is_count(cell_[field], 0, static_cast<double>(count) - 1)) {
      reject(offset + field * sizeof(float), "the cell's index ", cell_[field], " is outside 0 to ",
             count - 1);
    }
    return static_cast<std::size_t>(cell_[field]);
  }

  /// The file has the lab-frame uz; the grid wants the flow in the frame that moves with η.
  GridNode node_of_cell(std::size_t offset) const {
    const double temperature = cell_[6];
    const double ux = cell_[8];
    const double uy = cell_[9];
    const double transverse = std::sqrt(1 + ux * ux + uy * uy);
    const double rapidity = std::asinh(cell_[10] / transverse) - shape_.eta.at(last_[2]);
    if (!(temperature >= 0 && temperature < 100 && transverse < 1e6 && std::abs(rapidity) < 20)) {
      reject(offset, "the cell has T = ", temperature,
             " GeV and u = ", components({ux, uy, cell_[10]}));
    }
    return {cell_[6], cell_[8], cell_[9], static_cast<float>(transverse * std::sinh(rapidity))};
  }

  /// The format has no end mark, and a cut at a disk block falls between two cells. It shows in
  /// cells, after the last one in the file's order (η, y, x), that were too hot a frame earlier to
  /// have cooled out of the file, even at T ∝ 1/τ; or in a short frame where all others are full.
  void require_whole_last_frame(const std::vector<GridNode>& nodes, std::size_t cells) const {
    const std::size_t frame = shape_.tau.count - 1;
    const std::size_t per_frame = shape_.index(1, 0, 0);
    const double too_hot = 1.1 * coldest_ * shape_.tau.at(frame) / shape_.tau.at(frame - 1);
    const bool others_full = first_frame_cells_ == per_frame && cells > frame * per_frame;
    const std::size_t written =
        (last_[2] * shape_.y.count + last_[1]) * shape_.x.count + last_[0] + 1;
    bool cut = others_full && written < per_frame && cells == frame * per_frame + written;
    for (std::size_t n = written; n < per_frame && !cut; ++n) {
      const std::size_t i = n % shape_.x.count;
      const std::size_t j = n / shape_.x.count % shape_.y.count;
      const std::size_t k = n / shape_.x.count / shape_.y.count;
      cut = nodes[shape_.index(frame - 1, i, j, k)].temperature > too_hot &&
            nodes[shape_.index(frame, i, j, k)].temperature == 0;
    }
    if (cut) {
      reject(size_, "the file is cut off inside the frame at tau = ", shape_.tau.last(), " fm");
    }
  }

  std::istream& stream_;
  std::string name_;
  std::size_t size_ = 0;
  std::size_t cell_bytes_ = 0;
  GridShape shape_;
  std::vector<float> cell_;            // itau ix iy ieta e P T cs2 ux uy uz …
  std::array<std::size_t, 3> last_{};  // ix, iy and ieta of the last cell read
  float coldest_ = HUGE_VALF;
  std::size_t first_frame_cells_ = 0;
};

}  // namespace detail

/// Reads MUSIC's binary `evolution_all_xyeta.dat`, 2+1D or 3+1D.
inline Grid read_music(const std::filesystem::path& path,
                       double critical_temperature = default_critical_temperature) {
  return detail::MusicFile{*detail::open_input(path), path.string()}.read(critical_temperature);
}

}  // namespace lbt
