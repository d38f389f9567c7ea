#pragma once

#include <array>
#include <cmath>
#include <functional>
#include <vector>

#include <lbt/core/detail/octave_bins.hpp>
#include <lbt/qcd/model.hpp>
#include <lbt/rates/detail/polynomial.hpp>
#include <lbt/rates/detail/transfer_nodes.hpp>

namespace lbt::detail {

/// The sums over channels and flavours in the gain and the loss of flavour c, from the scatterings
/// of flavour a. They are read off `flavour_choices`. Energies are in units of μ.
class GainAndLoss {
 public:
  /// How much of one channel's weight counts, with c as its first product or as its second.
  struct Term {
    Channel channel;
    Species partner;
    bool crossed;
    double share;  ///< with the channel's multiplicity
  };

  struct Pair {
    Species species;  ///< of c
    std::vector<Term> gain;
    std::vector<Term> loss;  ///< with c as the partner
  };

  /// Partners of one product.
  struct Points {
    static constexpr std::size_t capacity = 8;

    std::size_t size = 0;
    std::array<double, capacity> u;  ///< −u
    std::array<double, capacity> x;  ///< E₂/T
  };

  explicit GainAndLoss(const ElasticModel& model) : model_{validated(model)} {
    for (int a = -model.flavours; a <= model.flavours; ++a) {
      for (int c = -model.flavours; c <= model.flavours; ++c) {
        pairs_.push_back(collect(a == 0 ? gluon : Flavour{a}, c == 0 ? gluon : Flavour{c}));
      }
    }
    for (const Channel channel : channels) {
      losses_[index(channel)] =
          tabulate(s_bins_, [&](double excess) { return over_angles(channel, excess); });
    }
    for (const Species species : both_species) {
      occupations_[index(species)] = tabulate(x_bins_, [&](double x) {
        return model_.statistics.occupation(species, x) * std::exp(x);
      });
    }
  }

  const ElasticModel& model() const { return model_; }

  const Pair& pair(Flavour a, Flavour c) const {
    const auto row = [&](Flavour flavour) {
      return (flavour == gluon ? 0 : flavour.pdg) + model_.flavours;
    };
    return pairs_[row(a) * (2 * model_.flavours + 1) + row(c)];
  }

  /// Σ g_b f_b |M|² e^x, summed over the points, at −t = `transfer`.
  double gain(const Pair& pair, double transfer, const Points& points) const {
    std::array<std::array<double, Points::capacity>, 2> partners;
    for (std::size_t i = 0; i < points.size; ++i) {
      for (const Species b : both_species) partners[index(b)][i] = occupation(b, points.x[i]);
    }
    double sum = 0;
    for (const Term& term : pair.gain) {
      for (std::size_t i = 0; i < points.size; ++i) {
        const Mandelstam direct{transfer + points.u[i], -transfer, -points.u[i]};
        sum += term.share * partners[index(term.partner)][i] *
               squared(term.channel, term.crossed ? crossed(direct) : direct);
      }
    }
    return require_non_negative("the matrix element", sum);
  }

  /// g_c f_c e^x (1/s) ∫ dt Σ |M|² at x = E′/T. Outside the table it is 0, so that nothing is
  /// cancelled.
  double loss(const Pair& pair, double s, double x) const {
    const double excess = s - threshold(model_);
    const std::size_t bin = s_bins_.index(excess);
    if (bin >= s_bins_.size()) return 0;
    double sum = 0;
    for (const Term& term : pair.loss) {
      sum += term.share * losses_[index(term.channel)][bin](s_bins_.place(excess));
    }
    return sum * occupation(pair.species, x);
  }

 private:
  using Bins = OctaveBins<0>;
  using Curve = std::vector<Polynomial>;

  static Curve tabulate(const Bins& bins, const std::function<double(double)>& f) {
    Curve curve;
    for (std::size_t bin = 0; bin < bins.size(); ++bin) {
      Polynomial::Values values{};
      for (std::size_t i = 0; i < values.size(); ++i) {
        values[i] = f(std::lerp(bins.edge(bin), bins.edge(bin + 1), Polynomial::node(i) + 0.5));
      }
      curve.emplace_back(values);
    }
    return curve;
  }

  double squared(Channel channel, Mandelstam invariants) const {
    return model_.matrix_elements.squared(channel, invariants) * model_.cutoff.factor(invariants);
  }

  /// f e^x, which is smooth. No partner is drawn beyond the table.
  double occupation(Species species, double x) const {
    const std::size_t bin = x_bins_.index(x);
    return bin < x_bins_.size() ? occupations_[index(species)][bin](x_bins_.place(x)) : 0;
  }

  Pair collect(Flavour a, Flavour c) const {
    Pair pair{species_of(c), {}, {}};
    for (const Channel channel : channels) {
      if (incident_species(channel) != species_of(a)) continue;
      const std::vector<FlavourChoice> choices = flavour_choices(channel, a, model_.flavours);
      std::array<double, 3> shares{};  // as the first product, the second, and the partner
      for (const auto& [partner, products] : choices) {
        for (std::size_t i = 0; const Flavour flavour : {products[0], products[1], partner}) {
          shares[i++] += flavour == c ? multiplicity(channel, model_.flavours) /
                                            static_cast<double>(choices.size())
                                      : 0;
        }
      }
      for (const std::size_t product : {0, 1}) {
        if (shares[product] == 0) continue;
        pair.gain.push_back({channel, partner_species(channel), product == 1, shares[product]});
      }
      if (shares[2] > 0) pair.loss.push_back({channel, pair.species, false, shares[2]});
    }
    return pair;
  }

  double over_angles(Channel channel, double excess) const {
    const double s = threshold(model_) + excess;
    double sum = 0;
    for_each_transfer<20>(model_, s, 0, [&](Mandelstam invariants, double weight) {
      sum += weight * squared(channel, invariants);
    });
    return require_non_negative("the matrix element", sum / s);
  }

  ElasticModel model_;
  Bins s_bins_{-10, 20};  // of s above its threshold
  Bins x_bins_{-50, 7};
  std::vector<Pair> pairs_;
  std::array<Curve, channels.size()> losses_;
  std::array<Curve, 2> occupations_;
};

}  // namespace lbt::detail
