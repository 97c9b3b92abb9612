# The library is built from objects that the tests link too, since it hides its internal symbols.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX "/src/dropin/[^/]*$")
if(GINAC_RISCH_BATCHES)
    include(cmake/batches.cmake)
    risch_batch(sources ${PROJECT_SOURCE_DIR}/src)
endif()
add_library(risch-objects OBJECT ${sources})
set_target_properties(risch-objects PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(risch-objects PUBLIC include src)
target_link_libraries(risch-objects PUBLIC PkgConfig::GINAC risch-flint ${CMAKE_DL_LIBS})
# GiNaC hashes a type by the address of its name, so the names are unique already, and is_exactly_a
# need not compare them letter by letter.
target_compile_definitions(risch-objects PRIVATE $<$<CONFIG:Release>:__GXX_MERGED_TYPEINFO_NAMES=1>)
# GCC takes the files of a batch for headers, whose classes may not hold private types.
target_compile_options(risch-objects PRIVATE -fno-plt $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
target_precompile_headers(risch-objects PRIVATE <ginac/ginac.h> <optional> <functional> <algorithm>)

file(GLOB dropin_sources CONFIGURE_DEPENDS src/dropin/*.cpp)
if(NOT ginac_risch_type STREQUAL "SHARED") # These call GiNaC's own, which a static link would lose.
    list(FILTER dropin_sources EXCLUDE REGEX "/(gamma|linear_algebra|polynomials)\\.cpp$")
endif()
add_library(ginac-risch ${ginac_risch_type})
add_library(ginac-risch-dropin ${ginac_risch_type} ${dropin_sources})
add_library(ginac-risch::ginac-risch ALIAS ginac-risch)
add_library(ginac-risch::dropin ALIAS ginac-risch-dropin)
set_target_properties(ginac-risch-dropin PROPERTIES EXPORT_NAME dropin POSITION_INDEPENDENT_CODE ON)

target_compile_features(ginac-risch INTERFACE cxx_std_17)
target_include_directories(ginac-risch INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(ginac-risch PUBLIC PkgConfig::GINAC)
target_include_directories(ginac-risch-dropin PRIVATE src)
target_link_libraries(ginac-risch-dropin PUBLIC ginac-risch PRIVATE ${CMAKE_DL_LIBS})

set(installed_search_path $ORIGIN ${private_library_folders})
if(ginac_risch_type STREQUAL "SHARED")
    include(cmake/shared.cmake)
else()
    include(cmake/static.cmake)
endif()
