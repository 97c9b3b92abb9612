# The C of answers is compiled as C99, against the FLINT that the library uses.
risch_add_tests(numbers code.cpp quick_quadrature.cpp values.cpp)

set(includes ${FLINT_INCLUDE_DIR} ${ARB_INCLUDE_DIR})
list(REMOVE_ITEM includes ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES})
list(TRANSFORM includes PREPEND -isystem)
list(TRANSFORM private_library_folders PREPEND -Wl,-rpath, OUTPUT_VARIABLE search_path)
set(words ${includes} ${flint_libraries} ${search_path} -lm)
list(JOIN words "\",\"" words)
set_property(SOURCE code.cpp PROPERTY COMPILE_DEFINITIONS
    COMPILER="${CMAKE_CXX_COMPILER}" FLINT_OPTIONS="${words}")
