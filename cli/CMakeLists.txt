find_package(CLI11 REQUIRED)

# The library does the work, so this folder is compiled for a short build.
add_compile_options(-O1)

# What the commands share: flags, input and output.
file(GLOB sources CONFIGURE_DEPENDS *.cc)
list(FILTER sources EXCLUDE REGEX "/main\\.cc$")
add_library(regula_cli_support STATIC ${sources})
regula_compile_options(regula_cli_support)
regula_precompile(regula_cli_support <nlohmann/json.hpp>)
target_link_libraries(regula_cli_support PUBLIC regula::regula PRIVATE CLI11::CLI11)
set_source_files_properties(program.cc PROPERTIES COMPILE_DEFINITIONS
                            REGULA_VERSION="${PROJECT_VERSION}")

file(GLOB commands CONFIGURE_DEPENDS commands/*.cc)
add_library(regula_commands OBJECT ${commands})
regula_compile_options(regula_commands)
regula_reuse_precompiled(regula_commands regula_cli_support)
target_link_libraries(regula_commands PUBLIC regula_cli_support)

add_executable(regula_cli main.cc)
regula_compile_options(regula_cli)
target_link_libraries(regula_cli PRIVATE regula_commands)
set_target_properties(regula_cli PROPERTIES OUTPUT_NAME regula
                                            RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The manual page and the shell completions, written from the commands' own flags.
file(GLOB sources CONFIGURE_DEPENDS pages/*.cc)
add_executable(regula_page_writer ${sources})
regula_compile_options(regula_page_writer)
target_link_libraries(regula_page_writer PRIVATE regula_commands)
set(pages regula.1 regula.bash _regula)
list(TRANSFORM pages PREPEND ${PROJECT_BINARY_DIR}/)
add_custom_command(OUTPUT ${pages} COMMAND regula_page_writer ${PROJECT_BINARY_DIR} ${PROJECT_VERSION}
                   DEPENDS regula_page_writer)

add_custom_target(regula_programs ALL DEPENDS regula_cli ${pages})

if(REGULA_MPI)
  add_subdirectory(mpi)
endif()
