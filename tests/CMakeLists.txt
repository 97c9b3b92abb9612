# Each folder is one Boost.Test program, the target test-FOLDER, unless it has a CMakeLists.txt of
# its own. The target 'tests' builds them all.
find_package(Boost 1.71 QUIET COMPONENTS unit_test_framework)
if(NOT Boost_FOUND)
    message(STATUS "Boost.Test was not found, so the tests are left out")
    return()
endif()

# Every test gets a time limit from add_test. A debug build leaves room for the sanitizers.
set(timeout 900)
if(is_development_build)
    set(timeout 3600)
endif()
set(GINAC_RISCH_TEST_TIMEOUT ${timeout} CACHE STRING "The seconds that one test may take")
if(PROJECT_IS_TOP_LEVEL)
    function(add_test)
        cmake_parse_arguments(PARSE_ARGV 0 test "" NAME "")
        _add_test(NAME ${test_NAME} ${test_UNPARSED_ARGUMENTS})
        set_tests_properties(${test_NAME} PROPERTIES TIMEOUT ${GINAC_RISCH_TEST_TIMEOUT})
    endfunction()
endif()

add_test(NAME timeouts
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/support/check-timeouts ${CMAKE_CURRENT_BINARY_DIR})

add_custom_target(tests)
add_dependencies(tests ginsh-risch)

# The parser, the numerical judge and the process runners, which know only GiNaC.
add_library(test-tools STATIC support/parse.cpp support/judge.cpp support/process.cpp
    support/child.cpp support/c_program.cpp)
target_include_directories(test-tools PUBLIC . PRIVATE ../src)
target_link_libraries(test-tools PUBLIC PkgConfig::GINAC)
set_property(SOURCE support/child.cpp PROPERTY COMPILE_DEFINITIONS
    KNOWN_LEAKS="${CMAKE_CURRENT_SOURCE_DIR}/support/known-leaks")

# The C of answers is compiled against the FLINT that the library uses.
set(includes ${FLINT_INCLUDE_DIR} ${ARB_INCLUDE_DIR})
list(REMOVE_ITEM includes ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES})
list(TRANSFORM includes PREPEND -isystem)
list(TRANSFORM private_library_folders PREPEND -Wl,-rpath, OUTPUT_VARIABLE search_path)
set(words ${includes} ${flint_libraries} ${search_path} -lm)
list(JOIN words "\",\"" words)
set_property(SOURCE support/c_program.cpp PROPERTY COMPILE_DEFINITIONS
    COMPILER="${CMAKE_CXX_COMPILER}" FLINT_OPTIONS="${words}")

add_library(test-main STATIC support/main.cpp)
target_include_directories(test-main PUBLIC ../include ../src)
target_link_libraries(test-main PUBLIC test-tools Boost::unit_test_framework)
# The time of a test is spent in the library, and optimising its macros only slows the build.
target_compile_options(test-main PUBLIC $<$<CONFIG:Release>:-Og>)
target_precompile_headers(test-main PRIVATE
    <ginac/ginac.h> <boost/test/unit_test.hpp> <functional> <optional> <random>)

function(risch_add_tests area)
    add_executable(test-${area} ${ARGN})
    target_link_libraries(test-${area} PRIVATE risch-objects test-main)
    target_precompile_headers(test-${area} REUSE_FROM test-main)
    add_dependencies(tests test-${area})
    add_test(NAME ${area} COMMAND test-${area})
endfunction()

file(GLOB entries CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
list(REMOVE_ITEM entries support CMakeLists.txt)
foreach(area IN LISTS entries)
    file(GLOB sources CONFIGURE_DEPENDS ${area}/*.cpp)
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${area}/CMakeLists.txt)
        if(ginac_risch_type STREQUAL "SHARED") # these load, preload and install the libraries
            add_subdirectory(${area})
        endif()
    elseif(sources)
        risch_add_tests(${area} ${sources})
    endif()
endforeach()
