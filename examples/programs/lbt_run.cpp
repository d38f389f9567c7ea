#include <lbt/program.hpp>

int main(int argc, char** argv) {
  return lbt::Program{}.run(argc, argv);
}
