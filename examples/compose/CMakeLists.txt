# host_generator/ is a project of its own, which the tests build against the package.
foreach(example minimal brick one_scattering own_loop own_radiation own_physics own_process
                own_kicks own_resolution other_policies)
  lbt_add_executable(example_${example} SOURCES ${example}.cpp)
  target_compile_options(example_${example} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()
if(TARGET lbt::fastjet)
  lbt_add_executable(example_fastjet_analysis SOURCES fastjet_analysis.cpp LIBRARIES lbt::fastjet)
endif()
if(TARGET lbt::fastjet AND TARGET lbt::pythia)
  lbt_add_executable(example_pythia_raa SOURCES pythia_raa.cpp LIBRARIES lbt::fastjet lbt::pythia)
  target_compile_options(example_pythia_raa PRIVATE $<$<CONFIG:Release>:-O1>)
endif()
