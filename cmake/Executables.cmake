# How our own programs, examples, tests and benchmarks are compiled. None of it reaches users.

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_library(lbt_build_flags INTERFACE)
target_link_libraries(lbt_build_flags INTERFACE lbt::lbt)
target_compile_options(lbt_build_flags INTERFACE
  -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -fno-math-errno
  $<$<BOOL:${LBT_WERROR}>:-Werror> $<$<BOOL:${LBT_NATIVE}>:-march=native>)
if(LBT_NATIVE AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # GCC 12 takes the deliberately undefined registers in its AVX-512 headers for mistakes.
  target_compile_options(lbt_build_flags INTERFACE -Wno-maybe-uninitialized -Wno-uninitialized)
endif()
if(LBT_SANITIZE)
  target_compile_options(lbt_build_flags INTERFACE -fsanitize=${LBT_SANITIZE}
                         -fno-sanitize-recover=all -fno-omit-frame-pointer)
  target_link_options(lbt_build_flags INTERFACE -fsanitize=${LBT_SANITIZE})
endif()

# lbt_add_executable(<name> SOURCES <files> [LIBRARIES <targets>]) builds <build>/bin/<name>.
function(lbt_add_executable name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE lbt_build_flags ${arg_LIBRARIES})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endfunction()

# Finds a package that a part of the build needs, or stops and says how to get it or do without.
macro(lbt_require package debian_name switch)
  find_package(${package} QUIET)
  if(NOT ${package}_FOUND)
    message(FATAL_ERROR "${package} was not found. Install it (on Debian and Ubuntu: "
                        "${debian_name}), or configure with -D${switch}=OFF.")
  endif()
endmacro()
