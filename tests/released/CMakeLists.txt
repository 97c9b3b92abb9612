# What version 1.0.0 released, seen from a program that links the library as a user's does.
add_executable(test-released archive.cpp binary.cpp calls.cpp shell.cpp)
target_link_libraries(test-released PRIVATE ginac-risch test-main ${CMAKE_DL_LIBS})
target_precompile_headers(test-released REUSE_FROM test-main)
set_property(SOURCE archive.cpp binary.cpp PROPERTY COMPILE_DEFINITIONS
    RELEASED_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
set_property(SOURCE shell.cpp PROPERTY COMPILE_DEFINITIONS
    SHELL_PROGRAM="$<TARGET_FILE:ginsh-risch>")
add_dependencies(test-released ginsh-risch)
add_dependencies(tests test-released)

add_test(NAME released COMMAND test-released)
set_tests_properties(released PROPERTIES LABELS external)

# Made 1.0.0.gar, with the released library on LD_LIBRARY_PATH.
add_executable(write-archive write_archive.cpp)
target_link_libraries(write-archive PRIVATE ginac-risch test-tools)
