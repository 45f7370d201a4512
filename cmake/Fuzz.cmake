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
  target_link_libraries(${name} PRIVATE $<IF:$<STREQUAL:${name},table_fuzzer>,regula_functions,regula_graph>)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
endforeach()
