# It holds the drop-in, as ginsh-risch does, since only that reads a guarded value from an archive.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(risch-fuzz ${sources} ${dropin_sources})
target_link_libraries(risch-fuzz PRIVATE risch-objects test-main)
target_precompile_headers(risch-fuzz REUSE_FROM test-main)
add_dependencies(tests risch-fuzz)

add_test(NAME fuzz COMMAND risch-fuzz --count 300)
add_test(NAME fuzz-coverage COMMAND risch-fuzz --coverage)
add_test(NAME determinism
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/determinism $<TARGET_FILE:risch-fuzz> 5 100)
