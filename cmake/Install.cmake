# What `cmake --install` and the Debian package hold.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/equipath)
set(data_folder ${CMAKE_INSTALL_DATADIR}/equipath)

install(TARGETS equipath equipath-serve)
install(TARGETS equipath_library EXPORT equipath)
install(DIRECTORY service/include/equipath TYPE INCLUDE)
install(EXPORT equipath NAMESPACE equipath:: FILE equipathTargets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(equipathConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES packaging/equipathConfig.cmake ${PROJECT_BINARY_DIR}/equipathConfigVersion.cmake
        DESTINATION ${package_folder})

# The paths in it are relative to the file itself, so that the installed tree may move.
file(RELATIVE_PATH headers_from_pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(packaging/equipath.pc.in equipath.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/equipath.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(PROGRAMS service/python/equipath_dask.py TYPE BIN RENAME equipath-dask)
install(FILES service/python/equipath_lxml.py DESTINATION lib/python3/dist-packages)
install(FILES service/basex/equipath.xqm config/haproxy.cfg config/server.toml DESTINATION ${data_folder})
install(DIRECTORY corpora/school DESTINATION ${data_folder})
install(FILES config/equipath@.service DESTINATION lib/systemd/system)
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs TYPE DOC)

if(PROJECT_IS_TOP_LEVEL)
  # Only the package puts anything in /etc.
  set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/packaging/AddSettings.cmake)
  set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/packaging/conffiles)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The equipath project")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "query rewriter for XML and semistructured stores")
  set(CPACK_PACKAGE_DESCRIPTION "It returns a cheaper query that it has proved to give the same answer.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION database)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS libpugixml-dev)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "basex, haproxy, python3-distributed, python3-lxml")
  include(CPack)
endif()
