#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <istream>
#include <string>
#include <utility>
#include <vector>

#include <lbt/io/detail/hydro/binary_input.hpp>
#include <lbt/io/detail/text/fields.hpp>
#include <lbt/medium/grid.hpp>

namespace lbt::detail {

/// MUSIC's evolution_all_xyeta.dat: native floats, a header, then all but the dilute cells.
class MusicFile {
 public:
  MusicFile(std::istream& stream, std::string name) : stream_{stream}, name_{std::move(name)} {
    const std::streamoff end = stream_.seekg(0, std::ios::end).tellg();
    if (end < 0) reject(0, "a MUSIC file must be a regular file, not a pipe");
    size_ = static_cast<std::size_t>(end);
    if (size_ == 0) reject(0, "the file is empty");
    read_header();
  }

  /// A grid may have `spare_nodes`, and 1000 more for each cell in the file.
  Grid read(double critical_temperature, std::size_t spare_nodes = 1 << 24) {
    find_extent();
    std::vector<GridNode> nodes(checked_size(spare_nodes));
    std::vector<float> heat(shape_.index(2, 0, 0));  // of the last two frames
    for_each_cell([&](std::size_t offset) {
      const std::size_t frame = index_[0] - skipped_frames_;
      const std::size_t place = shape_.index(0, index_[1], index_[2], index_[3]);
      nodes[shape_.index(frame, 0, 0) + place] = node_of_cell(offset);
      // MUSIC drops cells by energy density, which only without baryons fixes the temperature.
      const float measure = has_baryons_ ? std::sqrt(std::sqrt(std::abs(cell_[4]))) : cell_[6];
      least_heat_ = std::min(least_heat_, measure);
      if (frame + 2 >= shape_.tau.count) {
        heat[shape_.index(frame + 2 - shape_.tau.count, 0, 0) + place] = measure;
      }
    });
    check_last_frame(heat);
    return {shape_, std::move(nodes), critical_temperature};
  }

  /// After `read`: why the file may be cut off, or nothing.
  const std::string& doubt() const { return doubt_; }

 private:
  template <Printable... Parts>
  [[noreturn]] void reject(std::size_t offset, const Parts&... parts) const {
    fail<FileError>(name_, ": byte ", offset, ": ", text(parts...));
  }

  static bool is_count(double value, double from, double to) {
    return is_finite(value) && value >= from && value <= to && value == std::floor(value);
  }

  /// The double that the user typed: 0.6, not 0.60000002.
  static double decimal(float value) {
    std::string digits;
    append(digits, value, ' ');
    return parse_number(trimmed(digits)).value_or(value);
  }

  void read_header() {
    std::array<float, 21> h{};
    char* const bytes = reinterpret_cast<char*>(h.data());
    refuse_by_signature({bytes, read_bytes(stream_.seekg(0), name_, bytes, sizeof h)}, name_);
    if (size_ < sizeof h) reject(size_, "the file is too short for a MUSIC evolution file");
    const auto [tau0, dtau, nx, dx, xmin, ny, dy, ymin, neta, deta, etamin, rhob, shear, bulk,
                diffusion, fields, charges, next0, next1, next2, next3] = h;
    const bool has_axes = is_count(nx, 1, 1e18) && is_count(ny, 1, 1e18) && is_count(neta, 0, 1e18);
    if (has_axes && is_count(rhob, 10, 64)) {  // there, the 12th number is that of the fields
      reject(0,
             "this is MUSIC's evolution_for_movie_xyeta.dat, which lbt does not read: set "
             "output_evolution_data 2, and use evolution_all_xyeta.dat");
    }
    if (!(has_axes && is_count(rhob, 0, 1) && is_count(shear, 0, 1) && is_count(bulk, 0, 1) &&
          is_count(diffusion, 0, 1))) {
      reject(0,
             "this is not the header of a binary MUSIC evolution file (output_evolution_data 2) in "
             "this machine's byte order; an archive must be unpacked");
    }
    const float viscous = 5 * shear + bulk + 3 * diffusion;
    if (fields == 10 + rhob + viscous) {
      reject(60,
             "this is the layout of an older MUSIC, with 10 base fields, which is not supported");
    }
    // Conserved charges add 4; an ideal output leaves out the rest.
    const float base = 11 + 2 * rhob;
    if (!is_count(fields, 11, 64) || (fields != base + viscous && fields != base + viscous + 4 &&
                                      fields != base && fields != base + 4)) {
      reject(60, "the header gives ", fields, " fields a cell, but its switches imply ",
             base + viscous);
    }
    has_baryons_ = rhob == 1;
    cell_.resize(static_cast<std::size_t>(fields));
    cell_bytes_ = cell_.size() * sizeof(float);

    // The XSCAPE branch has a 17th number, and only then is the 21st the first cell's index in η.
    if (is_count(charges, 0, 1) && is_count(next3, 0, neta) &&
        (size_ - header_bytes_) % cell_bytes_ != 0) {
      header_bytes_ += sizeof(float);
    }
    if (const std::size_t rest = (size_ - header_bytes_) % cell_bytes_; rest != 0) {
      reject(size_ - rest, "the file is cut off inside a cell");
    }
    const auto axis = [](float first, float step, float count) {
      return GridAxis{decimal(first), decimal(step), static_cast<std::size_t>(count)};
    };
    shape_ = {axis(tau0, dtau, 0), axis(xmin, dx, nx), axis(ymin, dy, ny),
              axis(etamin, deta, neta)};
    // When MUSIC writes every kth of n nodes, the header has n/k rounded down: one too few.
    index_limit_ = {GridShape::max_nodes, shape_.x.count, shape_.y.count, shape_.eta.count};
  }

  /// Calls `take(offset)` with `cell_` and `index_` set.
  template <std::invocable<std::size_t> Take>
  void for_each_cell(Take take) {
    stream_.seekg(static_cast<std::streamoff>(header_bytes_));
    index_ = {};
    for (std::size_t offset = header_bytes_; offset < size_; offset += cell_bytes_) {
      if (read_bytes(stream_, name_, reinterpret_cast<char*>(cell_.data()), cell_bytes_) !=
          cell_bytes_) {
        reject(offset, "cannot be read");
      }
      const std::size_t frame = index_[0];
      for (std::size_t i = 0; i < index_.size(); ++i) {
        if (!is_count(cell_[i], 0, static_cast<double>(index_limit_[i]))) {
          reject(offset + i * sizeof(float), "the cell's index ", cell_[i], " is outside 0 to ",
                 index_limit_[i]);
        }
        index_[i] = static_cast<std::size_t>(cell_[i]);
      }
      if (index_[0] < frame) reject(offset, "frame ", index_[0], " follows frame ", frame);
      if (index_[0] < skipped_frames_) reject(offset, "the file changed while it was read");
      take(offset);
    }
  }

  /// A dynamical initial state starts with empty frames. The grid starts after them.
  void find_extent() {
    const std::array axes{&shape_.tau, &shape_.x, &shape_.y, &shape_.eta};
    std::size_t first_frame = 0;
    for_each_cell([&](std::size_t offset) {
      if (offset == header_bytes_) first_frame = index_[0];
      for (std::size_t i = 0; i < axes.size(); ++i) {
        axes[i]->count = std::max(axes[i]->count, index_[i] + 1);
      }
      first_frame_cells_ += index_[0] == first_frame ? 1 : 0;
    });
    for (std::size_t i = 0; i < axes.size(); ++i) index_limit_[i] = axes[i]->count - 1;
    skipped_frames_ = first_frame;
    shape_.tau = {shape_.tau.at(first_frame), shape_.tau.step, shape_.tau.count - first_frame};
    if (shape_.eta.count == 1) shape_.eta = {};
  }

  std::size_t cell_count() const { return (size_ - header_bytes_) / cell_bytes_; }

  std::size_t checked_size(std::size_t spare_nodes) const {
    std::size_t nodes = 0;
    try {
      nodes = shape_.size();
    } catch (const std::exception& error) {
      reject(0, error.what());
    }
    if (nodes > spare_nodes + 1000 * cell_count()) {
      reject(0, "the header claims a grid of ", nodes, " nodes, over 1000 times the ", cell_count(),
             " cells that the file holds");
    }
    return nodes;
  }

  /// The file has the lab-frame uz; the grid wants the flow in the frame that moves with η.
  GridNode node_of_cell(std::size_t offset) const {
    const double temperature = cell_[6];
    const double ux = cell_[8];
    const double uy = cell_[9];
    const double transverse = std::sqrt(1 + ux * ux + uy * uy);
    const double rapidity = std::asinh(cell_[10] / transverse) - shape_.eta.at(index_[3]);
    if (!(is_finite({temperature, ux, uy, cell_[10]}) && temperature >= 0 && temperature < 100 &&
          transverse < 1e6 && std::abs(rapidity) < 20)) {
      reject(offset, "the cell has T = ", temperature,
             " GeV and u = ", components({ux, uy, cell_[10]}));
    }
    return {cell_[6], cell_[8], cell_[9], static_cast<float>(transverse * std::sinh(rapidity))};
  }

  /// The format has no end mark, and a cut at a disk block falls between two cells. It shows in
  /// cells, after the last one in the file's order (η, y, x), that were too hot a frame earlier to
  /// have cooled out of the file at T ∝ 1/τ; or in a short frame where all others are full. Fast
  /// flow can do a little of either to a whole file, so a little is only a doubt.
  void check_last_frame(const std::vector<float>& heat) {
    const std::size_t frame = shape_.tau.count - 1;
    const std::size_t per_frame = shape_.index(1, 0, 0);
    const std::size_t written =
        (index_[3] * shape_.y.count + index_[2]) * shape_.x.count + index_[1] + 1;
    const bool others_full =
        first_frame_cells_ == per_frame && cell_count() == frame * per_frame + written;
    // The cells that left the file before the cut show how fast this plasma can cool.
    double could_cool = least_heat_ * shape_.tau.at(frame) / shape_.tau.at(frame - 1);
    double hottest_lost = 0;
    for (std::size_t n = 0; n < per_frame; ++n) {
      const std::size_t place =
          shape_.index(0, n % shape_.x.count, n / shape_.x.count % shape_.y.count,
                       n / shape_.x.count / shape_.y.count);
      double& hottest = n < written ? could_cool : hottest_lost;
      if (heat[per_frame + place] == 0) hottest = std::max<double>(hottest, heat[place]);
    }
    const std::string where = text("cut off inside the frame at tau = ", shape_.tau.last(), " fm");
    if (hottest_lost > 1.4 * could_cool) reject(size_, "the file is ", where);
    if (hottest_lost > 1.1 * could_cool || (others_full && written < per_frame)) {
      doubt_ = name_ + ": the file may be " + where;
    }
  }

  std::istream& stream_;
  std::string name_;
  std::string doubt_;
  std::size_t size_ = 0;
  std::size_t header_bytes_ = 16 * sizeof(float);
  std::size_t cell_bytes_ = 0;
  bool has_baryons_ = false;
  GridShape shape_;
  std::size_t skipped_frames_ = 0;
  std::vector<float> cell_;             // itau ix iy ieta e P T cs2 ux uy uz …
  std::array<std::size_t, 4> index_{};  // its first four
  std::array<std::size_t, 4> index_limit_{};
  float least_heat_ = 1e30F;
  std::size_t first_frame_cells_ = 0;
};

}  // namespace lbt::detail
