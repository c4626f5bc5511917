find_package(CLI11 REQUIRED)
find_package(OpenSSL REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)
pkg_check_modules(toml REQUIRED IMPORTED_TARGET tomlplusplus)
include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)

# The engine and the table of commands, which each way in shares.
equipath_folder(service EXCEPT "^(cli|http|library|include)/"
                USES equipath_frontend equipath_rewriter equipath_store Boost::json ZLIB::ZLIB)
target_compile_definitions(equipath_service PUBLIC EQUIPATH_VERSION="${PROJECT_VERSION}")

# Most questions take less time than starting the program, and each shared library adds to that.
add_executable(equipath cli/main.cpp cli/lazy_libxml2.cpp cli/lazy_tbb.cpp cli/own_fmt.cpp)
set_source_files_properties(cli/own_fmt.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
get_target_property(TBB_LIBRARY TBB::tbb LOCATION)
foreach(name LIBXML2 TBB)
  file(REAL_PATH ${${name}_LIBRARY} file)
  string(REGEX MATCH "[^/]+\\.so\\.[0-9]+" soname ${file})
  target_compile_definitions(equipath PRIVATE EQUIPATH_${name}="${soname}")
endforeach()
foreach(name boost_json pugixml z)
  find_library(${name}_ARCHIVE lib${name}.a)
  if(${name}_ARCHIVE)
    target_link_libraries(equipath PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,${${name}_ARCHIVE}>)
  endif()
endforeach()
target_link_libraries(equipath PRIVATE equipath_service CLI11::CLI11 ${CMAKE_DL_LIBS})
target_link_options(equipath PRIVATE -static-libstdc++ LINKER:--exclude-libs,ALL LINKER:--as-needed
                                     LINKER:--gc-sections)

file(GLOB http CONFIGURE_DEPENDS http/*.cpp)
file(GLOB pages CONFIGURE_DEPENDS http/playground/* http/openapi.json)
equipath_embed(${CMAKE_CURRENT_BINARY_DIR}/generated/embedded_files.cpp ${pages})
add_executable(equipath-serve ${http} ${CMAKE_CURRENT_BINARY_DIR}/generated/embedded_files.cpp)
target_link_libraries(equipath-serve PRIVATE equipath_service PkgConfig::httplib PkgConfig::toml OpenSSL::SSL)
# Inlined into its callers, a replaced operator delete looks mismatched to GCC.
set_source_files_properties(http/memory.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_dependencies(equipath equipath-serve)
set_target_properties(equipath equipath-serve PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

file(GLOB library CONFIGURE_DEPENDS library/*.cpp)
add_library(equipath_library SHARED ${library})
add_library(equipath::equipath ALIAS equipath_library)
target_link_libraries(equipath_library PRIVATE equipath_service PUBLIC pugixml::pugixml)
target_link_options(equipath_library PRIVATE LINKER:--exclude-libs,ALL)
# A sanitizer's runtime comes with the program.
if(NOT EQUIPATH_SANITIZE AND NOT EQUIPATH_FUZZ)
  target_link_options(equipath_library PRIVATE LINKER:--no-undefined)
endif()
target_compile_features(equipath_library INTERFACE cxx_std_17)
target_include_directories(equipath_library PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                                   $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(equipath_library PROPERTIES OUTPUT_NAME equipath EXPORT_NAME equipath SOVERSION 1
                      VERSION 1.${PROJECT_VERSION_MINOR}.${PROJECT_VERSION_PATCH}
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
