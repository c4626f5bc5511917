# A user's project: it finds an installed equipath, or fetches the git repository in EQUIPATH_URL.
cmake_minimum_required(VERSION 3.25)
project(client CXX)

if(EQUIPATH_URL)
  include(FetchContent)
  FetchContent_Declare(equipath GIT_REPOSITORY ${EQUIPATH_URL} GIT_TAG ${EQUIPATH_TAG})
  FetchContent_MakeAvailable(equipath)
else()
  find_package(equipath REQUIRED)
endif()

add_executable(client client.cc)
target_link_libraries(client PRIVATE equipath::equipath)
