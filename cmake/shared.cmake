# What the shared libraries need: a soname, a search path and a list of exports.
set(exports ${PROJECT_SOURCE_DIR}/cmake/exports.map)
foreach(library ginac-risch ginac-risch-dropin)
    set_target_properties(${library} PROPERTIES
        VERSION ${PROJECT_VERSION}
        SOVERSION ${PROJECT_VERSION_MAJOR}
        INSTALL_RPATH "${installed_search_path}"
        LINK_DEPENDS ${exports})
    target_link_options(${library} PRIVATE "LINKER:--version-script=${exports}")
endforeach()
target_link_libraries(ginac-risch PRIVATE risch-objects)
target_link_options(ginac-risch PRIVATE LINKER:--no-undefined LINKER:-z,nodelete)

# Keeps the drop-in although the program names none of its symbols. A link option precedes all
# libraries, GiNaC too, but in a project for CMake before 3.17 it stops at a static library. There
# the flag comes among the libraries: in any case, and from CMake 3.24 on before that static one.
set(dropin_file $<TARGET_LINKER_FILE:ginac-risch::dropin>)
set(keep_dropin "-Wl,--push-state,--no-as-needed,\"${dropin_file}\",--pop-state")
target_link_options(ginac-risch-dropin INTERFACE
    "LINKER:--push-state,--no-as-needed,${dropin_file},--pop-state")
target_link_libraries(ginac-risch-dropin INTERFACE ${keep_dropin})
set_property(TARGET ginac-risch-dropin PROPERTY INTERFACE_LINK_LIBRARIES_DIRECT ${keep_dropin})
