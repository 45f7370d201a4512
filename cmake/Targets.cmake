# Functions that give every target the same flags and include paths.

# Header-only libraries that no public header exposes.
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(nlohmann_json REQUIRED)

# Its links make <regula/FOLDER/...> resolve in a checkout as it does once installed.
set(REGULA_INCLUDE_DIR ${PROJECT_SOURCE_DIR}/include)
set(REGULA_COMMON_HEADERS
    <algorithm> <array> <bit> <cmath> <functional> <map> <memory> <numeric> <optional> <span>
    <string> <vector> <gmpxx.h> <absl/container/flat_hash_map.h> <absl/status/statusor.h>
    <absl/strings/str_cat.h> <absl/strings/str_format.h>)

# Groups a target's sources by folder, an internal/ folder going with its parent.
function(regula_unite target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE folder)
    if(REGULA_COMPILE_ALONE AND folder MATCHES "${REGULA_COMPILE_ALONE}")
      continue()
    endif()
    string(REPLACE "/internal/" "/" folder ${folder})
    cmake_path(GET folder PARENT_PATH folder)
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${REGULA_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

function(regula_compile_options target)
  regula_unite(${target})
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  # Without contraction a seeded run rounds alike whichever instruction set is chosen at run time.
  target_compile_options(${target} PRIVATE -ffp-contract=off -fno-semantic-interposition)
  target_link_libraries(${target} PRIVATE
    OpenMP::OpenMP_CXX PkgConfig::regula_system BZip2::BZip2
    $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
  if(REGULA_DEVELOPER)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wold-style-cast)
    # g++ 12 sees an overlap in plain std::string concatenation (GCC bug 105329).
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  endif()
  if(REGULA_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
    # Instrumented loops cannot be vectorized, which clang reports for each `omp simd`.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:Clang>:-Wno-pass-failed>)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

# Precompiles the common headers, and any further ones named, in a developer's build.
function(regula_precompile target)
  if(REGULA_DEVELOPER)
    target_precompile_headers(${target} PRIVATE ${REGULA_COMMON_HEADERS} ${ARGN})
  endif()
endfunction()

function(regula_reuse_precompiled target source)
  if(REGULA_DEVELOPER)
    target_precompile_headers(${target} REUSE_FROM ${source})
  endif()
endfunction()

# Builds the folder NAME as the library regula::NAME.
function(regula_module name)
  cmake_parse_arguments(module "" USES "" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${name}/*.cc)
  set(target regula_${name})
  add_library(${target} STATIC ${sources})
  add_library(regula::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  regula_compile_options(${target})
  if(module_USES)
    target_link_libraries(${target} PUBLIC regula_${module_USES})
    regula_reuse_precompiled(${target} regula_core)
  else()
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${REGULA_INCLUDE_DIR}>
                                                $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    target_link_libraries(${target} PUBLIC
      absl::flat_hash_map absl::flat_hash_set absl::statusor absl::str_format absl::strings
      Boost::headers PkgConfig::regula_gmp)
    regula_precompile(${target})
  endif()
endfunction()
