#pragma once

#include <Eigen/Core>
#include <cmath>
#include <ostream>

#include <lbt/core/errors.hpp>

namespace lbt {

/// Eigen's vector, except that `{}` is zero and not left to chance.
struct ThreeVector : Eigen::Vector3d {
  ThreeVector() : ThreeVector{0, 0, 0} {}  ///< The zero vector.
  /// From its Cartesian components.
  ThreeVector(double x, double y, double z) : Eigen::Vector3d{x, y, z} {}
  /// From any of Eigen's expressions, such as `a + 2 * b`.
  template <class Expression>
  ThreeVector(const Eigen::DenseBase<Expression>& value) : Eigen::Vector3d(value) {}
};

/// A momentum (E, px, py, pz) in GeV or a position (t, x, y, z) in fm, with metric (+, −, −, −).
class FourVector {
 public:
  constexpr FourVector() = default;  ///< All four components are zero.
  /// The time or the energy comes first. For a momentum on its shell, see `massless` and `massive`.
  constexpr FourVector(double t, double x, double y, double z) : t_{t}, x_{x}, y_{y}, z_{z} {}
  /// The same, with the spatial part as one vector.
  FourVector(double t, const ThreeVector& v) : FourVector{t, v.x(), v.y(), v.z()} {}

  /// @{
  /// The components of a position, in fm.
  constexpr double t() const { return t_; }
  constexpr double x() const { return x_; }
  constexpr double y() const { return y_; }
  constexpr double z() const { return z_; }
  /// @}

  /// @{
  /// The same components, named for a momentum, in GeV.
  constexpr double e() const { return t_; }
  constexpr double px() const { return x_; }
  constexpr double py() const { return y_; }
  constexpr double pz() const { return z_; }
  /// @}

  ThreeVector spatial() const { return {x_, y_, z_}; }  ///< (x, y, z), or (px, py, pz)

  /// The transverse momentum in GeV, against the beam, z.
  double pt() const { return std::sqrt(x_ * x_ + y_ * y_); }
  /// The pseudorapidity. It is infinite along the beam.
  double eta() const { return z_ == 0 ? 0 : std::asinh(z_ / pt()); }
  /// The azimuth from the x axis, from −π to π.
  double phi() const { return std::atan2(y_, x_); }

  /// @{
  /// Component by component, with no metric. For the Minkowski product, see `dot`.
  friend constexpr FourVector operator+(const FourVector& a, const FourVector& b) {
    return {a.t_ + b.t_, a.x_ + b.x_, a.y_ + b.y_, a.z_ + b.z_};
  }
  friend constexpr FourVector operator-(const FourVector& a, const FourVector& b) {
    return {a.t_ - b.t_, a.x_ - b.x_, a.y_ - b.y_, a.z_ - b.z_};
  }
  friend constexpr FourVector operator*(double factor, const FourVector& v) {
    return {factor * v.t_, factor * v.x_, factor * v.y_, factor * v.z_};
  }
  friend constexpr FourVector operator*(const FourVector& v, double factor) { return factor * v; }
  friend constexpr FourVector operator-(const FourVector& v) { return -1.0 * v; }
  constexpr FourVector& operator+=(const FourVector& other) { return *this = *this + other; }
  constexpr FourVector& operator-=(const FourVector& other) { return *this = *this - other; }
  friend constexpr bool operator==(const FourVector&, const FourVector&) = default;
  /// @}

  /// Prints "(t, x, y, z)".
  friend std::ostream& operator<<(std::ostream& out, const FourVector& v) {
    return out << '(' << v.t_ << ", " << v.x_ << ", " << v.y_ << ", " << v.z_ << ')';
  }

 private:
  double t_ = 0;
  double x_ = 0;
  double y_ = 0;
  double z_ = 0;
};

/// The Minkowski product.
constexpr double dot(const FourVector& a, const FourVector& b) {
  return a.t() * b.t() - a.x() * b.x() - a.y() * b.y() - a.z() * b.z();
}

namespace detail {

/// Inline functions spell out their three-vectors, as every program would pay for compiling Eigen's
/// expressions.
inline double dot3(const ThreeVector& a, const FourVector& b) {
  return a.x() * b.x() + a.y() * b.y() + a.z() * b.z();
}

inline double squared(const ThreeVector& v) {
  return dot3(v, {0, v});
}

inline bool is_finite(const FourVector& v) {
  return is_finite(v.t()) && is_finite(v.x()) && is_finite(v.y()) && is_finite(v.z());
}

[[gnu::cold]] inline std::string components(const ThreeVector& v) {
  return text('(', v.x(), ", ", v.y(), ", ", v.z(), ')');
}

[[noreturn, gnu::cold, gnu::noinline]] inline void reject_momentum(const FourVector& p,
                                                                   double mass) {
  require_positive("energy", p.e());
  if (mass > 0) {
    fail("a scattering heavy quark must have the kernel's mass, ", mass,
         ", but has (E, px, py, pz) = ", p,
         ": use lbt::massive, or lbt::put_on_shell(event, kernel.masses())");
  }
  fail("a scattering parton must be massless, but has (E, px, py, pz) = ", p,
       ": make its momentum with lbt::massless");
}

/// Allows for a momentum that has been through single precision.
inline void require_on_shell(const FourVector& p, double mass) {
  const double excess = dot(p, p) - mass * mass;
  if (!(std::abs(excess) < 1e-6 * p.e() * std::abs(p.e())) || escapes_comparison(excess)) {
    reject_momentum(p, mass);
  }
}

inline FourVector on_shell(double mass, double px, double py, double pz) {
  return {std::sqrt(px * px + py * py + pz * pz + mass * mass), px, py, pz};
}

[[noreturn, gnu::cold, gnu::noinline]] inline void reject_flow(const ThreeVector& velocity) {
  fail("flow speed must be below 1, but ", components(velocity), " has ",
       std::sqrt(squared(velocity)));
}

/// γ = 1/√(1 − v²)
inline double lorentz_factor(const ThreeVector& velocity) {
  const double speed2 = squared(velocity);
  if (!(speed2 < 1) || escapes_comparison(speed2)) reject_flow(velocity);
  if (speed2 == 0) return 1;
  return 1 / std::sqrt(1 - speed2);
}

}  // namespace detail

/// The massless momentum with these components, in GeV. Throws InvalidValue if all are zero.
inline FourVector massless(double px, double py, double pz) {
  const double energy = std::sqrt(px * px + py * py + pz * pz);
  if (!(energy > 0 && detail::is_finite(energy))) {
    detail::fail("momentum must be finite and not zero, but is ", detail::components({px, py, pz}));
  }
  return {energy, px, py, pz};
}

/// The massless momentum of this energy along `direction`, which may have any length but zero.
/// Throws InvalidValue unless the energy is positive.
inline FourVector massless(double energy, const ThreeVector& direction) {
  detail::require_positive("energy", energy);
  const double length = std::hypot(direction.x(), direction.y(), direction.z());
  if (!(length > 0 && detail::is_finite(length) && detail::is_finite({0, direction}))) {
    detail::fail("direction must be finite and not zero, but is ", detail::components(direction));
  }
  return energy *
         FourVector{1, direction.x() / length, direction.y() / length, direction.z() / length};
}

/// The momentum of this mass with these components, in GeV, which may all be zero. Throws
/// InvalidValue unless the mass is positive.
inline FourVector massive(double mass, double px, double py, double pz) {
  const FourVector p = detail::on_shell(detail::require_positive("the mass", mass), px, py, pz);
  if (!detail::is_finite(p)) {
    detail::fail("momentum must be finite, but is ", detail::components({px, py, pz}));
  }
  return p;
}

/// Takes `v` to the lab, from a frame that moves with `velocity` in the lab. So a particle at rest
/// gets that velocity. Throws InvalidValue unless the speed is below 1.
inline FourVector boosted(const FourVector& v, const ThreeVector& velocity) {
  const double gamma = detail::lorentz_factor(velocity);
  const double along = detail::dot3(velocity, v);
  return FourVector{gamma * (v.t() + along), v.x(), v.y(), v.z()} +
         gamma * (v.t() + along * gamma / (1 + gamma)) * FourVector{0, velocity};
}

}  // namespace lbt
