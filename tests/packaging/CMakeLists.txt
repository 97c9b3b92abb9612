# The product as it ships, used from outside the checkout.
set(checks installed source-archive static)
find_program(DPKG_SHLIBDEPS dpkg-shlibdeps)
if(DPKG_SHLIBDEPS)
    list(APPEND checks deb)
endif()
set(environment "CXX=${CMAKE_CXX_COMPILER}" "FLINT_LIBRARY=${FLINT_LIBRARY}")
foreach(check IN LISTS checks)
    add_test(NAME packaging-${check}
        COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check ${check} ${PROJECT_BINARY_DIR})
    set_tests_properties(packaging-${check} PROPERTIES
        LABELS external RESOURCE_LOCK install-manifest ENVIRONMENT "${environment}"
        SKIP_RETURN_CODE 77)
endforeach()
