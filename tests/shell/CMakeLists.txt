# ginsh-risch from outside: scripts, the prompt, hints, batches, and the examples of the manual.
add_executable(test-shell batch.cpp examples.cpp hints.cpp output.cpp prompt.cpp scripts.cpp)
target_link_libraries(test-shell PRIVATE ginac-risch test-main util)
target_precompile_headers(test-shell REUSE_FROM test-main)
add_dependencies(test-shell ginsh-risch)
add_dependencies(tests test-shell)

string(JOIN " " ginac_flags ${GINAC_CFLAGS} ${GINAC_LDFLAGS})
set_property(SOURCE batch.cpp examples.cpp hints.cpp output.cpp prompt.cpp scripts.cpp
    PROPERTY COMPILE_DEFINITIONS SHELL_PROGRAM="$<TARGET_FILE:ginsh-risch>")
set_property(SOURCE examples.cpp APPEND PROPERTY COMPILE_DEFINITIONS
    SOURCE_FOLDER="${PROJECT_SOURCE_DIR}" LIBRARY_FOLDER="$<TARGET_FILE_DIR:ginac-risch>"
    COMPILER="${CMAKE_CXX_COMPILER}" GINAC_FLAGS="${ginac_flags}")

foreach(suite batch examples hints output prompt scripts)
    add_test(NAME shell-${suite} COMMAND test-shell --run_test=${suite})
    set_tests_properties(shell-${suite} PROPERTIES LABELS external)
endforeach()
