// Prints the rate of each channel, or the transport coefficients.

#include <algorithm>
#include <iomanip>
#include <iostream>
#include <span>

#include <lbt/rates/integrated_rates.hpp>
#include <lbt/scattering/elastic_kernel.hpp>
#include <lbt/scattering/heavy_quark_kernel.hpp>
#include <lbt/scattering/transport_coefficients.hpp>

#include "command_line.hpp"

namespace programs {
namespace {

using LightKernel = lbt::ElasticKernel<lbt::RunningCoupling, lbt::IntegratedRates>;

struct Point {
  double energy;
  double momentum;
  double temperature;
};

/// Every energy or momentum at every temperature.
std::vector<Point> points_of(const Arguments& arguments, double mass) {
  if (arguments.given("energy") == arguments.given("momentum")) {
    fail("either --energy or --momentum is required, and not both");
  }
  if (!arguments.given("temperature")) fail("--temperature is required");
  std::vector<Point> points;
  for (const double temperature : arguments.numbers("temperature")) {
    for (const double energy : arguments.numbers("energy")) {
      if (energy < mass) {
        fail("--energy is the total energy, and ", energy, " is below the mass of ", mass, " GeV");
      }
      const double speed = std::sqrt((1 - mass / energy) * (1 + mass / energy));
      points.push_back({energy, speed * energy, temperature});
    }
    for (const double momentum : arguments.numbers("momentum")) {
      if (momentum == 0 && mass == 0) fail("a --momentum of 0 needs --parton c or b");
      points.push_back({std::hypot(momentum, mass), momentum, temperature});
    }
  }
  return points;
}

std::string columns_of(const Point& point) {
  return message(point.energy, ',', point.momentum, ',', point.temperature, ',');
}

std::string result(double value) {
  if (!std::isfinite(value)) fail("a result is ", value, ": the values are too extreme");
  return message(std::scientific, std::setprecision(9), value);
}

/// `rate(channel, point)`. One point needs no columns of its own.
template <std::invocable<lbt::Channel, const Point&> Rate>
std::string rate_table(std::span<const lbt::Channel> channels, const std::vector<Point>& points,
                       Rate rate) {
  const bool several = points.size() > 1;
  std::string table =
      message(several ? "energy,momentum,temperature," : "", "channel,rate_per_fm\n");
  for (const Point& point : points) {
    for (const lbt::Channel channel : channels) {
      table += message(several ? columns_of(point) : "", name(channel), ',',
                       result(rate(channel, point)), '\n');
    }
  }
  return table;
}

template <lbt::Kernel K>
std::string coefficient_table(const K& kernel, lbt::Flavour flavour,
                              const std::vector<Point>& points) {
  std::string table =
      "energy,momentum,temperature,rate_per_fm,qhat_gev2_per_fm,drag_per_fm,two_pi_t_ds\n";
  for (const Point& point : points) {
    const auto found =
        lbt::transport_coefficients(kernel, flavour, point.momentum, point.temperature);
    table += message(columns_of(point), result(found.rate), ',', result(found.qhat), ',',
                     result(found.drag), ',',
                     found.two_pi_t_ds > 0 ? result(found.two_pi_t_ds) : "", '\n');
  }
  return table;
}

std::string light_table(const Arguments& arguments, const LightKernel& kernel,
                        lbt::Flavour flavour) {
  const std::vector<Point> points = points_of(arguments, 0);
  if (arguments.given("coefficients")) return coefficient_table(kernel, flavour, points);
  return rate_table(lbt::channels, points, [&](lbt::Channel channel, const Point& point) {
    return kernel.rate(
        channel,
        {.flavour = incident_species(channel) == lbt::Species::gluon ? lbt::gluon : lbt::up,
         .momentum = lbt::massless(point.energy, {1.0, 0.0, 0.0})},
        {point.temperature});
  });
}

std::string table_for(const Arguments& arguments) {
  const lbt::Flavour flavour = lbt::parse_flavour(arguments.text("parton"));
  if (!lbt::is_light_parton(flavour, 5)) {
    fail("the flavour '", arguments.text("parton"), "' does not scatter: use g, d, u, s, c or b");
  }
  const lbt::QuarkMasses masses{arguments.number("charm-mass"), arguments.number("bottom-mass")};
  for (const auto& [option, code] : {std::pair{"charm-mass", 4}, {"bottom-mass", 5}}) {
    if (!arguments.given(option) || std::abs(flavour.pdg) == code) continue;
    fail("--", option, " is not applicable to --parton ", arguments.text("parton"));
  }
  const double alpha_s = arguments.number("alpha-s");
  const LightKernel light{arguments.given("running-coupling")
                              ? lbt::RunningCoupling{arguments.number("running-coupling"), alpha_s}
                              : lbt::RunningCoupling::fixed(alpha_s)};
  if (!lbt::is_heavy_quark(flavour)) return light_table(arguments, light, flavour);

  const std::vector<Point> points = points_of(arguments, masses.of(flavour));
  const lbt::HeavyQuarkKernel kernel{light, {.masses = masses}};
  if (arguments.given("coefficients")) return coefficient_table(kernel, flavour, points);
  return rate_table(lbt::heavy_channels, points, [&](lbt::Channel channel, const Point& point) {
    return lbt::integrated_rate(kernel, channel, flavour, point.momentum, point.temperature);
  });
}

}  // namespace
}  // namespace programs

int main(int argc, char** argv) {
  using namespace programs;
  using enum Option::Kind;
  const Usage usage{
      "Prints the scattering rate of each channel in a plasma at rest, Eq. (4), or the transport "
      "coefficients, as CSV.",
      "  lbt-rates --energy 100 --temperature 0.4\n"
      "  lbt-rates --energy 5,10,100 --temperature 0.3 --alpha-s 0.15\n"
      "  lbt-rates --parton c --momentum 0 --temperature 0.2,0.3,0.4 --coefficients",
      {{"parton", "NAME", "g", "g, d, u or s for the nine light channels; c or b for theirs"},
       {"energy", "GEV,...", "", "the parton's total energies", positive, Arity::list},
       {"momentum", "GEV,...", "", "or else its momenta", non_negative, Arity::list},
       {"temperature", "GEV,...", "", "the plasma's temperatures (required)", positive,
        Arity::list},
       {"alpha-s", "A", "0.3", "the strong coupling, or its ceiling if it runs", positive},
       {"running-coupling", "LAMBDA", "", "let it run with 2 E T, with this Lambda in GeV",
        positive},
       {"charm-mass", "GEV", "1.27", "for --parton c", positive},
       {"bottom-mass", "GEV", "4.19", "for --parton b", positive},
       {"coefficients", "", "", "print the parton's total rate, q-hat, drag and 2 pi T D_s"}}};
  return run_program(argc, argv, usage,
                     [](const Arguments& arguments) { std::cout << table_for(arguments); });
}
