# The comparison with data. Every file in measurements/ is part of it.

file(GLOB measurements CONFIGURE_DEPENDS measurements/*.cpp)
lbt_add_executable(against_data
  SOURCES against_data.cpp final_state.cpp model.cpp production.cpp pythia_generator.cpp report.cpp
          ${measurements}
  LIBRARIES lbt_command_line lbt_data_files lbt::fastjet lbt::pythia)
set_target_properties(against_data PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(against_data PRIVATE $<$<CONFIG:Release>:-O2>)
set_source_files_properties(model.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
# So that a change to the kernel, or to a measurement, rebuilds only that.
set_source_files_properties(model.cpp pythia_generator.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
