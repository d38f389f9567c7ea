# Finds what the optional components link to. Used by our own build and by lbtConfig.cmake, so
# that an installed lbt looks for them on the machine where it is used.

# Sets `includes`, `libraries` and `definitions` for Pythia, from 8.310 on, with its data folder.
# It installs no CMake package. Its pythia8-config marks the prefix, and knows of scattered folders.
function(lbt_find_pythia)
  set(roots ${PYTHIA8_ROOT} $ENV{PYTHIA8_ROOT} $ENV{PYTHIA8})
  if(NOT roots)
    find_program(LBT_PYTHIA8_CONFIG pythia8-config)
  endif()
  if(NOT roots AND LBT_PYTHIA8_CONFIG)
    get_filename_component(script "${LBT_PYTHIA8_CONFIG}" REALPATH)
    get_filename_component(roots "${script}/../.." ABSOLUTE)
    foreach(folder includedir libdir xmldoc)
      execute_process(COMMAND "${script}" --${folder} OUTPUT_VARIABLE answer ERROR_QUIET
                      OUTPUT_STRIP_TRAILING_WHITESPACE)
      if(IS_DIRECTORY "${answer}")  # some packages' script answers with an error
        list(APPEND roots "${answer}")
      endif()
    endforeach()
  endif()
  find_path(LBT_PYTHIA8_INCLUDE_DIR Pythia8/Pythia.h HINTS ${roots} PATH_SUFFIXES include)
  find_library(LBT_PYTHIA8_LIBRARY pythia8 HINTS ${roots} PATH_SUFFIXES lib lib64)
  if(NOT LBT_PYTHIA8_INCLUDE_DIR OR NOT LBT_PYTHIA8_LIBRARY)
    return()
  endif()
  find_path(LBT_PYTHIA8_DATA_DIR ParticleData.xml NO_DEFAULT_PATH
            HINTS ${roots} "${LBT_PYTHIA8_INCLUDE_DIR}/.." ENV PYTHIA8DATA
            PATH_SUFFIXES share/Pythia8/xmldoc share/pythia8/xmldoc share/pythia8-data/xmldoc)
  file(STRINGS "${LBT_PYTHIA8_INCLUDE_DIR}/Pythia8/Pythia.h" line REGEX "define PYTHIA_VERSION ")
  string(REGEX MATCH "[0-9]+\\.[0-9]+" version "${line}")
  if(NOT version OR version VERSION_LESS 8.310)
    message(WARNING "lbt needs Pythia 8.310 or later, but ${LBT_PYTHIA8_INCLUDE_DIR} has ${version}")
  elseif(NOT LBT_PYTHIA8_DATA_DIR)
    message(WARNING "Pythia's folder xmldoc was not found: set LBT_PYTHIA8_DATA_DIR")
  else()
    set(includes "${LBT_PYTHIA8_INCLUDE_DIR}" PARENT_SCOPE)
    set(libraries "${LBT_PYTHIA8_LIBRARY}" ${CMAKE_DL_LIBS} PARENT_SCOPE)
    set(definitions LBT_HAS_PYTHIA "LBT_PYTHIA_DATA=\"${LBT_PYTHIA8_DATA_DIR}\"" PARENT_SCOPE)
    return()
  endif()
  foreach(found INCLUDE_DIR LIBRARY DATA_DIR CONFIG)  # so that the next run can find another
    unset(LBT_PYTHIA8_${found} CACHE)
  endforeach()
endfunction()

# Defines lbt::<component> for one of fastjet, hepmc3, hdf5, pythia and mpi, if its library is found.
function(lbt_provide_component component)
  if(TARGET lbt::${component})
    return()
  endif()
  foreach(variable includes libraries definitions)
    set(${variable} "")  # the caller may have one of that name
  endforeach()
  if(component STREQUAL "fastjet")
    # FastJet installs no CMake package; its fastjet-config marks the prefix.
    find_program(FASTJET_CONFIG fastjet-config HINTS ${FASTJET_ROOT} ENV FASTJET_ROOT
                 PATH_SUFFIXES bin)
    get_filename_component(bin "${FASTJET_CONFIG}" DIRECTORY)
    set(hints ${FASTJET_ROOT} ENV FASTJET_ROOT "${bin}/..")
    find_path(FASTJET_INCLUDE_DIR fastjet/ClusterSequence.hh HINTS ${hints} PATH_SUFFIXES include)
    find_library(FASTJET_LIBRARY fastjet HINTS ${hints} PATH_SUFFIXES lib lib64)
    set(includes ${FASTJET_INCLUDE_DIR})
    set(libraries ${FASTJET_LIBRARY})
    set(definitions _LIBCPP_ENABLE_CXX17_REMOVED_AUTO_PTR)  # its headers may still name auto_ptr
  elseif(component STREQUAL "hepmc3")
    # Not every HepMC3 package has a CMake file with targets.
    set(hints ${HEPMC3_ROOT} ENV HEPMC3_ROOT)
    find_path(HEPMC3_INCLUDE_DIR HepMC3/GenEvent.h HINTS ${hints} PATH_SUFFIXES include)
    find_library(HEPMC3_LIBRARY HepMC3 HINTS ${hints} PATH_SUFFIXES lib lib64)
    set(includes ${HEPMC3_INCLUDE_DIR})
    set(libraries ${HEPMC3_LIBRARY})
  elseif(component STREQUAL "hdf5")
    # CMake's FindHDF5 needs the language C, which a C++ project need not enable.
    set(hints ${HDF5_ROOT} ENV HDF5_ROOT)
    find_path(LBT_HDF5_INCLUDE_DIR hdf5.h HINTS ${hints} PATH_SUFFIXES include hdf5/serial)
    find_library(LBT_HDF5_LIBRARY NAMES hdf5 hdf5_serial NAMES_PER_DIR HINTS ${hints}
                 PATH_SUFFIXES lib lib64)
    set(includes ${LBT_HDF5_INCLUDE_DIR})
    set(libraries ${LBT_HDF5_LIBRARY})
    set(definitions LBT_HAS_HDF5)
  elseif(component STREQUAL "pythia")
    lbt_find_pythia()
  elseif(component STREQUAL "mpi")
    set(MPI_CXX_SKIP_MPICXX ON)
    find_package(MPI QUIET COMPONENTS CXX)
    if(MPI_CXX_FOUND)
      set(libraries MPI::MPI_CXX)
    endif()
  endif()
  if(NOT libraries OR includes MATCHES "NOTFOUND$")
    return()
  endif()
  add_library(lbt::${component} INTERFACE IMPORTED GLOBAL)
  target_include_directories(lbt::${component} INTERFACE ${includes})
  target_compile_definitions(lbt::${component} INTERFACE ${definitions})
  target_link_libraries(lbt::${component} INTERFACE lbt::lbt ${libraries})
endfunction()

# Defines Eigen3::Eigen, from version 3.4 on. Eigen's package reads a request for 3.4 as 3.4.z, and
# takes ranges only from 3.4.1, so the version is compared here.
macro(lbt_find_eigen result)
  if(NOT TARGET Eigen3::Eigen)
    find_package(Eigen3 QUIET NO_MODULE)
  endif()
  set(${result} FALSE)
  if(TARGET Eigen3::Eigen AND NOT (Eigen3_VERSION AND Eigen3_VERSION VERSION_LESS 3.4))
    set(${result} TRUE)
  endif()
endmacro()

# Sets `result` to Boost's include folder, from its CMake package or else from the headers alone.
function(lbt_find_boost result)
  find_package(Boost 1.71 QUIET CONFIG)
  find_path(LBT_BOOST_INCLUDE_DIR boost/math/quadrature/gauss.hpp
            HINTS ${Boost_INCLUDE_DIRS} ${BOOST_ROOT} ENV BOOST_ROOT PATH_SUFFIXES include)
  set(${result} ${LBT_BOOST_INCLUDE_DIR} PARENT_SCOPE)
endfunction()
