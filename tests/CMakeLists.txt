lbt_require(doctest doctest-dev LBT_BUILD_TESTS)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_library(lbt_test_main OBJECT support/main.cpp)
target_include_directories(lbt_test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(lbt_test_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS
                           LBT_TESTS_DIR="${CMAKE_CURRENT_SOURCE_DIR}"
                           $<$<TARGET_EXISTS:lbt::fastjet>:LBT_HAS_FASTJET>
                           $<$<TARGET_EXISTS:lbt::hepmc3>:LBT_HAS_HEPMC3>)
target_link_libraries(lbt_test_main PUBLIC lbt_build_flags doctest::doctest)

# The suite "long" adds statistics on paths that the others take too, so sanitizers go without it.
set(left_out "real data,real cards")
if(LBT_SANITIZE)
  string(APPEND left_out ",long")
endif()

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
  add_test(NAME ${name} COMMAND test_${name} "--test-suite-exclude=${left_out}")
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
  medium/ideal_flow_test.cpp medium/ideal_test.cpp medium/centrality_test.cpp
  medium/medium_test.cpp transport/propagator_test.cpp transport/transport_test.cpp)
lbt_add_test(beyond_the_paper REAL_DATA SOURCES
  scattering/heavy_quark_test.cpp radiation/emission_test.cpp transport/radiative_test.cpp
  transport/net_response_test.cpp transport/composition_test.cpp transport/bounds_test.cpp)
set_tests_properties(beyond_the_paper PROPERTIES COST 80)
lbt_add_test(policies SOURCES
  transport/policies_test.cpp transport/promises_test.cpp transport/outcomes_test.cpp)
set_tests_properties(policies PROPERTIES COST 60)
lbt_add_test(shower SOURCES shower/tree_test.cpp shower/branching_test.cpp)
lbt_add_test(hadrons SOURCES hadrons/hadroniser_test.cpp)
lbt_add_test(quench SOURCES
  quench/quench_test.cpp quench/erasure_test.cpp quench/focus_test.cpp measure/analysis_test.cpp)
target_compile_options(test_quench PRIVATE $<$<CONFIG:Release>:-O1>)
lbt_add_test(allocation SOURCES transport/allocation_test.cpp)
lbt_add_test(io REAL_DATA LIBRARIES $<TARGET_NAME_IF_EXISTS:lbt::hepmc3> SOURCES
  io/table_test.cpp io/event_files_test.cpp io/samples_test.cpp io/hydro_test.cpp
  io/fuzz_corpus_test.cpp)
lbt_add_test(analysis SOURCES analysis/analysis_test.cpp jets/suppression_test.cpp
  analysis/paired_histogram_test.cpp jets/measured_observables_test.cpp
  medium/glauber_test.cpp)
lbt_add_test(parallel LIBRARIES $<TARGET_NAME_IF_EXISTS:lbt::fastjet> SOURCES
  parallel/event_loop_test.cpp parallel/file_loop_test.cpp)
if(TARGET lbt::hepmc3)
  target_sources(test_io PRIVATE io/hepmc_test.cpp io/hepmc_samples_test.cpp
                 io/hepmc_generators_test.cpp)
endif()
if(TARGET lbt::hdf5)
  target_sources(test_io PRIVATE io/hdf5_test.cpp)
  target_link_libraries(test_io PRIVATE lbt::hdf5)
endif()
if(TARGET lbt::fastjet)
  lbt_add_test(jets REAL_DATA LIBRARIES lbt::fastjet SOURCES
    jets/net_jets_test.cpp
    jets/recombiner_test.cpp jets/jets_test.cpp jets/selection_test.cpp jets/soft_drop_test.cpp)
endif()
if(TARGET lbt::pythia)
  lbt_add_test(pythia LIBRARIES lbt::pythia SOURCES pythia/events_test.cpp pythia/fragmenter_test.cpp
               pythia/nuclear_densities_test.cpp pythia/real_cards_test.cpp)
  if(LBT_BUILD_FIGURES)  # with the other slow comparisons
    add_test(NAME real_cards COMMAND test_pythia "--test-suite=real cards")
    set_tests_properties(real_cards PROPERTIES COST 90)
  endif()
  if(TARGET lbt::fastjet)
    target_sources(test_pythia PRIVATE pythia/colours_test.cpp)
    target_link_libraries(test_pythia PRIVATE lbt::fastjet)
  endif()
else()
  add_test(NAME pythia COMMAND ${CMAKE_COMMAND} -E echo "skipped: Pythia was not found")
  set_tests_properties(pythia PROPERTIES SKIP_REGULAR_EXPRESSION skipped)
endif()

if(TARGET lbt::mpi)
  find_package(MPI QUIET COMPONENTS CXX)
  # Three ranks on this machine alone, over shared memory, however few its cores and whoever we are.
  set(mpi_command ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} 3)
  set(mpi_environment OMPI_MCA_btl=self,vader OMPI_MCA_pml=ob1 OMPI_MCA_oob_tcp_if_include=lo
      OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
      OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1)
  lbt_add_executable(test_mpi SOURCES parallel/mpi_test.cpp LIBRARIES lbt::mpi doctest::doctest)
  target_include_directories(test_mpi PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_options(test_mpi PRIVATE -O0)
  set_target_properties(test_mpi PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  add_test(NAME mpi COMMAND ${mpi_command} $<TARGET_FILE:test_mpi>)
  set_tests_properties(mpi PROPERTIES ENVIRONMENT "${mpi_environment}" TIMEOUT 120)
endif()

# The rest is in Python, and uses what was built as a user would.
set(python ${Python3_EXECUTABLE} -B)
foreach(component fastjet hepmc3 hdf5 pythia mpi)
  if(TARGET lbt::${component})
    string(APPEND components ${component},)
  endif()
endforeach()
get_property(compressions GLOBAL PROPERTY LBT_COMPRESSIONS)
string(JOIN , components "${components}" ${compressions})
string(JOIN , launcher ${mpi_command})
set(environment LBT_BIN=${PROJECT_BINARY_DIR}/bin LBT_COMPONENTS=${components}
                "LBT_MPIRUN=${launcher}" LBT_PLOT_PYTHON=${LBT_PLOT_PYTHON} ${mpi_environment})
if(TARGET lbt::pythia)
  list(APPEND environment PYTHIA8_ROOT=${LBT_PYTHIA8_INCLUDE_DIR}/..)
endif()

function(lbt_add_python_test name)
  add_test(NAME ${name} COMMAND ${python} ${ARGN} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" SKIP_RETURN_CODE 77)
endfunction()

if(TARGET lbt::program)
  lbt_add_executable(own SOURCES programs/own.cpp
                     LIBRARIES $<IF:$<TARGET_EXISTS:lbt::program_mpi>,lbt_program_mpi,lbt_program>)
  target_compile_definitions(own PRIVATE $<$<TARGET_EXISTS:lbt::program_mpi>:WITH_RANKS>)
  target_compile_options(own PRIVATE $<$<CONFIG:Release>:-O0>)
  set_target_properties(own PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
endif()

lbt_add_python_test(project test_project.py)
lbt_add_python_test(finding_pythia package/test_finding_pythia.py ${CMAKE_COMMAND})
if(LBT_BUILD_PROGRAMS)
  lbt_add_python_test(programs -m unittest discover -s programs)
  lbt_add_python_test(programs_real_data programs/real_data.py)
  lbt_add_python_test(programs_with_pythia programs/with_pythia.py)
  lbt_add_python_test(programs_with_rivet programs/with_rivet.py)
  set_tests_properties(programs programs_real_data programs_with_pythia programs_with_rivet
                       PROPERTIES COST 50)
  lbt_add_python_test(medium_real_data medium/real_collisions.py)
endif()
get_target_property(eigen Eigen3::Eigen INTERFACE_INCLUDE_DIRECTORIES)
lbt_add_python_test(mistakes package/test_mistakes.py ${CMAKE_CXX_COMPILER} -I${eigen}
                    -idirafter${lbt_boost_include})
if(LBT_BUILD_PROGRAMS AND LBT_INSTALL)
  lbt_add_python_test(package package/test_package.py ${PROJECT_BINARY_DIR} ${CMAKE_COMMAND}
                      ${CMAKE_CXX_COMPILER} ${eigen} ${lbt_boost_include})
  set_tests_properties(package PROPERTIES COST 100)  # the long ones start first
  if(TARGET lbt::program AND TARGET lbt::pythia AND TARGET lbt::fastjet)
    lbt_add_python_test(tutorial programs/tutorial.py ${PROJECT_BINARY_DIR} ${CMAKE_COMMAND}
                        ${CMAKE_CXX_COMPILER} ${eigen} ${lbt_boost_include})
  endif()
endif()
if(LBT_BUILD_EXAMPLES)
  foreach(example minimal one_scattering own_loop own_radiation own_physics own_process own_kicks
                  own_resolution other_policies fastjet_analysis)
    if(TARGET example_${example})
      add_test(NAME example_${example} COMMAND example_${example})
    endif()
  endforeach()
  if(TARGET example_pythia_raa)
    add_test(NAME example_pythia_raa COMMAND example_pythia_raa 100)
    set_tests_properties(example_pythia_raa PROPERTIES PASS_REGULAR_EXPRESSION "from 141 GeV: 0")
  endif()
endif()
if(LBT_BUILD_EXAMPLES AND LBT_BUILD_FIGURES)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/figures)
  lbt_add_python_test(figures figures/test_figures.py ${PROJECT_BINARY_DIR}/bin ${folder})
  set_tests_properties(figures PROPERTIES FIXTURES_SETUP figure_tables COST 100)
  lbt_add_python_test(fit figures/test_fit.py)
  lbt_add_python_test(data figures/test_data.py ${PROJECT_BINARY_DIR}/bin ${LBT_PLOT_PYTHON})
  lbt_add_python_test(branching figures/test_branching.py ${PROJECT_BINARY_DIR}/bin)
  lbt_add_python_test(focus figures/test_focus.py ${PROJECT_BINARY_DIR}/bin)
  set_tests_properties(data branching focus PROPERTIES COST 50)
  if(LBT_PLOT_PYTHON)
    add_test(NAME summary_picture
             COMMAND ${LBT_PLOT_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/figures/test_summary_picture.py)
  endif()
  if(LBT_PLOT_PYTHON AND TARGET lbt::fastjet)
    add_test(NAME figures_drawn
             COMMAND ${LBT_PLOT_PYTHON} -B ${PROJECT_SOURCE_DIR}/examples/figures/draw.py --folder ${folder})
    set_tests_properties(figures_drawn PROPERTIES FIXTURES_REQUIRED figure_tables)
  endif()
endif()
