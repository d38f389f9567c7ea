cmake_minimum_required(VERSION 3.21)
project(host_generator LANGUAGES CXX)

# [package]
if(LBT_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(lbt GIT_REPOSITORY ${LBT_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(lbt)
else()
  find_package(lbt 1.0 REQUIRED)  # add COMPONENTS fastjet hepmc3 mpi for those
endif()

add_executable(host_generator main.cpp)
target_link_libraries(host_generator PRIVATE lbt::lbt)
# [package]
