// Apart from the policies, as in lbt::program, so that the compiler cannot see through the calls.

#include <lbt/quench/erased_transport.hpp>

#include "common.hpp"

lbt::AnyTransport benchmarks::erased(const lbt::AnyKernel& kernel, const lbt::AnyProcess& process,
                                     const lbt::AnyMedium& medium, lbt::Response response) {
  return lbt::erased_transport(kernel, {process}, medium, {response});
}
