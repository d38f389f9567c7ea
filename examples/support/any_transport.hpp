#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include <lbt/core/parton.hpp>
#include <lbt/medium/bjorken.hpp>
#include <lbt/medium/brick.hpp>
#include <lbt/medium/grid.hpp>
#include <lbt/qcd/coupling.hpp>
#include <lbt/random/stream.hpp>
#include <lbt/transport/response.hpp>

namespace programs {

/// The model, with its choices made at run time.
struct Physics {
  double alpha_s = 0.3;  ///< or its ceiling, if it runs
  bool radiation = false;
  std::optional<lbt::QuarkMasses> heavy_quarks{};  ///< without them, they pass through
  lbt::TransportOptions options{};
  std::optional<double> lambda{};  ///< of a running coupling, in GeV

  lbt::RunningCoupling coupling() const {
    return lambda ? lbt::RunningCoupling{*lambda, alpha_s} : lbt::RunningCoupling::fixed(alpha_s);
  }

  bool scatters(lbt::Flavour flavour) const {
    return lbt::is_light_parton(flavour, heavy_quarks ? 5 : 3);
  }

  /// Returns the energy removed.
  double put_on_shell(lbt::Event& event) const {
    return heavy_quarks ? lbt::put_on_shell(event, *heavy_quarks) : lbt::put_on_shell(event);
  }
};

using AnyMedium = std::variant<lbt::Brick, lbt::Bjorken, lbt::Grid>;

struct Collisions {
  std::size_t all = 0;
  std::size_t emissions = 0;
};

/// An lbt::Transport of any kernel and medium. They are compiled once, for all the programs.
class AnyTransport {
 public:
  virtual ~AnyTransport() = default;

  virtual Collisions evolve(lbt::Event& event, double until, lbt::RandomStream& rng) const = 0;
  virtual bool has_plasma_ahead(const lbt::Event& event) const = 0;
};

/// One for each medium. They share a kernel.
std::vector<std::unique_ptr<const AnyTransport>> make_transports(
    const Physics& physics, const std::vector<AnyMedium>& media);

inline std::unique_ptr<const AnyTransport> make_transport(const Physics& physics,
                                                          const AnyMedium& medium) {
  return std::move(make_transports(physics, {medium}).front());
}

}  // namespace programs
