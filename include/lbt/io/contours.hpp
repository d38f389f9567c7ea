#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include <lbt/io/detail/text/input.hpp>
#include <lbt/medium/grid.hpp>

namespace lbt {
namespace detail {

/// The rows of one contour file: x, y, and one or two values.
class ContourRows {
 public:
  ContourRows(TextInput input, std::size_t columns) : input_{std::move(input)}, columns_{columns} {
    while (!input_.at_end() && !find_delimiter()) input_.advance();  // past a header
    if (input_.at_end()) input_.reject("found no rows of ", columns, " numbers");
  }

  const TextInput& input() const { return input_; }

  /// Moves to the next row, or returns false after the last.
  bool next() {
    if (std::exchange(started_, true)) input_.advance();
    while (!input_.at_end() && trimmed(input_.line()).starts_with('#')) input_.advance();
    if (input_.at_end()) return false;
    split(input_.line(), delimiter_, fields_);
    if (fields_.size() != columns_) {
      input_.reject("the row has ", fields_.size(), " values, but needs ", columns_);
    }
    for (std::size_t i = 0; i < columns_; ++i) row_[i] = input_.number(fields_[i], "a value");
    return true;
  }

  double operator[](std::size_t column) const { return row_[column]; }

 private:
  bool find_delimiter() {
    for (const char delimiter : {';', ' ', ','}) {
      delimiter_ = delimiter;
      split(input_.line(), delimiter, fields_);
      if (fields_.size() > 1 && parse_number(fields_[0]) && parse_number(fields_[1])) return true;
    }
    return false;
  }

  TextInput input_;
  std::size_t columns_;
  char delimiter_ = ' ';
  bool started_ = false;
  Fields fields_;
  std::array<double, 4> row_{};
};

/// Takes the x and y axes from a temperature file, in which y runs fastest.
inline void find_plane(ContourRows rows, GridShape& shape) {
  rows.next();
  const std::array first{rows[0], rows[1]};
  std::size_t count = 1;
  std::size_t ny = 1;
  while (rows.next()) {
    if (ny == count++ && rows[0] == first[0]) ++ny;
  }
  if (ny < 2 || count < 2 * ny) {
    rows.input().reject("the rows must form a grid of at least 2 x 2, with y running fastest");
  }
  if (count % ny != 0) {
    rows.input().reject("the ", count, " rows do not fill lines of ", ny,
                        " in y: the file is cut off");
  }
  const std::size_t nx = count / ny;
  shape.x = {first[0], (rows[0] - first[0]) / static_cast<double>(nx - 1), nx};
  shape.y = {first[1], (rows[1] - first[1]) / static_cast<double>(ny - 1), ny};
  if (!(shape.x.step > 0 && shape.y.step > 0)) {
    rows.input().reject("x and y must rise from the first row to the last");
  }
}

/// Calls `take(node)` at each row, having checked that the row is at that node.
template <std::invocable<std::size_t> Take>
void read_plane(ContourRows& rows, const GridShape& shape, Take take) {
  const std::size_t count = shape.x.count * shape.y.count;
  for (std::size_t n = 0; n < count; ++n) {
    if (!rows.next()) {
      rows.input().reject("the file has ", n, " rows, but the grid has ", count, ": it is cut off");
    }
    const double x = shape.x.at(n / shape.y.count);
    const double y = shape.y.at(n % shape.y.count);
    if (std::abs(rows[0] - x) > 0.05 * shape.x.step ||
        std::abs(rows[1] - y) > 0.05 * shape.y.step) {
      rows.input().reject("the row is at (", rows[0], ", ", rows[1], "), but an even grid has (", x,
                          ", ", y, ") here");
    }
    take(n);
  }
  if (rows.next()) {
    rows.input().reject("the file has more than the ", count,
                        " rows of the first temperature file, which may be cut off");
  }
}

inline void read_contour_frame(ContourRows temperatures, ContourRows flows, const GridShape& shape,
                               GridNode* nodes) {
  read_plane(temperatures, shape, [&](std::size_t n) {
    if (!(temperatures[2] >= 0 && temperatures[2] < 10)) {
      temperatures.input().reject("the temperature must be from 0 to 10 GeV, but is ",
                                  temperatures[2]);
    }
    nodes[n].temperature = static_cast<float>(temperatures[2]);
  });
  read_plane(flows, shape, [&](std::size_t n) {
    const double speed = std::hypot(flows[2], flows[3]);
    if (!(speed < 1)) flows.input().reject("the flow speed must be below 1, but is ", speed);
    const double gamma = 1 / std::sqrt(1 - speed * speed);
    nodes[n].ux = static_cast<float>(gamma * flows[2]);
    nodes[n].uy = static_cast<float>(gamma * flows[3]);
  });
}

/// The endings of the file names, by their τ.
inline std::map<double, std::string> find_frames(const std::filesystem::path& folder) {
  std::map<double, std::string> frames;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator{folder, error}) {
    const std::string name = entry.path().filename().string();
    if (!name.starts_with("Tcontour") && !name.starts_with("Vcontour")) continue;
    const std::string ending = name.substr(8);
    const std::optional<double> tau =
        parse_number(ending.ends_with(".dat") ? ending.substr(0, ending.size() - 4) : ending);
    if (!tau || !is_finite(*tau)) continue;
    if (frames.emplace(*tau, ending).first->second != ending) {
      fail<FileError>(entry.path().string(), ": another file has the same tau");
    }
  }
  if (error) fail<FileError>(folder.string(), ": cannot be opened: ", error.message());
  if (frames.size() < 2) {
    fail<FileError>(folder.string(),
                    ": needs files Tcontour<tau> and Vcontour<tau> at two times or more, but has ",
                    frames.size());
  }
  return frames;
}

}  // namespace detail

/// Reads a boost-invariant medium from a folder of `Tcontour<tau>` files (x y T) and
/// `Vcontour<tau>` files (x y vx vy), evenly spaced in τ, x and y. Throws FileError for a bad one.
inline Grid read_contours(const std::filesystem::path& folder,
                          double critical_temperature = default_critical_temperature) {
  const std::map<double, std::string> frames = detail::find_frames(folder);
  const auto open = [&](const std::string& name, std::size_t columns) {
    return detail::ContourRows{detail::TextInput{folder / name}, columns};
  };

  GridShape shape;
  const double first = frames.begin()->first;
  shape.tau = {first, (frames.rbegin()->first - first) / static_cast<double>(frames.size() - 1),
               frames.size()};
  for (std::size_t i = 0; const auto& [tau, ending] : frames) {
    if (!(first > 0) || std::abs(tau - shape.tau.at(i++)) > 0.1 * shape.tau.step) {
      detail::fail<FileError>(
          folder.string(),
          ": the times must be positive and evenly spaced, but are not near tau = ", tau,
          ": is a frame missing?");
    }
  }
  detail::find_plane(open("Tcontour" + frames.begin()->second, 3), shape);

  std::vector<GridNode> nodes(shape.size());
  for (std::size_t i = 0; const auto& [tau, ending] : frames) {
    detail::read_contour_frame(open("Tcontour" + ending, 3), open("Vcontour" + ending, 4), shape,
                               &nodes[shape.index(i++, 0, 0)]);
  }
  return {shape, std::move(nodes), critical_temperature};
}

}  // namespace lbt
