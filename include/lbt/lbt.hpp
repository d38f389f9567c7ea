#pragma once

// The physics: kernels, media, transport and strings. It needs only the headers of Eigen and Boost.
// The folders from quench/ on, the event record and the type-erased policies are included singly.

#if __cplusplus <= 201703L
#error "lbt needs C++20: compile this file with -std=c++20"
#else
#include <lbt/core/errors.hpp>
#include <lbt/core/fluid_cell.hpp>
#include <lbt/core/parton.hpp>
#include <lbt/core/promises.hpp>
#include <lbt/core/units.hpp>
#include <lbt/core/version.hpp>
#include <lbt/hadrons/hadroniser.hpp>
#include <lbt/medium/bjorken.hpp>
#include <lbt/medium/brick.hpp>
#include <lbt/medium/glauber.hpp>
#include <lbt/medium/grid.hpp>
#include <lbt/medium/ideal.hpp>
#include <lbt/medium/production_points.hpp>
#include <lbt/qcd/model.hpp>
#include <lbt/radiation/kernel_sum.hpp>
#include <lbt/radiation/radiating_kernel.hpp>
#include <lbt/random/draws.hpp>
#include <lbt/random/stream.hpp>
#include <lbt/rates/differential_rate.hpp>
#include <lbt/rates/integrated_rates.hpp>
#include <lbt/rates/small_angle.hpp>
#include <lbt/rates/tabulated_rates.hpp>
#include <lbt/scattering/elastic_kernel.hpp>
#include <lbt/scattering/heavy_quark_kernel.hpp>
#include <lbt/scattering/rejection_sampler.hpp>
#include <lbt/scattering/transport_coefficients.hpp>
#include <lbt/transport/continuous_time.hpp>
#include <lbt/transport/stepped_time.hpp>
#include <lbt/transport/transport.hpp>
#endif
