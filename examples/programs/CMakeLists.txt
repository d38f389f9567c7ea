lbt_require(nlohmann_json nlohmann-json3-dev LBT_BUILD_PROGRAMS)

add_library(lbt_summary STATIC summary.cpp)
target_link_libraries(lbt_summary PUBLIC lbt_command_line PRIVATE nlohmann_json::nlohmann_json)

add_library(lbt_simulation STATIC settings.cpp simulation.cpp)
target_link_libraries(lbt_simulation PUBLIC lbt_summary)
if(TARGET lbt::fastjet)
  target_link_libraries(lbt_simulation PRIVATE lbt::fastjet)
  target_compile_definitions(lbt_simulation PRIVATE LBT_HAS_FASTJET)
endif()

# These run once, and are slow to optimise.
set_source_files_properties(summary.cpp settings.cpp PROPERTIES COMPILE_OPTIONS -O0)

lbt_add_executable(lbt-run SOURCES lbt_run.cpp event_files.cpp LIBRARIES lbt_simulation)
if(TARGET lbt::hepmc3)
  target_link_libraries(lbt-run PRIVATE lbt::hepmc3)
  target_compile_definitions(lbt-run PRIVATE LBT_HAS_HEPMC3)
endif()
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
