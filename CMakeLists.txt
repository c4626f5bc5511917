cmake_minimum_required(VERSION 3.25)
project(equipath VERSION 0.1.0 LANGUAGES C CXX)

option(EQUIPATH_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(EQUIPATH_SANITIZE "Build with ASan and UBSan" OFF)
option(EQUIPATH_FUZZ "Build for libFuzzer as well; needs clang" OFF)

include(GNUInstallDirs)
include(cmake/Toolchain.cmake)
include(cmake/Folders.cmake)

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(Boost 1.81 REQUIRED COMPONENTS json)
find_package(fmt REQUIRED)
find_package(LibXml2 REQUIRED)
find_package(pugixml REQUIRED)
find_package(TBB REQUIRED)

add_subdirectory(model)
add_subdirectory(frontend)
add_subdirectory(reasoner)
add_subdirectory(rewriter)
add_subdirectory(store)
add_subdirectory(service)
add_subdirectory(corpora)

include(cmake/Install.cmake)

if(EQUIPATH_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
