# Read by find_package(regula). Provides the target regula::regula.
if(CMAKE_VERSION VERSION_LESS 3.24)
  set(regula_FOUND FALSE)
  set(regula_NOT_FOUND_MESSAGE "regula needs CMake 3.24 or later")
  return()
endif()
include(${CMAKE_CURRENT_LIST_DIR}/Dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/Targets.cmake)
