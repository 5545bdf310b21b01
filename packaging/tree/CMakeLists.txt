# For add_subdirectory, FetchContent and ExternalProject, as CUDD's CMake forks are used.
cmake_minimum_required(VERSION 3.11...3.25)
project(cudd VERSION 3.0.0 LANGUAGES NONE)

add_library(cudd STATIC IMPORTED GLOBAL)
add_library(cudd::cudd ALIAS cudd)
set_target_properties(cudd PROPERTIES
  IMPORTED_LOCATION "${CMAKE_CURRENT_SOURCE_DIR}/cudd/.libs/libcudd.a"
  INTERFACE_INCLUDE_DIRECTORIES "${CMAKE_CURRENT_SOURCE_DIR}/include"
  INTERFACE_LINK_LIBRARIES "m;pthread;${CMAKE_DL_LIBS}")

install(FILES cudd/.libs/libcudd.a DESTINATION lib)
install(DIRECTORY include/ DESTINATION include)
