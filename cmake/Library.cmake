# The targets that users link: lbt::lbt, and the components whose libraries are found.

include(${CMAKE_CURRENT_LIST_DIR}/Dependencies.cmake)

lbt_find_eigen(lbt_has_eigen)
if(NOT lbt_has_eigen)
  message(FATAL_ERROR "lbt needs Eigen 3.4 or later (on Debian and Ubuntu: libeigen3-dev)")
endif()
lbt_find_boost(lbt_boost_include)
if(NOT lbt_boost_include)
  message(FATAL_ERROR "lbt needs the Boost headers (on Debian and Ubuntu: libboost-dev)")
endif()
find_package(Threads REQUIRED)

add_library(lbt INTERFACE)
add_library(lbt::lbt ALIAS lbt)
target_compile_features(lbt INTERFACE cxx_std_20)
target_include_directories(lbt INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(lbt SYSTEM INTERFACE $<BUILD_INTERFACE:${lbt_boost_include}>)
target_link_libraries(lbt INTERFACE Eigen3::Eigen Threads::Threads)

foreach(component fastjet hepmc3 hdf5 pythia mpi)
  string(TOUPPER ${component} upper)
  if(LBT_WITH_${upper})
    lbt_provide_component(${component})
  endif()
  if(PROJECT_IS_TOP_LEVEL AND NOT TARGET lbt::${component})
    message(STATUS "lbt: going without the optional component lbt::${component}")
  endif()
endforeach()
