lbt_require(nlohmann_json nlohmann-json3-dev LBT_BUILD_PROGRAMS)

lbt_add_library(lbt_summary LIBRARIES lbt_command_line lbt_streams SOURCES
                sources.cpp summary.cpp summary_table.cpp summary_doubts.cpp summary_reader.cpp
                summary_writer.cpp merge.cpp repeats.cpp)
target_link_libraries(lbt_summary PRIVATE nlohmann_json::nlohmann_json)

if(TARGET lbt::pythia)
  lbt_add_library(lbt_run_pythia SOURCES pythia.cpp)
  target_link_libraries(lbt_run_pythia PRIVATE lbt::pythia)
else()
  lbt_add_library(lbt_run_pythia SOURCES without_pythia.cpp)
  target_include_directories(lbt_run_pythia PRIVATE ../support)
endif()

lbt_add_library(lbt_simulation LIBRARIES lbt_any_transport lbt_data_files lbt_summary lbt_run_pythia
                SOURCES options.cpp settings.cpp medium_settings.cpp settings_doubts.cpp media.cpp
                        simulation.cpp event_output.cpp run.cpp)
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
  if(TARGET lbt::pythia)  # which may lie in the build folder, where the line above does not look
    get_filename_component(folder "${LBT_PYTHIA8_LIBRARY}" DIRECTORY)
    set_property(TARGET ${programs} APPEND PROPERTY INSTALL_RPATH ${folder})
  endif()
  install(TARGETS ${programs})
  install(FILES collide.ini dijets.cmnd DESTINATION ${CMAKE_INSTALL_DATADIR}/lbt)
endif()
