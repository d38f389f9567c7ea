#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>

#include <lbt/core/units.hpp>
#include <lbt/io/event_record.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/random/stream.hpp>

namespace programs {

/// A stand-in for p+p events at 5 TeV, read like a file without end: two partons back to back
/// with dσ/dpT ∝ pT⁻⁶ from `min_pt` to 1 TeV, each with a soft-gluon shower, and gluons from the
/// beams. The weights flatten the spectrum. It has a generator's look and cost, not its physics.
class ToyDijets {
 public:
  explicit ToyDijets(std::uint64_t seed = 1, double min_pt = 50)
      : rng_{~seed, 0}, min_pt_{min_pt} {}

  bool read(lbt::EventRecord& record) {
    const double pt =
        min_pt_ / std::lerp(1.0, min_pt_ / 1000, lbt::uniform(rng_));  // drawn as pT⁻²
    const double phi = azimuth();
    record.number = next_++;
    record.weight = std::pow(50 / pt, 4);
    record.partons.clear();
    for (const double side : {phi, phi + std::numbers::pi}) {
      const lbt::Flavour kind = flavour(pt);
      shower({kind, pt, rapidity(std::log(1500 / pt) * 0.7), side, 0}, 1.5, record.partons);
    }
    for (int n = 0; n < 26; ++n) {
      const double soft = 0.7 / std::pow(lbt::uniform(rng_) + 1e-3, 0.6);
      const double y = rapidity(4);
      record.partons.push_back(to_parton({lbt::gluon, soft, y, azimuth(), 0}));
    }
    return true;
  }

 private:
  struct Line {
    lbt::Flavour flavour;
    double pt;
    double y;
    double phi;
    double formation_time;
  };

  static lbt::Parton to_parton(const Line& line) {
    return {.flavour = line.flavour,
            .momentum = lbt::massless(line.pt * std::cos(line.phi), line.pt * std::sin(line.phi),
                                      line.pt * std::sinh(line.y)),
            .formation_time = line.formation_time};
  }

  double azimuth() { return 2 * std::numbers::pi * lbt::uniform(rng_); }
  double rapidity(double largest) { return largest * (2 * lbt::uniform(rng_) - 1); }

  /// Gluons give way to quarks as pT rises. A tenth of the quarks is charm or bottom.
  lbt::Flavour flavour(double pt) {
    if (lbt::uniform(rng_) < 300 / (300 + pt)) return lbt::gluon;
    const double draw = lbt::uniform(rng_);
    return {draw < 0.04 ? 5 : draw < 0.1 ? 4 : draw < 0.4 ? 1 : 2};
  }

  /// dP = (2 α_s C/π) dz/z dθ/θ at α_s = 0.2, by falling angle, for z < ½ and k_T above 0.5 GeV.
  /// The gluon forms 2E z(1 − z)/k_T² after its parent.
  void shower(Line line, double angle, lbt::Event& event) {
    const double colour = line.flavour == lbt::gluon ? 3 : 4.0 / 3;
    const double range = std::log(std::max(line.pt * angle, 2.0));  // of ln z, down from ½
    while (true) {
      angle *= std::pow(lbt::uniform(rng_), std::numbers::pi / (0.4 * colour * range));
      if (line.pt * angle < 1) break;
      const double z = std::exp(-range * lbt::uniform(rng_)) / 2;
      const double kt = z * (1 - z) * line.pt * angle;
      if (kt < 0.5) continue;
      const double turn = azimuth();
      const double dy = angle * std::cos(turn);
      const double dphi = angle * std::sin(turn);
      const double delay = 2 * line.pt * std::cosh(line.y) * z * (1 - z) / (kt * kt) * lbt::hbar_c;
      shower({lbt::gluon, z * line.pt, line.y + (1 - z) * dy, line.phi + (1 - z) * dphi,
              line.formation_time + delay},
             angle, event);
      line = {line.flavour, (1 - z) * line.pt, line.y - z * dy, line.phi - z * dphi,
              line.formation_time};
    }
    event.push_back(to_parton(line));
  }

  lbt::RandomStream rng_;
  double min_pt_;
  std::int64_t next_ = 0;
};

}  // namespace programs
