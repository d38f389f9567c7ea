#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include <lbt/io/detail/text/input.hpp>
#include <lbt/io/event_record.hpp>

namespace lbt {

/// Where the partons' formation times come from.
enum class FormationTimes : std::uint8_t {
  input,   ///< as the file has them; where it has none, the time at which a parton starts
  shower,  ///< from the history in Pythia's HepMC, by shower_formation_times
  none,    ///< no parton waits: none is later than the time at which its parton starts
};

/// How an EventReader reads. An option that does not apply to the file's format is refused.
struct ReadOptions {
  /// For a table without a header: its columns, such as "pdg,E,px,py,pz,_". `_` skips one.
  std::string columns{};
  /// For HepMC, or a table with a `status` column: the status of the particles to take, in place of
  /// the automatic choice.
  std::optional<int> status{};
  /// A larger event is refused.
  std::size_t max_particles = 5'000'000;
  /// `shower` applies only to HepMC.
  FormationTimes formation_times = FormationTimes::input;
  /// The name of the weight to take, in place of the nominal one. The cross section follows it.
  std::optional<std::string> weight{};
};

namespace detail {

/// The parser of one format.
class EventSource {
 public:
  virtual ~EventSource() = default;

  /// Fills a blank record, or returns false after the last event. It gives the cross section as the
  /// file states it, and any `sample` that changes where a new one begins: see SampleLedger.
  virtual bool read(EventRecord& record) = 0;

  const std::set<std::string>& warnings() const { return warnings_; }

  void warn(const std::string& file, const std::string& message) {
    warnings_.insert(file + ": " + message);
  }

 protected:
  void warn(const TextInput& input, const std::string& message) { warn(input.name(), message); }

  /// For a doubt that a later event may clear.
  void warn_while(bool in_doubt, const TextInput& input, const std::string& message) {
    warn(input, message);
    if (!in_doubt) warnings_.erase(input.name() + ": " + message);
  }

 private:
  std::set<std::string> warnings_;
};

inline Flavour read_flavour(TextInput& input, std::string_view field) {
  const std::int64_t pdg = input.integer(field, "the PDG code");
  if (pdg > std::numeric_limits<int>::max() || pdg < -std::numeric_limits<int>::max()) {
    input.reject("unknown flavour: ", pdg, " is not a PDG code");
  }
  return {static_cast<int>(pdg)};
}

/// A cross section or its error, or zero if the field says that there is none.
inline double read_estimate(TextInput& input, std::string_view field, std::string_view what) {
  const std::optional<double> value = parse_number(field);
  if (value && !is_finite(*value)) return 0;
  for (const std::string_view missing : {"", "na", "n/a", "none", "null"}) {
    if (equals_in_lower_case(field, missing)) return 0;
  }
  return input.number(field, what);
}

/// A row of zeros, which pads an array. It is no particle.
inline bool is_blank(Flavour flavour, const FourVector& momentum) {
  return flavour.pdg == 0 && momentum == FourVector{};
}

inline bool is_off_centre(const FourVector& x) {
  return x.x() != 0 || x.y() != 0 || x.z() != 0;
}

/// For a format in which positions are places in the medium.
inline bool has_places(const Event& partons) {
  return std::any_of(partons.begin(), partons.end(),
                     [](const Parton& parton) { return is_off_centre(parton.position); });
}

/// What is wrong with a particle from a file, or nothing.
inline std::string fault_in(const Parton& parton) {
  if (!is_known(parton.flavour)) {
    return text("unknown flavour: ", parton.flavour, " is not a PDG code");
  }
  const FourVector& p = parton.momentum;
  const double size = std::sqrt(p.px() * p.px() + p.py() * p.py() + p.pz() * p.pz());
  if (is_clearly_spacelike(p)) {
    return text("E = ", p.e(), " is clearly below |p| = ", size,
                ": check the columns and their units");
  }
  if (!(p.e() > 0)) return text("the energy must be positive, but is ", p.e());
  if (size == 0 && is_light_parton(parton.flavour)) {
    return "a light parton has zero momentum, and so no direction";
  }
  return {};
}

/// Adds the particle of the current line.
inline void add_particle(EventRecord& record, const Parton& parton, const TextInput& input,
                         std::size_t max_particles) {
  if (is_blank(parton.flavour, parton.momentum)) return;
  if (const std::string fault = fault_in(parton); !fault.empty()) input.reject(fault);
  if (record.partons.size() >= max_particles) {
    input.reject("the event passes the limit of ", max_particles, " particles");
  }
  record.partons.push_back(parton);
}

}  // namespace detail
}  // namespace lbt
