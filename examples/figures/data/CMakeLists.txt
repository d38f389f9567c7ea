lbt_add_executable(against_data SOURCES against_data.cpp model.cpp production.cpp
                   LIBRARIES lbt_command_line lbt_data_files lbt_run_pythia lbt::fastjet)
set_target_properties(against_data PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(against_data PRIVATE $<$<CONFIG:Release>:-O2>)
set_source_files_properties(model.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>
                            SKIP_UNITY_BUILD_INCLUSION ON)  # so that an edit rebuilds only that
