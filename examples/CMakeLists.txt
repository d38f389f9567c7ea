lbt_require(CLI11 libcli11-dev "LBT_BUILD_PROGRAMS=OFF -DLBT_BUILD_EXAMPLES")

add_library(lbt_command_line STATIC support/command_line.cpp)
target_include_directories(lbt_command_line PUBLIC support)
target_link_libraries(lbt_command_line PUBLIC lbt_build_flags PRIVATE CLI11::CLI11)
target_compile_options(lbt_command_line PRIVATE -O0)  # it runs once, and is slow to optimise

if(LBT_BUILD_PROGRAMS)
  add_subdirectory(programs)
endif()
if(LBT_BUILD_EXAMPLES)
  add_subdirectory(compose)
  add_subdirectory(figures)
endif()
