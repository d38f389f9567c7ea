#include <lbt/program.hpp>

int main(int argc, char** argv) {
  return lbt::Program{}.run_on_ranks(argc, argv);
}
