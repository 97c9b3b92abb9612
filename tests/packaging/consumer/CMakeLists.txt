cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(REPOSITORY)
    include(FetchContent)
    FetchContent_Declare(ginac-risch GIT_REPOSITORY ${REPOSITORY} GIT_TAG origin/HEAD)
    FetchContent_MakeAvailable(ginac-risch)
else()
    find_package(ginac-risch 1 REQUIRED)
endif()

foreach(program typed header-only)
    add_executable(${program} ${program}.cpp)
    target_link_libraries(${program} PRIVATE ginac-risch::ginac-risch)
endforeach()

# GiNaC is named first on purpose: the target has to set the order right.
add_executable(unchanged unchanged.cpp)
target_link_libraries(unchanged PRIVATE ginac ginac-risch::dropin)
