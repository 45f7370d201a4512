# A user's project. It takes regula from REGULA_GIT if that is given, and else from an installation.
cmake_minimum_required(VERSION 3.25)
project(consumer CXX)

if(REGULA_GIT)
  include(FetchContent)
  FetchContent_Declare(regula GIT_REPOSITORY ${REGULA_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(regula)
else()
  find_package(regula 0.1 REQUIRED)
endif()

file(GLOB sources *.cc)
add_executable(consumer ${sources})
target_link_libraries(consumer PRIVATE regula::regula)
