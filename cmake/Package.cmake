# cmake --install, find_package(regula), and the Debian packages.
include(CMakePackageConfigHelpers)

set(modules core graph privacy datasets functions)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/regula)
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME regula)

list(TRANSFORM modules PREPEND regula_ OUTPUT_VARIABLE libraries)
install(TARGETS regula ${libraries} EXPORT regula)
install(DIRECTORY ${modules} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/regula
        FILES_MATCHING PATTERN "*.h" PATTERN internal EXCLUDE)
install(FILES include/regula/regula.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/regula)
install(EXPORT regula NAMESPACE regula:: FILE Targets.cmake DESTINATION ${config_dir})

# Later releases keep working with programs written for earlier ones.
write_basic_package_version_file(regulaConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/regulaConfig.cmake cmake/Dependencies.cmake
              ${PROJECT_BINARY_DIR}/regulaConfigVersion.cmake DESTINATION ${config_dir})
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs TYPE DOC)
install(DIRECTORY examples TYPE DOC FILES_MATCHING PATTERN "*.cc")

if(REGULA_CLI)
  set(share ${CMAKE_INSTALL_DATADIR})
  install(TARGETS regula_cli)
  install(FILES ${PROJECT_BINARY_DIR}/regula.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/regula.bash DESTINATION ${share}/bash-completion/completions
          RENAME regula)
  install(FILES ${PROJECT_BINARY_DIR}/_regula DESTINATION ${share}/zsh/vendor-completions)
endif()
if(TARGET regula_mpi)
  install(TARGETS regula_mpi COMPONENT mpi)
endif()

if(REGULA_PYTHON)
  set(site lib/python3/dist-packages)
  install(TARGETS regula_python DESTINATION ${site}/regula COMPONENT python)
  install(DIRECTORY python/regula DESTINATION ${site} COMPONENT python PATTERN __pycache__ EXCLUDE)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The regula authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_REGULA_PACKAGE_NAME regula)
set(CPACK_DEBIAN_REGULA_DESCRIPTION "The regula command, and the C++ library with its headers.")
# What a C++ program needs in order to link the library.
set(CPACK_DEBIAN_REGULA_PACKAGE_RECOMMENDS "libabsl-dev, libarchive-dev, libboost-graph-dev, \
libbz2-dev, libexpat1-dev, libgmp-dev, liblzma-dev, libsodium-dev, libzstd-dev, pkg-config, zlib1g-dev")
set(CPACK_DEBIAN_MPI_DESCRIPTION "Releases of graphs that are sharded over several machines.")
set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS openmpi-bin)
set(CPACK_DEBIAN_PYTHON_PACKAGE_NAME python3-regula)
set(CPACK_DEBIAN_PYTHON_PACKAGE_SECTION python)
set(CPACK_DEBIAN_PYTHON_DESCRIPTION "The regula package for Python.")
# The module is built for one minor version of Python.
set(CPACK_DEBIAN_PYTHON_PACKAGE_DEPENDS "python${REGULA_PYTHON_VERSION}, python3-numpy")
set(CPACK_DEBIAN_PYTHON_PACKAGE_SUGGESTS "python3-networkx, python3-pandas, python3-sklearn")
include(CPack)
