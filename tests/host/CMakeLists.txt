# Programs that host the libraries, linked as a user's are. They use FLINT themselves.
find_package(Threads REQUIRED)

function(risch_add_host name folder library)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_executable(test-${name} ${sources})
    target_link_libraries(test-${name} PRIVATE ${library} test-main risch-flint Threads::Threads)
    target_precompile_headers(test-${name} REUSE_FROM test-main)
    add_dependencies(tests test-${name})
    add_test(NAME ${name} COMMAND test-${name})
    set_tests_properties(${name} PROPERTIES LABELS external)
endfunction()

risch_add_host(host ${CMAKE_CURRENT_SOURCE_DIR} ginac-risch::dropin)
risch_add_host(host-library ${CMAKE_CURRENT_SOURCE_DIR}/library ginac-risch)
