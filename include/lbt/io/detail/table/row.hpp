#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <lbt/io/detail/table/columns.hpp>
#include <lbt/io/event_source.hpp>

namespace lbt::detail {

/// The values in one row of a table, and the particle that they describe.
class TableRow {
 public:
  explicit TableRow(const Columns& columns) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const auto [role, scale] = columns[i];
      if (role == Role::skipped) continue;
      used_.push_back({i, role, scale, name(role)});
      is_given_[static_cast<std::size_t>(role)] = true;
    }
    value(Role::weight) = value(Role::event_weight) = 1;
  }

  std::int64_t event = 0;
  std::optional<std::int64_t> status;
  std::string sample;  ///< any label

  double operator[](Role role) const { return values_[static_cast<std::size_t>(role)]; }

  void read(TextInput& input, const Fields& fields) {
    for (const auto& [place, role, scale, what] : used_) {
      const std::string_view field = fields[place];
      if (role == Role::pdg) {
        flavour_ = read_flavour(input, field);
      } else if (role == Role::origin) {
        origin_ = read_origin(input, field);
      } else if (role == Role::event) {
        event = input.integer(field, "the event number");
      } else if (role == Role::status) {
        status = input.integer(field, "the status");
      } else if (role == Role::sample) {
        if (sample != field) sample = field;
      } else if (role >= Role::impact_parameter) {
        is_given_[static_cast<std::size_t>(role)] = !field.empty();
        value(role) = field.empty() ? 0 : input.number(field, what);
      } else if (role >= Role::cross_section) {
        value(role) = read_estimate(input, field, what);
      } else {
        value(role) = scale * input.number(field, what);
      }
    }
  }

  /// Sets what the row says of the place of its event.
  void describe_site(EventRecord& record) const {
    const TableRow& row = *this;
    if (has(Role::impact_parameter)) record.heavy_ion = {row[Role::impact_parameter]};
    if (has(Role::vertex_x) && has(Role::x))
      record.vertex = {0, row[Role::vertex_x], row[Role::vertex_y], row[Role::vertex_z]};
  }

  Parton parton(const TextInput& input) const {
    const TableRow& row = *this;
    const double sign = row[Role::e] < 0 ? -1 : 1;
    const bool marked =
        sign < 0 || status == -1 || (origin_ == Origin::negative && !has(Role::weight));
    const double weight = marked ? -std::abs(row[Role::weight]) : row[Role::weight];
    return {.flavour = flavour_,
            .origin = origin_.value_or(weight < 0 ? Origin::negative : Origin::jet),
            .momentum = sign * momentum(input),
            .position = {row[Role::t], row[Role::x], row[Role::y], row[Role::z]},
            .weight = weight,
            .formation_time = row[has(Role::formation_time) ? Role::formation_time : Role::t]};
  }

 private:
  struct Used {
    std::size_t place;
    Role role;
    double scale;
    std::string_view name;
  };

  double& value(Role role) { return values_[static_cast<std::size_t>(role)]; }
  bool has(Role role) const { return is_given_[static_cast<std::size_t>(role)]; }

  FourVector momentum(const TextInput& input) const {
    const TableRow& row = *this;
    ThreeVector p{row[Role::px], row[Role::py], row[Role::pz]};
    // Generators write a mass² that is negative by rounding as a negative mass.
    const double mass = std::max(row[Role::mass], 0.0);
    if (has(Role::pt)) {
      const double pt = row[Role::pt];
      const double eta = row[Role::eta] + row[Role::rapidity];
      if (pt < 0 || std::abs(eta) > 50 || std::abs(row[Role::phi]) > 7) {
        input.reject("pt must not be negative, |eta| at most 50, and phi in radians, but they are ",
                     components({pt, eta, row[Role::phi]}));
      }
      const double pz = !has(Role::rapidity) ? pt * std::sinh(eta)
                        : has(Role::e)       ? std::abs(row[Role::e]) * std::tanh(eta)
                                             : std::hypot(pt, mass) * std::sinh(eta);
      p = {pt * std::cos(row[Role::phi]), pt * std::sin(row[Role::phi]), pz};
    }
    return {has(Role::e) ? row[Role::e] : std::sqrt(p.squaredNorm() + mass * mass), p};
  }

  static Origin read_origin(const TextInput& input, std::string_view field) {
    for (const Origin origin : all_origins) {
      if (equals_in_lower_case(field, name(origin))) return origin;
    }
    std::string known;
    for (const Origin origin : all_origins) known.append(name(origin)).append(", ");
    input.reject("the origin must be one of ", known, "but is ", shown(field));
  }

  std::vector<Used> used_;
  std::array<bool, role_count> is_given_{};
  std::array<double, role_count> values_{};
  Flavour flavour_;
  std::optional<Origin> origin_;
};

}  // namespace lbt::detail
