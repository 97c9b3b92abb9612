# Defines PkgConfig::GINAC and risch-flint, which is FLINT 3, or FLINT 2.9 with Arb.
find_package(PkgConfig REQUIRED)
pkg_check_modules(GINAC REQUIRED IMPORTED_TARGET GLOBAL ginac>=1.8)

find_path(FLINT_INCLUDE_DIR flint/flint.h REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)

add_library(risch-flint INTERFACE)
if(EXISTS ${FLINT_INCLUDE_DIR}/flint/acb.h)
    # FLINT 3 holds Arb. The sources spell its headers as Arb did, without a prefix; the folder is
    # searched last, since it also has headers such as thread_pool.h and templates.h.
    target_compile_options(risch-flint INTERFACE "SHELL:-idirafter \"${FLINT_INCLUDE_DIR}/flint\"")
else()
    find_path(ARB_INCLUDE_DIR acb.h PATH_SUFFIXES arb REQUIRED)
    find_library(ARB_LIBRARY NAMES flint-arb arb REQUIRED)
    target_include_directories(risch-flint SYSTEM INTERFACE ${ARB_INCLUDE_DIR})
    target_link_libraries(risch-flint INTERFACE ${ARB_LIBRARY})
endif()
target_include_directories(risch-flint SYSTEM INTERFACE ${FLINT_INCLUDE_DIR})
target_link_libraries(risch-flint INTERFACE ${FLINT_LIBRARY} ${GMP_LIBRARY})
