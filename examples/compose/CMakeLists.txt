# host_generator/ is a project of its own, which the tests build against the package.
foreach(example minimal one_scattering own_loop own_radiation own_physics other_policies)
  lbt_add_executable(example_${example} SOURCES ${example}.cpp)
  target_compile_options(example_${example} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()
if(TARGET lbt::fastjet)
  lbt_add_executable(example_fastjet_analysis SOURCES fastjet_analysis.cpp LIBRARIES lbt::fastjet)
endif()

# Pythia installs no CMake package.
set(hints HINTS ${PYTHIA8_ROOT} ENV PYTHIA8_ROOT ENV PYTHIA8)
find_path(LBT_PYTHIA8_INCLUDE_DIR Pythia8/Pythia.h ${hints} PATH_SUFFIXES include)
find_library(LBT_PYTHIA8_LIBRARY pythia8 ${hints} PATH_SUFFIXES lib lib64)
if(LBT_PYTHIA8_INCLUDE_DIR AND LBT_PYTHIA8_LIBRARY AND TARGET lbt::fastjet)
  lbt_add_executable(example_pythia_raa SOURCES pythia_raa.cpp
                     LIBRARIES lbt::fastjet ${LBT_PYTHIA8_LIBRARY} ${CMAKE_DL_LIBS})
  target_include_directories(example_pythia_raa SYSTEM PRIVATE ${LBT_PYTHIA8_INCLUDE_DIR})
endif()
