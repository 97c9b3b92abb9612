# The static library is one object, since a linker would drop the members that only register
# functions. static/merge.ld hands its initialisers to static/initialize.cpp.
set(merged ${PROJECT_BINARY_DIR}/CMakeFiles/ginac-risch-$<CONFIG>.o)
set(merge_script ${PROJECT_SOURCE_DIR}/cmake/static/merge.ld)
add_library(risch-initialize OBJECT cmake/static/initialize.cpp)
set_target_properties(risch-initialize PROPERTIES POSITION_INDEPENDENT_CODE ON)
# The filter leaves out the precompiled header.
set(objects "$<FILTER:$<TARGET_OBJECTS:risch-objects>,EXCLUDE,ch$>" $<TARGET_OBJECTS:risch-initialize>)
add_custom_command(OUTPUT ${merged}
    COMMAND ${CMAKE_CXX_COMPILER} -r -nostdlib -T ${merge_script} -o ${merged} ${objects}
    DEPENDS risch-objects risch-initialize ${objects} ${merge_script}
    COMMAND_EXPAND_LISTS VERBATIM)
foreach(target risch-objects risch-initialize ginac-risch-dropin)
    set_target_properties(${target} PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF)
    target_compile_options(${target} PRIVATE -fno-lto)
endforeach()
target_sources(ginac-risch PRIVATE ${merged})
set_target_properties(ginac-risch PROPERTIES LINKER_LANGUAGE CXX)
target_link_libraries(ginac-risch PRIVATE ${flint_libraries} ${CMAKE_DL_LIBS})

# libginac.a defines the drop-in's methods too; of two definitions the linker takes the first.
set(keep_static_library -Wl,--undefined=ginac_risch_initialize)
set(keep_static_dropin -Wl,--undefined=ginac_risch_dropin,--allow-multiple-definition)
target_link_libraries(ginac-risch INTERFACE ${keep_static_library})
target_link_libraries(ginac-risch-dropin INTERFACE ${keep_static_dropin})
# Link options precede all libraries, so the user may name libginac.a anywhere.
target_link_options(ginac-risch INTERFACE
    "LINKER:--undefined=ginac_risch_initialize,$<TARGET_FILE:ginac-risch::ginac-risch>")
target_link_options(ginac-risch-dropin INTERFACE
    "LINKER:--undefined=ginac_risch_dropin,$<TARGET_FILE:ginac-risch::dropin>")
