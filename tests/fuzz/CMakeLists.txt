add_executable(risch-fuzz generator.cpp main.cpp quadrature.cpp reply.cpp trial.cpp)
target_link_libraries(risch-fuzz PRIVATE risch-objects test-tools)
add_dependencies(tests risch-fuzz)

add_test(NAME fuzz COMMAND risch-fuzz --count 300)
add_test(NAME determinism
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/determinism $<TARGET_FILE:risch-fuzz> 5 100)
