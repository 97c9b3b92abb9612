# ginsh-risch starts the system's ginsh with the libraries and the module ginsh-risch-shell loaded.
find_path(READLINE_INCLUDE_DIR readline/readline.h REQUIRED)
find_library(READLINE_LIBRARY readline REQUIRED)

add_library(ginsh-risch-shell MODULE
    arguments.cpp input.cpp line_editor.cpp script.cpp shell.cpp terminal.cpp text.cpp tokens.cpp
    batch/batch.cpp batch/reply.cpp batch/worker.cpp
    hints/advisor.cpp hints/functions.cpp hints/misreadings.cpp hints/mistakes.cpp)
target_include_directories(ginsh-risch-shell PRIVATE . ${PROJECT_SOURCE_DIR}/src)
set_target_properties(ginsh-risch-shell PROPERTIES INSTALL_RPATH "${installed_search_path}")
target_compile_definitions(ginsh-risch-shell PRIVATE VERSION="${PROJECT_VERSION}")
target_include_directories(ginsh-risch-shell SYSTEM PRIVATE ${READLINE_INCLUDE_DIR})
target_link_libraries(ginsh-risch-shell PRIVATE ginac-risch ${READLINE_LIBRARY} ${CMAKE_DL_LIBS})

# In the order of loading.
set(preloaded "$<TARGET_FILE_NAME:ginsh-risch-shell>")
add_executable(ginsh-risch launcher.cpp)
if(ginac_risch_type STREQUAL "SHARED")
    list(APPEND preloaded "$<TARGET_SONAME_FILE_NAME:ginac-risch-dropin>"
        "$<TARGET_SONAME_FILE_NAME:ginac-risch>")
    add_dependencies(ginsh-risch ginac-risch-dropin)
else()
    target_link_libraries(ginsh-risch-shell PRIVATE ginac-risch-dropin)
endif()
list(JOIN preloaded " " preloaded)
file(RELATIVE_PATH installed_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
target_compile_definitions(ginsh-risch PRIVATE
    PRELOADED="${preloaded}" INSTALLED_LIBRARIES="${installed_libraries}")
add_dependencies(ginsh-risch ginsh-risch-shell)

configure_file(ginsh-risch.1.in ginsh-risch.1 @ONLY)
install(TARGETS ginsh-risch)
install(TARGETS ginsh-risch-shell LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/ginsh-risch.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
