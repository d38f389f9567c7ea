#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <sstream>
#include <string>

#include <lbt/analysis/event_histogram.hpp>
#include <lbt/lbt.hpp>
#include <lbt/parallel/event_loop.hpp>

#include "command_line.hpp"

// What the drivers share: their command line, their statistics and their CSV files.

namespace figures {

/// A point's place: the middle and the width of its bin, and a second coordinate in a map.
struct Place {
  double x = 0;
  double width = 0;
  double y = 0;
};

/// One curve of one panel.
class Series {
 public:
  Series(std::ostream& out, std::string prefix) : out_{out}, prefix_{std::move(prefix)} {}

  void add(const Place& place, const lbt::Estimate& value) const;
  /// The density in every bin, times `factor`.
  void add(const lbt::EventHistogram<1>& histogram, double factor = 1) const;

 private:
  std::ostream& out_;
  std::string prefix_;
};

class Driver {
 public:
  explicit Driver(const programs::Arguments& arguments);

  const programs::Arguments& arguments() const { return arguments_; }

  /// `events` with --full, and a 25th of them without. Every call takes the next seed.
  lbt::EventLoop loop(double events);

  /// Its points go to <figure>.csv, with the header panel,series,x,width,y,value,error.
  Series series(const std::string& figure, const std::string& panel, const std::string& name);

  void save() const;

 private:
  const programs::Arguments& arguments_;
  std::uint64_t seed_;
  std::map<std::string, std::ostringstream> files_;
};

int run(int argc, char** argv, const std::string& description,
        const std::function<void(Driver&)>& body, std::vector<programs::Option> more_options = {});

/// Joins words and numbers into a label.
template <programs::Printable... Parts>
std::string label(const Parts&... parts) {
  std::ostringstream out;
  (out << ... << parts);
  return out.str();
}

inline Place bin_of(const lbt::Edges& edges, std::size_t bin) {
  return {(edges[bin] + edges[bin + 1]) / 2, edges[bin + 1] - edges[bin]};
}

/// Bins of several widths, from 0: each pair is a width, and the edge up to which it holds.
lbt::Edges stepped_edges(std::initializer_list<std::pair<double, double>> steps);

/// The parton of every figure starts at the origin along x, across the beam.
inline lbt::Parton initial(double momentum, lbt::Flavour flavour = lbt::gluon) {
  const double mass = lbt::QuarkMasses{}.of(flavour);
  return {
      .flavour = flavour,
      .momentum = mass > 0 ? lbt::massive(mass, momentum, 0, 0) : lbt::massless(momentum, 0, 0)};
}

inline std::string panel_of(lbt::Flavour flavour) {
  if (lbt::is_heavy_quark(flavour)) return flavour == lbt::charm ? "charm" : "bottom";
  return flavour == lbt::gluon ? "gluon" : "quark";
}

inline const char* name_of(lbt::Response response) {
  if (response == lbt::Response::net) return "net";
  return response == lbt::Response::full ? "full" : "recoils";
}

}  // namespace figures
