find_package(tomlplusplus REQUIRED)
equipath_folder(rewriter USES equipath_model equipath_reasoner TBB::tbb)
# As headers alone, since one more shared library would slow every start.
target_include_directories(equipath_rewriter SYSTEM PRIVATE
                           $<TARGET_PROPERTY:tomlplusplus::tomlplusplus,INTERFACE_INCLUDE_DIRECTORIES>)

# The cost profiles are built in, as a list of string literals.
set(profiles "")
foreach(store pugixml libxml2 saxon basex)
  set(file ${PROJECT_SOURCE_DIR}/config/cost/${store}.toml)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} text)
  string(APPEND profiles "R\"toml(${text})toml\",\n")
endforeach()
file(CONFIGURE OUTPUT generated/cost_profiles.inc CONTENT "@profiles@" @ONLY)
target_include_directories(equipath_rewriter PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
