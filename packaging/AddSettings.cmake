# Run by CPack: gives the systemd unit its settings file.
file(COPY ${CMAKE_CURRENT_LIST_DIR}/../config/server.toml DESTINATION ${CPACK_TEMPORARY_DIRECTORY}/etc/equipath)
