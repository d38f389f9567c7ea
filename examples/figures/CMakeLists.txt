add_library(lbt_figure STATIC figure.cpp)
target_link_libraries(lbt_figure PUBLIC lbt_command_line)
target_compile_options(lbt_figure PUBLIC $<$<CONFIG:Release>:-O2>)
target_precompile_headers(lbt_figure PRIVATE figure.hpp)  # reading it is half of a driver's build

set(drivers fig01_02_rates fig03_04_outgoing_energy fig05_06_recoil_angle
            fig07_09_qhat_and_energy_loss fig08_leading_pt fig10_11_energy_loss_in_time
            fig12_14_spectrum_and_angle fig13_mach_cone expanding_medium
            radiation_in_a_brick heavy_quarks ideal_medium branching_shower)
if(TARGET lbt::fastjet)
  list(APPEND drivers fig15_jet_energy_loss fig16_17_18_19_jet_structure jet_suppression)
endif()
foreach(driver IN LISTS drivers)
  lbt_add_executable(${driver} SOURCES ${driver}.cpp
                     LIBRARIES lbt_figure $<TARGET_NAME_IF_EXISTS:lbt::fastjet>)
  target_precompile_headers(${driver} REUSE_FROM lbt_figure)
endforeach()
target_link_libraries(expanding_medium PRIVATE lbt_data_files)
target_link_libraries(heavy_quarks PRIVATE lbt_data_files lbt_physics)
if(TARGET jet_suppression)
  target_link_libraries(jet_suppression PRIVATE lbt_physics lbt_data_files)
endif()

# The first Python on the PATH is often not the one that has matplotlib.
if(NOT LBT_PLOT_PYTHON)
  cmake_path(CONVERT "$ENV{PATH}" TO_CMAKE_PATH_LIST folders)
  foreach(folder IN LISTS folders ITEMS /usr/bin /usr/local/bin /opt/homebrew/bin)
    foreach(python ${folder}/python3 ${folder}/python)
      if(NOT LBT_PLOT_PYTHON AND EXISTS ${python})
        execute_process(COMMAND ${python} -c "import matplotlib" RESULT_VARIABLE failed
                        OUTPUT_QUIET ERROR_QUIET)
        if(NOT failed)
          set(LBT_PLOT_PYTHON ${python} CACHE FILEPATH "A Python that has matplotlib" FORCE)
        endif()
      endif()
    endforeach()
  endforeach()
endif()

# Adds <target>, with quick statistics, and <target>-full. They write to <build>/figures.
function(lbt_add_figure_targets target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FIGURES;DRIVERS")
  set(draw ${LBT_PLOT_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/draw.py ${arg_FIGURES}
           --bin ${PROJECT_BINARY_DIR}/bin --folder ${PROJECT_BINARY_DIR}/figures)
  if(NOT LBT_PLOT_PYTHON)
    set(draw ${CMAKE_COMMAND} -E echo
        "No Python with matplotlib was found: install python3-matplotlib, and run cmake again."
        COMMAND ${CMAKE_COMMAND} -E false)
  endif()
  add_custom_target(${target} COMMAND ${draw} DEPENDS ${arg_DRIVERS} USES_TERMINAL VERBATIM)
  add_custom_target(${target}-full COMMAND ${draw} --full DEPENDS ${arg_DRIVERS} USES_TERMINAL VERBATIM)
endfunction()

lbt_add_figure_targets(figures DRIVERS ${drivers})
lbt_add_figure_targets(expanding FIGURES expanding DRIVERS expanding_medium)
lbt_add_figure_targets(ideal FIGURES ideal DRIVERS ideal_medium)
lbt_add_figure_targets(branching FIGURES branching DRIVERS branching_shower)
lbt_add_figure_targets(wake FIGURES wake DRIVERS fig13_mach_cone)
lbt_add_figure_targets(radiation FIGURES emission radiative mass cone DRIVERS radiation_in_a_brick)
lbt_add_figure_targets(heavy FIGURES equilibrium quarks DRIVERS heavy_quarks)
if(TARGET jet_suppression)
  lbt_add_figure_targets(raa FIGURES raa_radius DRIVERS jet_suppression)
endif()
if(TARGET lbt::fastjet AND TARGET lbt::pythia)
  add_subdirectory(data)
  lbt_add_figure_targets(data FIGURES data DRIVERS against_data)
else()
  foreach(target data data-full)
    add_custom_target(${target} VERBATIM
      COMMAND ${CMAKE_COMMAND} -E echo "${target} needs FastJet and Pythia: see docs/building.md."
      COMMAND ${CMAKE_COMMAND} -E false)
  endforeach()
endif()
foreach(driver IN LISTS drivers)
  string(REGEX MATCHALL "[0-9][0-9]" numbers ${driver})
  foreach(number IN LISTS numbers)
    lbt_add_figure_targets(fig${number} FIGURES fig${number} DRIVERS ${driver})
  endforeach()
endforeach()
