#include <cstdlib>
#include <new>

#include <lbt/lbt.hpp>

#include "support/checks.hpp"
#include "support/grids.hpp"
#include "support/physics.hpp"

namespace {
std::size_t allocations = 0;
}

// Out of line, or GCC takes the malloc and free inside for a mismatch.
[[gnu::noinline]] void* operator new(std::size_t size) {
  ++allocations;
  if (void* memory = std::malloc(size)) return memory;
  throw std::bad_alloc{};
}
[[gnu::noinline]] void operator delete(void* memory) noexcept {
  std::free(memory);
}
[[gnu::noinline]] void operator delete(void* memory, std::size_t) noexcept {
  std::free(memory);
}

TEST_CASE("an event allocates nothing once its vector has grown") {
  const auto count = [](const auto& medium, std::size_t reserved) {
    const lbt::Transport transport{lbt::test::paper_kernel(), medium};
    lbt::Event event;
    event.reserve(reserved);
    const std::size_t before = allocations;
    for (int n = 0; n < 200; ++n) {
      auto rng = lbt::event_stream(1, n);
      event.assign(1, lbt::test::along_x(100));
      transport.evolve(event, 8, rng);
    }
    return allocations - before;
  };
  CHECK(count(lbt::Brick{0.4}, 0) > 0);
  CHECK(count(lbt::Brick{0.4}, 10000) == 0);
  CHECK(count(lbt::test::lumpy_grid(), 10000) == 0);
}
