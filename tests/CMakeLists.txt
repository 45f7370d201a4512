find_package(GTest REQUIRED CONFIG)
find_library(RAPIDCHECK_LIBRARY rapidcheck REQUIRED)

# Optimising the tests' own code costs more time than it saves. The library keeps its flags.
if(NOT REGULA_SANITIZE)
  add_compile_options(-O0)
endif()

file(GLOB sources CONFIGURE_DEPENDS support/*.cc)
add_library(regula_test_support STATIC ${sources})
regula_compile_options(regula_test_support)
regula_precompile(regula_test_support <gmock/gmock.h> <nlohmann/json.hpp>)
target_link_libraries(regula_test_support PUBLIC regula::regula GTest::gmock ${RAPIDCHECK_LIBRARY})
set_source_files_properties(support/run.cc support/files.cc PROPERTIES COMPILE_DEFINITIONS
  "REGULA_BINARY_DIR=\"${PROJECT_BINARY_DIR}\";REGULA_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")

# Each folder AREA that holds tests is one program, AREA_test.
file(GLOB areas CONFIGURE_DEPENDS */*_test.cc)
list(TRANSFORM areas REPLACE ".*/([^/]+)/[^/]+$" "\\1")
list(REMOVE_DUPLICATES areas)
if(NOT REGULA_MPI)
  list(REMOVE_ITEM areas mpi)
endif()
foreach(area IN LISTS areas)
  file(GLOB sources CONFIGURE_DEPENDS ${area}/*.cc)
  add_library(${area}_cases OBJECT ${sources})
  regula_compile_options(${area}_cases)
  regula_reuse_precompiled(${area}_cases regula_test_support)
  target_link_libraries(${area}_cases PUBLIC regula_test_support)

  add_executable(${area}_test)
  target_link_libraries(${area}_test PRIVATE ${area}_cases GTest::gmock_main)
  add_test(NAME ${area} COMMAND ${area}_test --gtest_brief=1)
  set_tests_properties(${area} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1;OMP_WAIT_POLICY=passive")
endforeach()

set(folders ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
file(GLOB pages CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ../README.md ../docs/*.md)
foreach(page IN LISTS pages)
  file(STRINGS ${PROJECT_SOURCE_DIR}/${page} commands REGEX "^```console")
  if(commands)
    add_test(NAME page/${page} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/docs/check.sh ${page} ${folders})
  endif()
endforeach()
add_test(NAME page/references COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/docs/references.sh)
if(REGULA_PYTHON)
  add_test(NAME python COMMAND ${REGULA_PYTHON_PROGRAM} -m pytest -q -p no:cacheprovider
                               ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(python PROPERTIES COST 500 ENVIRONMENT
    "PYTHONPATH=${PROJECT_BINARY_DIR}/python;REGULA_BUILD_DIR=${PROJECT_BINARY_DIR};OMP_WAIT_POLICY=passive")
  set(wheel wheel)
endif()
if(NOT REGULA_SANITIZE)
  foreach(way install fetch deb ${wheel})
    add_test(NAME package/${way} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/check.sh ${way} ${folders})
  endforeach()
  set_tests_properties(package/fetch PROPERTIES COST 1000)  # The longest starts first.
endif()
