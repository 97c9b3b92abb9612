file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(risch-bench ${sources})
target_link_libraries(risch-bench PRIVATE risch-objects test-tools)
add_dependencies(tests risch-bench)

add_test(NAME bench COMMAND risch-bench --usual)

add_subdirectory(elements)
