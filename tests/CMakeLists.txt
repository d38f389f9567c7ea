lbt_require(doctest doctest-dev LBT_BUILD_TESTS)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_library(lbt_test_main OBJECT support/main.cpp)
target_include_directories(lbt_test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(lbt_test_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS
                           LBT_REFERENCE_DIR="${CMAKE_CURRENT_SOURCE_DIR}/reference")
target_link_libraries(lbt_test_main PUBLIC lbt_build_flags doctest::doctest)

# lbt_add_test(<name> [REAL_DATA] SOURCES <files> [LIBRARIES <targets>])
#
# The sources are compiled as one unit, since Eigen and Boost cost more to compile than the tests.
# REAL_DATA says that some cases are in the suite "real data"; they become a CTest test of their
# own, which is reported as skipped unless LBT_REAL_DATA names the folder with the files.
function(lbt_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "REAL_DATA" "" "SOURCES;LIBRARIES")
  lbt_add_executable(test_${name} SOURCES ${arg_SOURCES} LIBRARIES lbt_test_main ${arg_LIBRARIES})
  set_target_properties(test_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  # Tests keep the library's assertions, and are not worth the compile time of -O3.
  target_compile_options(test_${name} PRIVATE -UNDEBUG $<$<CONFIG:Release>:-O2>)
  add_test(NAME ${name} COMMAND test_${name} "--test-suite-exclude=real data")
  if(arg_REAL_DATA)
    add_test(NAME ${name}_real_data COMMAND test_${name} "--test-suite=real data")
    set_tests_properties(${name}_real_data PROPERTIES SKIP_RETURN_CODE 77)
  endif()
endfunction()

lbt_add_test(kernel REAL_DATA SOURCES
  core/core_test.cpp random/random_test.cpp qcd/qcd_test.cpp rates/rates_test.cpp
  rates/differential_rate_test.cpp scattering/envelope_test.cpp scattering/properties_test.cpp
  scattering/distributions_test.cpp)
lbt_add_test(transport SOURCES
  medium/medium_test.cpp transport/propagator_test.cpp transport/transport_test.cpp)
