# Every example runs with no arguments, and is a test.
find_package(Boost REQUIRED CONFIG COMPONENTS graph)  # For read_graphviz.
file(GLOB sources CONFIGURE_DEPENDS *.cc)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(${name}_example ${source})
  regula_compile_options(${name}_example)
  target_compile_options(${name}_example PRIVATE -O0)  # Compiling them takes longer than running.
  target_link_libraries(${name}_example PRIVATE regula::regula Boost::graph)
  set_target_properties(${name}_example PROPERTIES OUTPUT_NAME ${name})
  add_test(NAME example/${name} COMMAND ${name}_example)
endforeach()
