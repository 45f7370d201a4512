# What a program that links regula needs. The installed package reads this file too.
find_package(absl REQUIRED GLOBAL)
find_package(Boost 1.74 REQUIRED CONFIG GLOBAL)
find_package(BZip2 REQUIRED GLOBAL)
find_package(OpenMP REQUIRED COMPONENTS CXX GLOBAL)
find_package(PkgConfig REQUIRED)
pkg_check_modules(regula_gmp REQUIRED QUIET IMPORTED_TARGET GLOBAL gmpxx)
pkg_check_modules(regula_system REQUIRED QUIET IMPORTED_TARGET GLOBAL
                  libsodium zlib libzstd liblzma libarchive expat)
