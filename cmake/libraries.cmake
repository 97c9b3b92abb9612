# The library is built from objects that the tests link too, since it hides its internal symbols.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX "/src/dropin/[^/]*$")
add_library(risch-objects OBJECT ${sources})
set_target_properties(risch-objects PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(risch-objects PUBLIC include src)
target_link_libraries(risch-objects PUBLIC PkgConfig::GINAC risch-flint ${CMAKE_DL_LIBS})
target_precompile_headers(risch-objects PRIVATE <ginac/ginac.h> <optional> <functional> <algorithm>)

# Gives a shared library its soname, and exports only what the version script lists.
function(risch_shared_library target public_name exports)
    add_library(ginac-risch::${public_name} ALIAS ${target})
    set_target_properties(${target} PROPERTIES
        EXPORT_NAME ${public_name}
        VERSION ${PROJECT_VERSION}
        SOVERSION ${PROJECT_VERSION_MAJOR}
        INSTALL_RPATH $ORIGIN
        LINK_DEPENDS ${PROJECT_SOURCE_DIR}/cmake/${exports})
    target_link_options(${target} PRIVATE
        "LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/${exports}")
endfunction()

add_library(ginac-risch SHARED)
risch_shared_library(ginac-risch ginac-risch exports.map)
target_compile_features(ginac-risch INTERFACE cxx_std_17)
target_include_directories(ginac-risch INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(ginac-risch PRIVATE risch-objects PUBLIC PkgConfig::GINAC)
target_link_options(ginac-risch PRIVATE LINKER:--no-undefined LINKER:-z,nodelete)

file(GLOB dropin_sources CONFIGURE_DEPENDS src/dropin/*.cpp)
if(dropin_sources)
    add_library(ginac-risch-dropin SHARED ${dropin_sources})
    risch_shared_library(ginac-risch-dropin dropin exports-dropin.map)
    target_link_libraries(ginac-risch-dropin PUBLIC ginac-risch PRIVATE ${CMAKE_DL_LIBS})
    # Link options precede all libraries, so this puts the drop-in before GiNaC however the user
    # orders them, and keeps it although the program names none of its symbols.
    target_link_options(ginac-risch-dropin INTERFACE
        "LINKER:--push-state,--no-as-needed,$<TARGET_LINKER_FILE:ginac-risch::dropin>,--pop-state")
endif()
