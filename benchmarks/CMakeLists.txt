lbt_require(benchmark libbenchmark-dev LBT_BUILD_BENCHMARKS)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

lbt_add_executable(lbt-benchmarks SOURCES kernel.cpp events.cpp files.cpp allocations.cpp
                   LIBRARIES benchmark::benchmark_main)
if(TARGET lbt::fastjet)
  target_sources(lbt-benchmarks PRIVATE jets.cpp)
  target_link_libraries(lbt-benchmarks PRIVATE lbt::fastjet)
endif()
target_sources(lbt-benchmarks PRIVATE media.cpp policies.cpp)
if(TARGET lbt::hepmc3)
  target_compile_definitions(lbt-benchmarks PRIVATE LBT_HAS_HEPMC3)
  target_link_libraries(lbt-benchmarks PRIVATE lbt::hepmc3)
endif()
if(TARGET lbt::pythia)
  target_sources(lbt-benchmarks PRIVATE pythia.cpp)
  target_compile_definitions(lbt-benchmarks PRIVATE
                             LBT_CARD="${PROJECT_SOURCE_DIR}/examples/programs/collide.cmnd")
  target_link_libraries(lbt-benchmarks PRIVATE lbt::pythia)
endif()

if(TARGET lbt_data_files)
  target_sources(lbt-benchmarks PRIVATE collisions.cpp erased.cpp)
  target_link_libraries(lbt-benchmarks PRIVATE lbt_data_files)
  lbt_add_executable(toy-events SOURCES toy_events.cpp)
  target_include_directories(toy-events PRIVATE ../examples/support)
endif()

# The yardstick is defined at these flags, and so everything here has them.
target_compile_options(lbt-benchmarks PRIVATE -O3 -march=native)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # GCC 12 takes the deliberately undefined registers in its AVX-512 headers for mistakes.
  target_compile_options(lbt-benchmarks PRIVATE -Wno-maybe-uninitialized -Wno-uninitialized)
endif()

if(TARGET lbt-run)
  get_target_property(eigen Eigen3::Eigen INTERFACE_INCLUDE_DIRECTORIES)
  add_custom_target(benchmark-table
    COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/table.py ${PROJECT_BINARY_DIR}/bin
            ${CMAKE_CXX_COMPILER} -I${eigen} -idirafter${lbt_boost_include}
    DEPENDS lbt-benchmarks lbt-run lbt-merge
            $<TARGET_NAME_IF_EXISTS:lbt_program> toy-events USES_TERMINAL VERBATIM)
endif()
