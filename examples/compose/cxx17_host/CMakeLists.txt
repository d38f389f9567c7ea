cmake_minimum_required(VERSION 3.21)
project(cxx17_host LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 17)

# [targets]
find_package(lbt 1.0 REQUIRED)
add_library(adapter STATIC adapter.cpp)
target_link_libraries(adapter PRIVATE lbt::lbt)  # PRIVATE keeps C++20 from the host

add_executable(cxx17_host main.cpp)
target_link_libraries(cxx17_host PRIVATE adapter)
# [targets]
