# Each bench/NAME.cpp, and each folder bench/NAME of sources, is the program build/bench/NAME and the target
# bench_NAME. None is built by default; the target `benches` builds them all.
find_package(benchmark QUIET)
if(NOT benchmark_FOUND)
  return()
endif()

add_custom_target(benches)
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp */*.cpp)
foreach(source IN LISTS sources)
  string(REGEX REPLACE "[./].*" "" name ${source})
  if(NOT TARGET bench_${name})
    add_executable(bench_${name} EXCLUDE_FROM_ALL)
    set_target_properties(bench_${name} PROPERTIES OUTPUT_NAME ${name})
    target_link_libraries(bench_${name} PRIVATE equipath_frontend equipath_rewriter equipath_store Boost::json
                          benchmark::benchmark $<TARGET_NAME_IF_EXISTS:equipath_corpora>
                          $<TARGET_NAME_IF_EXISTS:equipath_service>)
    target_compile_definitions(bench_${name} PRIVATE EQUIPATH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    add_dependencies(benches bench_${name})
  endif()
  target_sources(bench_${name} PRIVATE ${source})
endforeach()

target_link_libraries(bench_drop_in PRIVATE equipath_library)
pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)
set_target_properties(bench_empty_server PROPERTIES LINK_LIBRARIES PkgConfig::httplib)
