#pragma once

#include <cmath>

#include <lbt/core/fluid_cell.hpp>

namespace lbt::detail {

/// The fluid's rest frame, with z along one parton, which may be at rest in it.
class PartonFrame {
 public:
  PartonFrame(const FourVector& lab, double mass, const FluidCell& cell)
      : lab_{on_shell(mass, lab.px(), lab.py(), lab.pz())},
        flow_{cell.flow},
        gamma_{lorentz_factor(flow_)},
        drag_{gamma_ * gamma_ / (1 + gamma_)} {
    const FourVector p = FourVector{0, lab_.spatial()} +
                         (drag_ * dot3(flow_, lab_) - gamma_ * lab_.e()) * FourVector{0, flow_};
    const double size = std::sqrt(-dot(p, p));
    parton_ = on_shell(mass, 0, 0, size);
    z_ =
        size > 0 ? FourVector{0, p.x() / size, p.y() / size, p.z() / size} : FourVector{0, 0, 0, 1};

    // The reflection through w that takes z to ∓n also takes x and y to two axes across n.
    const FourVector w = z_ + FourVector{0, 0, 0, std::copysign(1.0, z_.z())};
    const double scale = 1 / (1 + std::abs(z_.z()));
    x_ = FourVector{0, 1, 0, 0} - z_.x() * scale * w;
    y_ = FourVector{0, 0, 1, 0} - z_.y() * scale * w;
  }

  /// (E, 0, 0, p)
  const FourVector& parton() const { return parton_; }

  /// A massless momentum of this frame, in the lab.
  FourVector to_lab(const FourVector& k) const {
    const FourVector turned = k.px() * x_ + k.py() * y_ + k.pz() * z_;
    const FourVector p =
        turned + (drag_ * dot3(flow_, turned) + gamma_ * k.e()) * FourVector{0, flow_};
    return on_shell(0, p.x(), p.y(), p.z());
  }

  /// The parton in the lab, after it has gained `transfer` there. Taken from the balance, so that
  /// the rounding of the boosts cannot upset that.
  FourVector after(const FourVector& transfer, double mass) const {
    const FourVector p = lab_ + transfer;
    return on_shell(mass, p.px(), p.py(), p.pz());
  }

 private:
  FourVector lab_;
  ThreeVector flow_;
  double gamma_;
  double drag_;  // γ²/(1 + γ)
  FourVector parton_;
  // The axes, with no time component.
  FourVector x_;
  FourVector y_;
  FourVector z_;
};

}  // namespace lbt::detail
