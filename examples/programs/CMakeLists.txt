lbt_require(nlohmann_json nlohmann-json3-dev LBT_BUILD_PROGRAMS)

lbt_add_library(lbt_summary LIBRARIES lbt_command_line lbt_streams SOURCES
                sources.cpp summary.cpp summary_table.cpp summary_doubts.cpp summary_reader.cpp
                summary_writer.cpp merge.cpp repeats.cpp)
target_link_libraries(lbt_summary PRIVATE nlohmann_json::nlohmann_json)

lbt_add_library(lbt_simulation LIBRARIES lbt_physics lbt_data_files lbt_summary lbt_run_pythia
                SOURCES options.cpp settings.cpp model_settings.cpp medium_settings.cpp
                        settings_doubts.cpp media.cpp additions.cpp simulation.cpp event_output.cpp
                        focus.cpp run.cpp report.cpp program.cpp)
if(TARGET lbt::fastjet)
  target_sources(lbt_simulation PRIVATE jet_analysis.cpp)
  target_link_libraries(lbt_simulation PRIVATE lbt::fastjet)
  target_compile_definitions(lbt_simulation PRIVATE LBT_HAS_FASTJET)
endif()

lbt_add_executable(lbt-run SOURCES lbt_run.cpp LIBRARIES lbt_simulation)
lbt_add_executable(lbt-rates SOURCES lbt_rates.cpp LIBRARIES lbt_command_line)
lbt_add_executable(lbt-merge SOURCES lbt_merge.cpp LIBRARIES lbt_summary)
set(programs lbt-run lbt-rates lbt-merge)
set(libraries program)
set(program_parts lbt_simulation)
if(TARGET lbt::mpi)
  lbt_add_library(lbt_ranks SOURCES ranks.cpp LIBRARIES lbt_simulation lbt::mpi)
  lbt_add_executable(lbt-run-mpi SOURCES lbt_run_mpi.cpp LIBRARIES lbt_ranks)
  list(APPEND programs lbt-run-mpi)
  list(APPEND libraries program_mpi)
  set(program_mpi_parts lbt_ranks lbt_simulation)
endif()

# The same objects as shared libraries, which a user's program links in a moment.
foreach(name IN LISTS libraries)
  if(NOT LBT_BUILD_PROGRAM_LIBRARY)
    break()
  endif()
  list(TRANSFORM ${name}_parts REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)
  add_library(lbt_${name} SHARED ${objects})
  add_library(lbt::${name} ALIAS lbt_${name})
  target_link_libraries(lbt_${name} PUBLIC lbt::lbt PRIVATE ${${name}_parts})
  target_include_directories(lbt_${name} INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  set_target_properties(lbt_${name} PROPERTIES EXPORT_NAME ${name} SOVERSION ${PROJECT_VERSION})
  list(APPEND programs lbt_${name})
endforeach()

if(LBT_INSTALL)
  set_target_properties(${programs} PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  if(TARGET lbt::pythia)  # which may lie in the build folder, where the line above does not look
    get_filename_component(folder "${LBT_PYTHIA8_LIBRARY}" DIRECTORY)
    set_property(TARGET ${programs} APPEND PROPERTY INSTALL_RPATH ${folder})
  endif()
  foreach(program IN LISTS programs)
    if(program MATCHES "^lbt_")
      set(export EXPORT lbtTargets)
    endif()
    install(TARGETS ${program} ${export})
  endforeach()
  install(DIRECTORY include/lbt TYPE INCLUDE)
  install(DIRECTORY ../figures DESTINATION ${CMAKE_INSTALL_DATADIR}/lbt
          FILES_MATCHING PATTERN *.py PATTERN *.csv PATTERN __pycache__ EXCLUDE)
  install(FILES collide.ini collide.cmnd dijets.cmnd DESTINATION ${CMAKE_INSTALL_DATADIR}/lbt)
endif()
