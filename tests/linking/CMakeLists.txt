# Host programs, linked in each way that a user might. They use only the public targets, so the
# project in tests/packaging builds this folder too, against the installed and the static libraries.
set(CMAKE_CXX_VISIBILITY_PRESET default)
get_target_property(library_type ginac-risch::ginac-risch TYPE)
get_target_property(ginac PkgConfig::GINAC INTERFACE_LINK_LIBRARIES)
add_custom_target(test-linking)
if(TARGET tests)
    add_dependencies(tests test-linking)
endif()

function(add_objects name)
    add_library(linking-${name}-objects OBJECT ${ARGN})
    set_target_properties(linking-${name}-objects PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_include_directories(linking-${name}-objects PRIVATE
        $<TARGET_PROPERTY:ginac-risch::ginac-risch,INTERFACE_INCLUDE_DIRECTORIES>)
    target_compile_features(linking-${name}-objects PRIVATE cxx_std_17)
endfunction()

# The other arguments are linked, in their order.
function(add_program name objects)
    add_executable(linking-${name} $<TARGET_OBJECTS:linking-${objects}-objects>)
    target_link_libraries(linking-${name} PRIVATE ${ARGN} ${CMAKE_DL_LIBS})
    target_link_options(linking-${name} PRIVATE LINKER:--as-needed)
    if(objects STREQUAL "fixed")
        target_link_options(linking-${name} PRIVATE -no-pie)
    endif()
    add_dependencies(test-linking linking-${name})
endfunction()

function(add_host name)
    add_program(${name} ${ARGN})
    add_test(NAME linking-${name} COMMAND linking-${name})
endfunction()

function(add_middle name type)
    add_library(linking-${name} ${type} $<TARGET_OBJECTS:linking-middle-objects>)
    target_link_libraries(linking-${name} PRIVATE ${ARGN})
endfunction()

add_objects(host host.cpp)
add_objects(fixed host.cpp)
set_target_properties(linking-fixed-objects PROPERTIES POSITION_INDEPENDENT_CODE OFF)
target_compile_options(linking-fixed-objects PRIVATE -fno-pie)
add_objects(middle middle.cpp)

# GiNaC is named first on purpose.
add_host(direct host ${ginac} ginac-risch::dropin)
add_host(direct-no-pie fixed ${ginac} ginac-risch::dropin)
add_middle(static-middle STATIC ginac-risch::dropin)
add_host(through-static host ${ginac} linking-static-middle)
if(ginac MATCHES "libginac\\.a")
    return()
endif()

add_middle(shared-middle SHARED ginac-risch::dropin)
add_middle(second-middle SHARED ginac-risch::dropin)
set(keep -Wl,--no-as-needed)
add_middle(public-middle SHARED)
target_link_libraries(linking-public-middle PUBLIC ginac-risch::dropin)
add_host(through-public host ${ginac} ${keep} linking-public-middle)
foreach(objects host fixed)
    add_program(through-private-${objects} ${objects} ${ginac} ${keep} linking-shared-middle)
    add_test(NAME linking-through-private-${objects} COMMAND linking-through-private-${objects})
    set_tests_properties(linking-through-private-${objects} PROPERTIES
        PASS_REGULAR_EXPRESSION "ginac-risch::dropin as PUBLIC" FAIL_REGULAR_EXPRESSION failed)
endforeach()
add_host(three-users host ${ginac} ${keep} linking-shared-middle linking-second-middle ginac-risch::dropin)

add_objects(globals globals.cpp)
add_host(globals globals ginac-risch::ginac-risch)

if(CMAKE_VERSION VERSION_GREATER_EQUAL 3.24 AND CMAKE_VERSION VERSION_LESS 4 AND NOT TARGET tests)
    # As in a project for CMake before 3.17, where link options stop at a static library. CMake warns
    # of this policy, so only tests/packaging tries it.
    cmake_policy(PUSH)
    cmake_policy(SET CMP0099 OLD)
    add_executable(linking-old-policy $<TARGET_OBJECTS:linking-host-objects>)
    cmake_policy(POP)
    target_link_libraries(linking-old-policy PRIVATE -Wl,--as-needed linking-static-middle ${ginac})
    add_test(NAME linking-old-policy COMMAND linking-old-policy)
endif()
if(library_type STREQUAL "STATIC_LIBRARY")
    return()
endif()

set(dropin $<TARGET_FILE:ginac-risch::dropin>)
foreach(objects host fixed)
    add_program(stock-${objects} ${objects} ${ginac})
    add_test(NAME linking-dlopen-${objects} COMMAND linking-stock-${objects} local ${dropin})
    add_test(NAME linking-dlopen-global-${objects} COMMAND linking-stock-${objects} global ${dropin})
    add_test(NAME linking-preloaded-${objects} COMMAND env
        LD_LIBRARY_PATH=$<TARGET_FILE_DIR:ginac-risch::dropin> LD_PRELOAD=libginac-risch-dropin.so.1
        $<TARGET_FILE:linking-stock-${objects}>)
    set_tests_properties(linking-preloaded-${objects} PROPERTIES LABELS external)
endforeach()

add_objects(late late.cpp)
add_program(late late ${keep} ${ginac} ${dropin} ginac-risch::ginac-risch)
add_dependencies(linking-late ginac-risch::dropin)
add_test(NAME linking-late COMMAND linking-late)
set_tests_properties(linking-late PROPERTIES PASS_REGULAR_EXPRESSION "linked after GiNaC.*runs as stock")

set(libraries $<TARGET_FILE:ginac-risch::ginac-risch> ${dropin})
if(TARGET ginsh-risch-shell)
    list(APPEND libraries $<TARGET_FILE:ginsh-risch-shell>)
    add_dependencies(test-linking ginsh-risch-shell)
endif()
add_test(NAME linking-type-symbols COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/type-symbols ${libraries})
