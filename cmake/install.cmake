include(CMakePackageConfigHelpers)

set(libraries ginac-risch)
if(TARGET ginac-risch-dropin)
    list(APPEND libraries ginac-risch-dropin)
endif()
install(TARGETS ${libraries} EXPORT ginac-risch-targets)
install(DIRECTORY include/ginac-risch TYPE INCLUDE)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/ginac-risch)
install(EXPORT ginac-risch-targets NAMESPACE ginac-risch:: DESTINATION ${package_folder})
write_basic_package_version_file(package/ginac-risch-config-version.cmake
    COMPATIBILITY SameMajorVersion)
install(FILES cmake/ginac-risch-config.cmake
    ${PROJECT_BINARY_DIR}/package/ginac-risch-config-version.cmake DESTINATION ${package_folder})

# The pkg-config files name paths from their own folder, so that the prefix may change or move.
file(RELATIVE_PATH pkgconfig_to_headers
    ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
foreach(library IN LISTS libraries)
    configure_file(cmake/${library}.pc.in package/${library}.pc @ONLY)
    install(FILES ${PROJECT_BINARY_DIR}/package/${library}.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()
