# Install rules, the CMake package and the CPack archive.

include(CMakePackageConfigHelpers)

set(lbt_package_dir ${CMAKE_INSTALL_DATADIR}/cmake/lbt)
configure_package_config_file(${CMAKE_CURRENT_LIST_DIR}/lbtConfig.cmake.in lbtConfig.cmake
                              INSTALL_DESTINATION ${lbt_package_dir})
# Later releases keep every public name, so any newer version will do.
write_basic_package_version_file(lbtConfigVersion.cmake COMPATIBILITY AnyNewerVersion
                                 ARCH_INDEPENDENT)

install(TARGETS lbt EXPORT lbtTargets)
install(EXPORT lbtTargets NAMESPACE lbt:: DESTINATION ${lbt_package_dir})
install(DIRECTORY include/lbt TYPE INCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/lbtConfig.cmake ${PROJECT_BINARY_DIR}/lbtConfigVersion.cmake
              cmake/Dependencies.cmake DESTINATION ${lbt_package_dir})
install(FILES LICENSE TYPE DOC)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git/" "^${PROJECT_SOURCE_DIR}/build[^/]*/" "__pycache__")
  include(CPack)
endif()
