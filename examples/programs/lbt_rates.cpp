// Prints the rate of each channel.

#include <iomanip>
#include <iostream>

#include <lbt/rates/integrated_rates.hpp>
#include <lbt/scattering/elastic_kernel.hpp>

#include "command_line.hpp"

int main(int argc, char** argv) {
  const programs::Usage usage{
      "Prints the scattering rate of each channel in a plasma at rest, Eq. (4), as CSV.",
      "  lbt-rates --energy 100 --temperature 0.4\n"
      "  lbt-rates --energy 5 --temperature 0.3 --alpha-s 0.15",
      {{"energy", "GEV", "", "the parton's energy (required)"},
       {"temperature", "GEV", "", "the plasma's temperature (required)"},
       {"alpha-s", "A", "0.3", "the strong coupling"}}};

  return programs::run_program(argc, argv, usage, [](const programs::Arguments& arguments) {
    const lbt::FourVector momentum = lbt::massless(arguments.number("energy"), {1.0, 0.0, 0.0});
    const lbt::FluidCell cell{
        lbt::detail::require_positive("temperature", arguments.number("temperature"))};
    const lbt::ElasticKernel<lbt::FixedCoupling, lbt::IntegratedRates> kernel{
        lbt::FixedCoupling{arguments.number("alpha-s")}};

    std::ostringstream table;
    table << "channel,rate_per_fm\n" << std::scientific << std::setprecision(9);
    for (const lbt::Channel channel : lbt::channels) {
      const lbt::Flavour flavour =
          incident_species(channel) == lbt::Species::gluon ? lbt::gluon : lbt::up;
      const double rate = kernel.rate(channel, {.flavour = flavour, .momentum = momentum}, cell);
      table << name(channel) << ',' << lbt::detail::require_finite("the rate", rate) << '\n';
    }
    std::cout << table.str();
  });
}
