cmake_minimum_required(VERSION 3.25)
project(regula VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Private regularity templates and sublinear property testing")

option(REGULA_CLI "Build the command-line tool" ${PROJECT_IS_TOP_LEVEL})
set(MPI_CXX_SKIP_MPICXX ON)
if(REGULA_CLI AND NOT DEFINED REGULA_MPI)
  find_package(MPI QUIET COMPONENTS CXX)
endif()
option(REGULA_MPI "Build regula-mpi; by default, if MPI is installed" ${MPI_FOUND})
option(REGULA_PYTHON "Build the Python package (needs pybind11)" OFF)
option(REGULA_INSTALL "Add the rules for cmake --install and CPack" ${PROJECT_IS_TOP_LEVEL})
option(REGULA_UNITY "Compile each folder as one unit: quicker to build, slower to rebuild" ON)
set(REGULA_COMPILE_ALONE "" CACHE STRING "A pattern for the sources to leave out of those units")
option(REGULA_DEVELOPER "Build tests, examples and benchmarks, with warnings on" OFF)
option(REGULA_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

regula_module(core)
regula_module(graph USES core)
regula_module(privacy USES graph)
regula_module(datasets USES graph)
regula_module(functions USES core)

add_library(regula INTERFACE)
add_library(regula::regula ALIAS regula)
target_link_libraries(regula INTERFACE regula_privacy regula_datasets regula_functions)

if(REGULA_CLI)
  add_subdirectory(cli)
endif()

if(REGULA_PYTHON)
  add_subdirectory(python)
endif()

if(REGULA_INSTALL)
  include(cmake/Package.cmake)
endif()

if(REGULA_DEVELOPER)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples)
  add_subdirectory(bench)
  include(cmake/Fuzz.cmake)
endif()
