#include <cstddef>
#include <cstdlib>
#include <new>

namespace {
thread_local std::size_t count = 0;
}

namespace benchmarks {
std::size_t allocations() {
  return count;
}
}  // namespace benchmarks

void* operator new(std::size_t size) {
  ++count;
  if (void* memory = std::malloc(size)) return memory;
  throw std::bad_alloc{};
}
void operator delete(void* memory) noexcept {
  std::free(memory);
}
void operator delete(void* memory, std::size_t) noexcept {
  std::free(memory);
}
