#pragma once

#include <map>
#include <sstream>
#include <stdexcept>
#include <string>

#include <lbt/io/event_reader.hpp>
#include <lbt/io/event_writer.hpp>
#include <lbt/io/hydro.hpp>
#ifdef LBT_HAS_HEPMC3
#include <HepMC3/Setup.h>

#include <lbt/io/hepmc.hpp>
#endif

// Whatever the bytes, a parser throws FileError or gives what the rest of the library accepts. Each
// target returns true if it read them; any other exception is a finding.

namespace lbt::fuzz {

template <class Action>
bool is_read(Action action) {
  try {
    action();
    return true;
  } catch (const FileError&) {
    return false;
  }
}

inline std::unique_ptr<std::istream> stream_of(const std::string& bytes) {
  return std::make_unique<std::istringstream>(bytes);
}

template <class Reader>
bool read_events(const std::string& bytes, const ReadOptions& options) {
  return is_read([&] {
    Reader reader{stream_of(bytes), "fuzz", options};
    std::string text;
#ifdef LBT_HAS_HEPMC3
    const std::vector<std::string> names = reader.weight_names();
    const EventEncoder with_weights = hepmc3_encoder({.weight_names = names});
    text = with_weights.header();
#endif
    for (EventRecord record; reader.read(record);) {
      put_on_shell(record.partons);
      const auto [value, error] = reader.samples().at(record.sample).cross_section;
      if (!(value >= 0 && error >= 0)) throw std::logic_error{"the cross section is negative"};
      csv_format.append_event(text, record);
#ifdef LBT_HAS_HEPMC3
      record.number = 0;
      hepmc3_format.append_event(text, record);
      if (record.weights.names && *record.weights.names == names) {
        with_weights.append_event(text, record);
      }
#endif
    }
  });
}

inline void probe(const Grid& grid) {
  const GridShape& shape = grid.shape();
  const FluidCell cell =
      grid.at({shape.tau.first + shape.tau.step / 2, shape.x.at(1), shape.y.at(1), 0});
  if (!(cell.temperature >= 0 && cell.flow.norm() < 1)) {
    throw std::logic_error{"the grid gives a bad cell"};
  }
}

inline bool events(const std::string& bytes) {
  read_events<EventReader>(bytes, {.weight = "1"});
  return read_events<EventReader>(bytes, {});
}

inline bool table(const std::string& bytes) {
  if (read_events<EventReader>(bytes, {})) return true;
  try {
    return read_events<EventReader>(bytes, {.columns = "pdg,E,px,py,pz,_"});
  } catch (const InvalidValue& error) {
    if (std::string_view{error.what()}.starts_with("columns apply only to tables")) return false;
    throw;
  }
}

#ifdef LBT_HAS_HEPMC3
inline bool hepmc(const std::string& bytes) {
  HepMC3::Setup::set_print_errors(false);
  HepMC3::Setup::set_print_warnings(false);
  HepMC3::Setup::set_debug_level(0);
  // Formation times from the shower apply to nothing else.
  if (!bytes.starts_with("HepMC::") || bytes.find("<Les") != std::string::npos) {
    return read_events<HepMCEventReader>(bytes, {.max_particles = 1000});
  }
  read_events<HepMCEventReader>(bytes, {.status = 11, .max_particles = 1000});
  read_events<HepMCEventReader>(bytes, {.max_particles = 1000, .weight = "MUR2"});
  return read_events<HepMCEventReader>(
      bytes, {.max_particles = 1000, .formation_times = FormationTimes::shower});
}
#endif

inline bool music(const std::string& bytes) {
  return is_read([&] {
    const Grid grid =
        detail::MusicFile{*stream_of(bytes), "fuzz"}.read(0.165, /*spare_nodes=*/1000);
    probe(detail::surveyed(grid, "fuzz").grid);
  });
}

#ifdef LBT_HAS_HDF5
inline bool hdf5(const std::string& bytes) {
  return is_read([&] { probe(detail::read_vish({bytes, "fuzz"}, 0.165)); });
}
#endif

/// A temperature file, then '@', then a flow file.
inline bool contours(const std::string& bytes) {
  const std::size_t middle = bytes.find('@');
  return is_read([&] {
    const auto temperatures = [&] {
      return detail::ContourRows{{stream_of(bytes.substr(0, middle)), "T"}, 3};
    };
    const auto flows = [&] {
      return detail::ContourRows{{stream_of(bytes.substr(middle + 1)), "V"}, 4};
    };
    GridShape shape{.tau = {0.4, 0.1, 2}};
    detail::find_plane(temperatures(), shape);
    std::vector<GridNode> nodes(shape.size());
    for (const std::size_t frame : {0, 1}) {
      detail::read_contour_frame(temperatures(), flows(), shape, &nodes[shape.index(frame, 0, 0)]);
    }
    probe({shape, std::move(nodes)});
  });
}

using Target = bool (*)(const std::string&);

/// By their folders in corpus/. Where two share a function, the seeds lead to the parser.
inline const std::map<std::string, Target> targets{
    {"table", table}, {"jetscape", events},   {"lhe", events},
    {"music", music}, {"contours", contours},
#ifdef LBT_HAS_HEPMC3
    {"hepmc", hepmc},
#endif
#ifdef LBT_HAS_HDF5
    {"hdf5", hdf5},
#endif
};

}  // namespace lbt::fuzz
