# Each fuzz/NAME_fuzzer.cc is a libFuzzer program. `./dev fuzz` configures a build for them.
option(REGULA_FUZZ "Build the fuzzers (needs clang)" OFF)
if(NOT REGULA_FUZZ)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/fuzz/*_fuzzer.cc)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  regula_compile_options(${name})
  # Instrumented code is slow to build, so a fuzzer links only the modules that it includes.
  set(pattern "^#include <regula/(core|graph|privacy|datasets|functions)/.*")
  file(STRINGS ${source} modules REGEX "${pattern}")
  list(TRANSFORM modules REPLACE "${pattern}" "regula_\\1")
  target_link_libraries(${name} PRIVATE ${modules})
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
endforeach()
