# What the programs and the figure drivers share.

lbt_add_library(lbt_command_line SOURCES command_line.cpp config_file.cpp)
target_include_directories(lbt_command_line PUBLIC . ../programs/include)
target_link_libraries(lbt_command_line PRIVATE CLI11::CLI11)

lbt_add_library(lbt_streams SOURCES streams.cpp compression.cpp signals.cpp)
target_include_directories(lbt_streams PUBLIC .)
find_package(ZLIB QUIET)
if(ZLIB_FOUND)
  target_link_libraries(lbt_streams PRIVATE ZLIB::ZLIB)
  target_compile_definitions(lbt_streams PRIVATE LBT_HAS_ZLIB)
  set_property(GLOBAL APPEND PROPERTY LBT_COMPRESSIONS gzip)
else()
  message(STATUS "lbt: the programs go without gzip, as zlib was not found")
endif()
find_package(LibLZMA QUIET)
if(LIBLZMA_FOUND)
  target_link_libraries(lbt_streams PRIVATE LibLZMA::LibLZMA)
  target_compile_definitions(lbt_streams PRIVATE LBT_HAS_LZMA)
  set_property(GLOBAL APPEND PROPERTY LBT_COMPRESSIONS xz)
else()
  message(STATUS "lbt: the programs go without xz, as liblzma was not found")
endif()

lbt_add_library(lbt_data_files SOURCES data_files.cpp LIBRARIES lbt_streams)
target_link_libraries(lbt_data_files PRIVATE $<TARGET_NAME_IF_EXISTS:lbt::hepmc3>
                                             $<TARGET_NAME_IF_EXISTS:lbt::hdf5>)
target_compile_definitions(lbt_data_files PRIVATE $<$<TARGET_EXISTS:lbt::hepmc3>:LBT_HAS_HEPMC3>)

lbt_add_library(lbt_run_pythia SOURCES pythia.cpp)
target_link_libraries(lbt_run_pythia PRIVATE $<TARGET_NAME_IF_EXISTS:lbt::pythia>)

lbt_add_library(lbt_physics SOURCES physics.cpp)
# With twelve Transports in one unit, GCC would use up its allowance for inlining, and lose 7%.
target_compile_options(lbt_physics PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=150>)
