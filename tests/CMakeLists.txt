# `make run` installs only what the program needs.
find_package(Catch2 2 QUIET)
if(NOT Catch2_FOUND)
  message(STATUS "The tests are left out, since Catch2 version 2 is not installed")
  return()
endif()

# Tests spend their time in the libraries, so optimising them would only slow the build.
add_compile_options(-O0)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})
target_link_libraries(test_support PUBLIC Catch2::Catch2 Boost::json equipath_frontend)
target_compile_definitions(test_support PUBLIC CATCH_CONFIG_FAST_COMPILE)
set_source_files_properties(support/files.cpp PROPERTIES COMPILE_DEFINITIONS EQUIPATH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_custom_target(suites)

# Makes tests/<folder> the program <folder>_tests, linked to the libraries that follow.
function(equipath_suite folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources)
    add_executable(${folder}_tests ${sources})
    target_link_libraries(${folder}_tests PRIVATE test_support ${ARGN})
    add_test(NAME ${folder} COMMAND ${folder}_tests)
    set_tests_properties(${folder} PROPERTIES LABELS unit)
    add_dependencies(suites ${folder}_tests)
  endif()
endfunction()

equipath_suite(model)
equipath_suite(frontend equipath_store)
equipath_suite(reasoner equipath_reasoner equipath_corpora)
equipath_suite(rewriter equipath_rewriter equipath_store equipath_corpora LibXml2::LibXml2 pugixml::pugixml)
equipath_suite(store equipath_store equipath_corpora)
equipath_suite(service equipath_service equipath_library)

# Without libFuzzer it is only there for the linter.
if(EQUIPATH_FUZZ)
  add_executable(fuzz_readers fuzz/readers.cpp)
  target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
else()
  add_library(fuzz_readers OBJECT EXCLUDE_FROM_ALL fuzz/readers.cpp)
endif()
target_link_libraries(fuzz_readers PRIVATE equipath_service)

# The built programs, as users run them. Debian's Python is the one with lxml and Dask.
file(GLOB scripts CONFIGURE_DEPENDS service/programs/test_*.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM module)
  string(REPLACE "test_" "service_" name ${module})
  add_test(NAME ${name} COMMAND /usr/bin/python3 -B -m unittest ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/service/programs)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT EQUIPATH_BUILD=${PROJECT_BINARY_DIR})
endforeach()
