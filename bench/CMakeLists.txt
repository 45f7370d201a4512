# Each NAME_bench.cc is a program, built on demand by `./dev bench NAME`.
find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *_bench.cc)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  regula_compile_options(${name})
  target_link_libraries(${name} PRIVATE regula::regula benchmark::benchmark_main)
  target_compile_definitions(${name} PRIVATE REGULA_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
endforeach()
