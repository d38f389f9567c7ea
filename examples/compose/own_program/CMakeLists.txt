# [project]
cmake_minimum_required(VERSION 3.21)
set(CMAKE_BUILD_TYPE Release CACHE STRING "Your physics is called for every collision")
project(own_program LANGUAGES CXX)

find_package(lbt 1.3 REQUIRED COMPONENTS program)
add_executable(own_program main.cpp)
target_link_libraries(own_program PRIVATE lbt::program)
# [project]
