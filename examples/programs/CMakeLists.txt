lbt_require(nlohmann_json nlohmann-json3-dev LBT_BUILD_PROGRAMS)

lbt_add_library(lbt_summary RUNS_ONCE SOURCES summary.cpp summary_file.cpp merge.cpp
                LIBRARIES lbt_command_line lbt_streams)
target_link_libraries(lbt_summary PRIVATE nlohmann_json::nlohmann_json)

lbt_add_library(lbt_settings RUNS_ONCE SOURCES options.cpp settings.cpp LIBRARIES lbt_summary)

# The linker keeps the first copy of an inline function, so the optimised libraries come first.
lbt_add_library(lbt_simulation SOURCES run.cpp simulation.cpp
                LIBRARIES lbt_any_transport lbt_data_files lbt_settings)
if(TARGET lbt::fastjet)
  target_sources(lbt_simulation PRIVATE jet_analysis.cpp)
  target_link_libraries(lbt_simulation PRIVATE lbt::fastjet)
  target_compile_definitions(lbt_simulation PRIVATE LBT_HAS_FASTJET)
endif()

lbt_add_executable(lbt-run SOURCES lbt_run.cpp LIBRARIES lbt_simulation)
lbt_add_executable(lbt-rates SOURCES lbt_rates.cpp LIBRARIES lbt_command_line)
lbt_add_executable(lbt-merge SOURCES lbt_merge.cpp LIBRARIES lbt_summary)
set(programs lbt-run lbt-rates lbt-merge)
if(TARGET lbt::mpi)
  lbt_add_executable(lbt-run-mpi SOURCES lbt_run_mpi.cpp LIBRARIES lbt_simulation lbt::mpi)
  list(APPEND programs lbt-run-mpi)
endif()

if(LBT_INSTALL)
  set_target_properties(${programs} PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS ${programs})
endif()
