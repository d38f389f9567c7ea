#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <vector>

#include <lbt/core/detail/octave_bins.hpp>
#include <lbt/qcd/model.hpp>
#include <lbt/rates/detail/polynomial.hpp>
#include <lbt/rates/detail/quadrature.hpp>
#include <lbt/rates/rates.hpp>

namespace lbt {
namespace detail {

using PerChannel = std::array<double, channels.size()>;

/// The integral of IntegratedRates on fixed nodes in s, so that the t integrals are done once and
/// serve every κ.
class SharedNodeIntegral {
 public:
  SharedNodeIntegral(const ElasticModel& model, double lowest_kappa, double highest_kappa)
      : model_{model} {
    double from = 0;
    double to = lowest_kappa / 4;
    while (from < thermal_reach * highest_kappa) {
      for_each_gauss_node<7>(from, to,
                             [&](double excess, double weight) { add_node(excess, weight); });
      from = to;
      to *= 2;
    }
  }

  /// G(κ) in every channel.
  PerChannel operator()(double kappa) const {
    PerChannel sum{};
    for (const Node& node : nodes_) {
      if (node.excess > thermal_reach * kappa) continue;
      const double y = (threshold(model_) + node.excess) / kappa;
      const std::array partners{model_.statistics.occupation_above(Species::gluon, y),
                                model_.statistics.occupation_above(Species::quark, y)};
      for (const Channel channel : channels) {
        sum[index(channel)] +=
            node.weights[index(channel)] * partners[index(partner_species(channel))];
      }
    }
    for (double& value : sum) value /= std::numbers::pi * kappa * kappa;
    return sum;
  }

 private:
  static constexpr double thermal_reach = 64;

  struct Node {
    double excess;
    PerChannel weights;
  };

  void add_node(double excess, double node_weight) {
    Node node{excess, {}};
    const auto add_angle = [&](double transfer, double weight) {
      const Mandelstam forward = above_threshold(model_.cutoff.minimum_transfer, excess, transfer);
      for (const Channel channel : channels) {
        node.weights[index(channel)] += node_weight * weight / forward.s *
                                        (channel_weight(model_, channel, forward) +
                                         channel_weight(model_, channel, crossed(forward)));
      }
    };
    // Panels grow fourfold. With no cut, a user's screening may set any scale, so start low.
    const double first = model_.cutoff.minimum_transfer > 0 ? pole_scale(model_) : 1.0 / 256;
    for (double from = 0; from < excess / 2;) {
      const double to = std::min(4 * from + 3 * first, excess / 2);
      for_each_gauss_node<10>(from, to, add_angle);
      from = to;
    }
    nodes_.push_back(node);
  }

  const ElasticModel& model_;
  std::vector<Node> nodes_;
};

}  // namespace detail

/// G(κ) from a table of polynomials, two to an octave, made at construction.
///
/// Near threshold G falls like e^(−s₀/κμ²), and the table holds it without that factor. Beyond both
/// ends it follows the power of κ that it has reached there, so every κ is in range.
class TabulatedRates {
 public:
  using Promises = lbt::Promises<TabulatedRates, Promise::model_rates>;

  /// Builds the table. Throws InvalidValue if the model gives a negative or infinite rate.
  explicit TabulatedRates(const ElasticModel& model = {})
      : threshold_{detail::threshold(detail::validated(model))},
        steep_below_{threshold_ > 0 ? std::exp2(std::ceil(std::log2(threshold_ / 4))) : 0},
        bins_{detail::lowest_kappa_octave(model), highest_octave} {
    const detail::SharedNodeIntegral integral{model, bins_.edge(0), bins_.edge(bins_.size())};
    for (std::size_t bin = 0; bin < bins_.size(); ++bin) {
      std::array<detail::Polynomial::Values, curve_count> values{};
      for (std::size_t i = 0; i < detail::Polynomial::size; ++i) {
        const double kappa =
            std::lerp(bins_.edge(bin), bins_.edge(bin + 1), detail::Polynomial::node(i) + 0.5);
        const detail::PerChannel rates = integral(kappa);
        for (const Channel channel : channels) {
          const double smooth = rates[detail::index(channel)] / threshold_factor(kappa);
          values[detail::index(channel)][i] = detail::require_non_negative("a rate", smooth);
          values[total_curve(incident_species(channel))][i] += smooth;
        }
      }
      for (std::size_t curve = 0; curve < curve_count; ++curve) {
        curves_[curve].emplace_back(values[curve]);
      }
    }
  }

  /// G(κ) of one channel, as Rates states. Throws InvalidValue for a negative κ.
  double reduced_rate(Channel channel, double kappa) const {
    return detail::is_light(channel) ? look_up(curves_[detail::index(channel)], kappa) : 0;
  }

  /// Its sum over the channels of this species.
  double reduced_rate(Species incident, double kappa) const {
    return look_up(curves_[total_curve(incident)], kappa);
  }

 private:
  using Curve = std::vector<detail::Polynomial>;
  static constexpr int highest_octave = 32;
  static constexpr std::size_t curve_count = channels.size() + 2;

  static std::size_t total_curve(Species incident) {
    return channels.size() + detail::index(incident);
  }

  double threshold_factor(double kappa) const {
    return kappa < steep_below_ ? std::exp(-threshold_ / kappa) : 1;
  }

  double look_up(const Curve& curve, double kappa) const {
    const std::size_t bin = bins_.index(kappa);
    if (bin >= bins_.size()) [[unlikely]] {
      return extrapolate(curve, kappa);
    }
    // Only the wiggles around a sudden onset can be negative.
    return std::abs(curve[bin](bins_.place(kappa))) * threshold_factor(kappa);
  }

  [[gnu::noinline]] double extrapolate(const Curve& curve, double kappa) const {
    if (!(kappa >= 0)) detail::fail("kappa must not be negative, but is ", kappa);
    const bool below = kappa < bins_.edge(0);
    const std::size_t bin = below ? 0 : bins_.size() - 1;
    const double left = curve[bin](-0.5);
    const double right = curve[bin](0.5);
    if (!(left > 0 && right > 0 && kappa > 0)) return 0;
    const double power = std::log(right / left) / std::log(bins_.edge(bin + 1) / bins_.edge(bin));
    if (below) {
      return left * std::pow(kappa / bins_.edge(0), std::max(power, 0.0)) * threshold_factor(kappa);
    }
    return right * std::pow(kappa / bins_.edge(bin + 1), std::min(power, 0.0));
  }

  double threshold_;
  double steep_below_;
  detail::OctaveBins<1> bins_;
  std::array<Curve, curve_count> curves_;
};

}  // namespace lbt
