# A project of its own, which knows Shockscope only as an installed package.
cmake_minimum_required(VERSION 3.25)
project(Sod LANGUAGES CXX)

find_package(Shockscope 0.1 REQUIRED)
add_executable(sod sod.cpp)
target_link_libraries(sod PRIVATE Shockscope::solver)

add_library(release_0_1 OBJECT release_0_1.cpp)
target_link_libraries(release_0_1 PRIVATE Shockscope::solver)

add_executable(release_0_2 release_0_2.cpp)
target_link_libraries(release_0_2 PRIVATE Shockscope::solver)
