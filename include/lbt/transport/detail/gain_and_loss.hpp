#pragma once

#include <array>
#include <cmath>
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
    bool crossed;
    double share;
  };

  struct Pair {
    Species species;                        ///< of c
    std::array<std::vector<Term>, 2> gain;  ///< by the partner's species
    std::vector<Term> loss;                 ///< with c as the partner
  };

  explicit GainAndLoss(const ElasticModel& model) : model_{validated(model)} {
    for (int a = -model.flavours; a <= model.flavours; ++a) {
      for (int c = -model.flavours; c <= model.flavours; ++c) {
        pairs_.push_back(collect(a == 0 ? gluon : Flavour{a}, c == 0 ? gluon : Flavour{c}));
      }
    }
    for (const Channel channel : channels) {
      for (std::size_t bin = 0; bin < bins_.size(); ++bin) {
        Polynomial::Values values{};
        for (std::size_t i = 0; i < values.size(); ++i) {
          values[i] = over_angles(
              channel, std::lerp(bins_.edge(bin), bins_.edge(bin + 1), Polynomial::node(i) + 0.5));
        }
        losses_[index(channel)].emplace_back(values);
      }
    }
  }

  const ElasticModel& model() const { return model_; }

  const Pair& pair(Flavour a, Flavour c) const {
    const auto row = [&](Flavour flavour) {
      return (flavour == gluon ? 0 : flavour.pdg) + model_.flavours;
    };
    return pairs_[row(a) * (2 * model_.flavours + 1) + row(c)];
  }

  /// Σ g_b f_b |M|² for partners at x = E₂/T.
  double gain(const Pair& pair, Mandelstam invariants, double x) const {
    double sum = 0;
    for (const Species partner : both_species) {
      double weight = 0;
      for (const Term& term : pair.gain[index(partner)]) {
        weight += term.share * channel_weight(model_, term.channel,
                                              term.crossed ? crossed(invariants) : invariants);
      }
      if (weight > 0) sum += weight * model_.statistics.occupation(partner, x);
    }
    return sum;
  }

  /// g_c f_c (1/s) ∫ dt Σ |M|² at x = E′/T. Outside the table it is 0, so that nothing is
  /// cancelled.
  double loss(const Pair& pair, double s, double x) const {
    const double excess = s - threshold(model_);
    const std::size_t bin = bins_.index(excess);
    if (bin >= bins_.size()) return 0;
    double sum = 0;
    for (const Term& term : pair.loss) {
      sum += term.share * losses_[index(term.channel)][bin](bins_.place(excess));
    }
    return sum * model_.statistics.occupation(pair.species, x);
  }

 private:
  Pair collect(Flavour a, Flavour c) const {
    Pair pair{species_of(c), {}, {}};
    for (const Channel channel : channels) {
      if (incident_species(channel) != species_of(a)) continue;
      const std::vector<FlavourChoice> choices = flavour_choices(channel, a, model_.flavours);
      std::array<double, 3> shares{};  // as the first product, the second, and the partner
      for (const auto& [partner, products] : choices) {
        for (std::size_t i = 0; const Flavour flavour : {products[0], products[1], partner}) {
          shares[i++] += flavour == c ? 1 / static_cast<double>(choices.size()) : 0;
        }
      }
      for (const std::size_t product : {0, 1}) {
        if (shares[product] == 0) continue;
        pair.gain[index(partner_species(channel))].push_back(
            {channel, product == 1, shares[product]});
      }
      if (shares[2] > 0) pair.loss.push_back({channel, false, shares[2]});
    }
    return pair;
  }

  double over_angles(Channel channel, double excess) const {
    const double s = threshold(model_) + excess;
    double sum = 0;
    for_each_transfer<20>(model_, s, 0, [&](Mandelstam invariants, double weight) {
      sum += weight * channel_weight(model_, channel, invariants);
    });
    return sum / s;
  }

  ElasticModel model_;
  OctaveBins<0> bins_{-10, 20};  // of s above its threshold
  std::vector<Pair> pairs_;
  std::array<std::vector<Polynomial>, channels.size()> losses_;
};

}  // namespace lbt::detail
