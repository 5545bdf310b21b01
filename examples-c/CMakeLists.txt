# cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build
cmake_minimum_required(VERSION 3.13)
project(rumen_examples C CXX)
find_package(cudd 3.0 REQUIRED)

foreach(source adder.c ordering.c power.c queens.cc)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} cudd::cudd)
endforeach()
