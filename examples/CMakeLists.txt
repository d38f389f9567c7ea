lbt_require(CLI11 libcli11-dev "LBT_BUILD_PROGRAMS=OFF -DLBT_BUILD_EXAMPLES")

# lbt_add_library(<name> [RUNS_ONCE] SOURCES <files> [LIBRARIES <targets>])
#
# Its sources are compiled as one unit, since the headers cost more than they do. RUNS_ONCE marks
# code that is slow to optimise, and gains nothing by it.
function(lbt_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "RUNS_ONCE" "" "SOURCES;LIBRARIES")
  add_library(${name} STATIC ${arg_SOURCES})
  target_link_libraries(${name} PUBLIC lbt_build_flags ${arg_LIBRARIES})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  if(arg_RUNS_ONCE)
    target_compile_options(${name} PRIVATE -O0)
  endif()
endfunction()

add_subdirectory(support)
if(LBT_BUILD_PROGRAMS)
  add_subdirectory(programs)
endif()
if(LBT_BUILD_EXAMPLES)
  add_subdirectory(compose)
  add_subdirectory(figures)
endif()
