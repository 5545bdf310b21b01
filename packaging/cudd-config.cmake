# cudd::cudd links Rumen statically, and cudd::shared dynamically.
if(NOT TARGET cudd::cudd)
  get_filename_component(_cudd_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
  add_library(cudd::cudd STATIC IMPORTED)
  add_library(cudd::shared SHARED IMPORTED)
  set_target_properties(cudd::cudd cudd::shared PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${_cudd_prefix}/include"
    INTERFACE_LINK_LIBRARIES "m;pthread;${CMAKE_DL_LIBS}")
  set_target_properties(cudd::cudd PROPERTIES IMPORTED_LOCATION "${_cudd_prefix}/lib/libcudd.a")
  set_target_properties(cudd::shared PROPERTIES
    IMPORTED_LOCATION "${_cudd_prefix}/lib/libcudd-3.0.0.so.0"
    IMPORTED_SONAME libcudd-3.0.0.so.0)
  unset(_cudd_prefix)
endif()
