# Knows only GiNaC; the script runs it with and without the drop-in.
add_executable(finite-elements finite_elements.cpp cube.cpp simplex.cpp)
target_link_libraries(finite-elements PRIVATE PkgConfig::GINAC)
add_dependencies(finite-elements ginac-risch-dropin)
add_dependencies(tests finite-elements)

add_test(NAME bench-elements COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/compare ${PROJECT_BINARY_DIR} small)
set_tests_properties(bench-elements PROPERTIES LABELS external)
