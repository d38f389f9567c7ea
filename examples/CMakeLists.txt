lbt_require(CLI11 libcli11-dev "LBT_BUILD_PROGRAMS=OFF -DLBT_BUILD_EXAMPLES")

# lbt_add_library(<name> SOURCES <files> [LIBRARIES <targets>])
#
# Its sources are compiled as one unit, since the headers cost more than they do. It may become
# part of lbt::program, which must share no inline function with a user's code of other flags.
function(lbt_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_library(${name} STATIC ${arg_SOURCES})
  target_link_libraries(${name} PUBLIC lbt_build_flags ${arg_LIBRARIES})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                        POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
endfunction()

add_subdirectory(support)
if(LBT_BUILD_PROGRAMS)
  add_subdirectory(programs)
endif()
if(LBT_BUILD_EXAMPLES)
  add_subdirectory(compose)
endif()
if(LBT_BUILD_EXAMPLES AND LBT_BUILD_FIGURES)
  add_subdirectory(figures)
endif()
