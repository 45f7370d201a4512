# Builds the package into python/regula/ of the build folder: the module, and links to the rest.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)
set(REGULA_PYTHON_PROGRAM ${Python_EXECUTABLE} PARENT_SCOPE)
set(REGULA_PYTHON_VERSION ${Python_VERSION_MAJOR}.${Python_VERSION_MINOR} PARENT_SCOPE)
set(package ${CMAKE_CURRENT_BINARY_DIR}/regula)

file(GLOB sources CONFIGURE_DEPENDS native/*.cc)
Python_add_library(regula_python MODULE WITH_SOABI ${sources})
regula_compile_options(regula_python)
target_link_libraries(regula_python PRIVATE regula::regula pybind11::headers)
target_compile_definitions(regula_python PRIVATE REGULA_VERSION="${PROJECT_VERSION}")
# The bindings only pass values on, and compile much sooner at -O1.
target_compile_options(regula_python PRIVATE -O1)
target_link_options(regula_python PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(regula_python PROPERTIES OUTPUT_NAME _native CXX_VISIBILITY_PRESET hidden
                                               LIBRARY_OUTPUT_DIRECTORY ${package})

file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/regula regula/*.*)
file(MAKE_DIRECTORY ${package})
foreach(file IN LISTS files)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/regula/${file} ${package}/${file} SYMBOLIC)
endforeach()
