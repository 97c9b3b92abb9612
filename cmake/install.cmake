include(CMakePackageConfigHelpers)

set(libraries ginac-risch ginac-risch-dropin)
install(TARGETS ${libraries} EXPORT ginac-risch-targets)
install(DIRECTORY include/ginac-risch TYPE INCLUDE)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/ginac-risch)
install(EXPORT ginac-risch-targets NAMESPACE ginac-risch:: DESTINATION ${package_folder})
write_basic_package_version_file(package/ginac-risch-config-version.cmake
    COMPATIBILITY SameMajorVersion)
configure_file(cmake/ginac-risch-config.cmake.in package/ginac-risch-config.cmake @ONLY)
install(FILES cmake/find-ginac.cmake ${PROJECT_BINARY_DIR}/package/ginac-risch-config.cmake
    ${PROJECT_BINARY_DIR}/package/ginac-risch-config-version.cmake DESTINATION ${package_folder})

# The pkg-config files name paths from their own folder, so that the prefix may change or move.
file(RELATIVE_PATH pkgconfig_to_headers
    ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
if(ginac_risch_type STREQUAL "SHARED")
    set(pkgconfig_library_flags "-lginac-risch")
    set(pkgconfig_dropin_flags "-Wl,--push-state,--no-as-needed,-lginac-risch-dropin,--pop-state")
else()
    # FLINT goes by its path: with -L, its prefix would also supply the C++ library.
    list(TRANSFORM private_library_folders PREPEND "-Wl,-rpath," OUTPUT_VARIABLE search_flags)
    set(flags ${keep_static_library} -lginac-risch ${flint_libraries} ${search_flags}
        -l${CMAKE_DL_LIBS})
    list(TRANSFORM flags REPLACE " " "\\\\ ")
    list(JOIN flags " " pkgconfig_library_flags)
    set(pkgconfig_dropin_flags "${keep_static_dropin} -lginac-risch-dropin")
endif()
foreach(library IN LISTS libraries)
    configure_file(cmake/${library}.pc.in package/${library}.pc @ONLY)
    install(FILES ${PROJECT_BINARY_DIR}/package/${library}.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()
