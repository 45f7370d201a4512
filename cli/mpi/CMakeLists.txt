find_package(MPI REQUIRED COMPONENTS CXX)

file(GLOB sources CONFIGURE_DEPENDS *.cc)
add_executable(regula_mpi ${sources})
regula_compile_options(regula_mpi)
target_link_libraries(regula_mpi PRIVATE regula_cli_support MPI::MPI_CXX)
set_target_properties(regula_mpi PROPERTIES OUTPUT_NAME regula-mpi
                                            RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(regula_programs regula_mpi)
