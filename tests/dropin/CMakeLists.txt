# One program that knows only GiNaC, run three ways: stock, linked with the drop-in, and preloaded.
add_library(unchanged-program OBJECT unchanged.cpp)
target_link_libraries(unchanged-program PUBLIC PkgConfig::GINAC)

add_executable(unchanged-stock)
target_link_libraries(unchanged-stock PRIVATE unchanged-program)
add_executable(unchanged-linked)
target_link_libraries(unchanged-linked PRIVATE unchanged-program ginac-risch::dropin)

add_executable(test-dropin three_ways.cpp)
target_link_libraries(test-dropin PRIVATE ginac-risch::dropin test-main)
target_precompile_headers(test-dropin REUSE_FROM test-main)
set_property(SOURCE three_ways.cpp PROPERTY COMPILE_DEFINITIONS
    STOCK_PROGRAM="$<TARGET_FILE:unchanged-stock>" LINKED_PROGRAM="$<TARGET_FILE:unchanged-linked>"
    DROPIN_FOLDER="$<TARGET_FILE_DIR:ginac-risch-dropin>")
add_dependencies(test-dropin unchanged-stock unchanged-linked)
add_dependencies(tests test-dropin)

add_test(NAME dropin COMMAND test-dropin)
set_tests_properties(dropin PROPERTIES LABELS external)

# Random integrals, for which the drop-in must be right wherever stock GiNaC is.
add_executable(differential
    differential/main.cpp differential/problems.cpp differential/reference.cpp)
target_link_libraries(differential PRIVATE PkgConfig::GINAC)
add_dependencies(differential ginac-risch-dropin)
add_dependencies(tests differential)
add_test(NAME differential
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/differential/compare ${PROJECT_BINARY_DIR} 500)
set_tests_properties(differential PROPERTIES LABELS external)
