#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <set>
#include <string>

#include <lbt/io/detail/text/input.hpp>
#include <lbt/io/event_record.hpp>

namespace lbt {

/// Where the partons' formation times come from.
enum class FormationTimes : std::uint8_t {
  input,   ///< as the file has them
  shower,  ///< from the history in Pythia's HepMC, by shower_formation_times
  none,    ///< all zero
};

/// An option that does not apply to the file's format is refused.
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
};

namespace detail {

/// The parser of one format.
class EventSource {
 public:
  virtual ~EventSource() = default;

  /// Fills a blank record, or returns false after the last event.
  virtual bool read(EventRecord& record) = 0;

  const std::set<std::string>& warnings() const { return warnings_; }

 protected:
  void warn(const TextInput& input, const std::string& message) {
    warnings_.insert(input.name() + ": " + message);
  }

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
  if (const std::string fault = fault_in(parton); !fault.empty()) input.reject(fault);
  if (record.partons.size() >= max_particles) {
    input.reject("the event passes the limit of ", max_particles, " particles");
  }
  record.partons.push_back(parton);
}

}  // namespace detail
}  // namespace lbt
