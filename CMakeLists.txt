cmake_minimum_required(VERSION 3.25)
project(Shockscope VERSION 0.3.0 LANGUAGES CXX DESCRIPTION "Gas dynamics in tubes and nozzles, with exact fronts")

# Whoever only wants the program needs neither of these libraries.
find_package(rapidcheck QUIET)
find_package(benchmark QUIET)
option(SHOCKSCOPE_TESTS "Build the tests" ${rapidcheck_FOUND})
option(SHOCKSCOPE_BENCHMARKS "Offer the benchmarks as targets, beside the tests" ${benchmark_FOUND})
option(SHOCKSCOPE_PROGRAM "Build the program; off builds the solver library alone" ON)
option(SHOCKSCOPE_PYTHON "Build the Python module" OFF)
option(SHOCKSCOPE_LUMPS "Compile the sources of a folder as one: quicker from scratch, slower after an edit" ON)
option(SHOCKSCOPE_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF) # moc need not wait for the libraries below it
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
include(GNUInstallDirs)
list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/packaging/cmake)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                    $<$<BOOL:${SHOCKSCOPE_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
    add_compile_options(-Wno-deprecated-declarations) # it finds one inside libstdc++ 12's own stable_sort
endif()

# Position-independent code would otherwise inline no function that another library could replace.
if(NOT APPLE)
    add_compile_options(-fno-semantic-interposition)
endif()

# A layer's system/ has a folder for each kind of operating system, and a build leaves out the other.
if(WIN32)
    set(SHOCKSCOPE_OTHER_SYSTEM /system/posix/[^/]*$)
    add_compile_definitions(NOMINMAX _USE_MATH_DEFINES)
else()
    set(SHOCKSCOPE_OTHER_SYSTEM /system/windows/[^/]*$)
endif()

# A layer sees its own headers and those of the layers it links, and no others: its include root
# holds one link, to its own folder. An include that points the wrong way does not compile.
function(shockscope_layer target folder)
    set(root ${PROJECT_BINARY_DIR}/include/${target})
    file(MAKE_DIRECTORY ${root})
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${root}/${folder} SYMBOLIC)
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${root}>)
endfunction()

# Widgets and tests spend their time inside Qt and the solver, so they are built for a short wait.
function(shockscope_light_optimisation target)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

# Each lump pays some seconds for its headers, so the small folders of a family share one.
function(shockscope_lump_of source result)
    get_filename_component(folder ${source} DIRECTORY)
    file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${folder})
    string(REGEX REPLACE "^(solver/analysis|solver/chemistry)/.*" "\\1" folder ${folder})
    string(REGEX REPLACE "^solver/io/(species|mechanism)$" "solver/io/chemistry" folder ${folder})
    string(REGEX REPLACE "^ui/(values|export|plane)$" "ui/window" folder ${folder})
    string(MAKE_C_IDENTIFIER ${folder} name)
    set(${result} ${name} PARENT_SCOPE)
endfunction()

# Most of a source's compile time goes into the templates that it shares with its neighbours, so a folder is
# compiled as one. Names in anonymous namespaces must therefore be unique within a folder.
function(shockscope_lump_folders target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${SHOCKSCOPE_LUMPS} UNITY_BUILD_MODE GROUP)
    foreach(source IN LISTS ARGN)
        shockscope_lump_of(${source} lump)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${lump})
    endforeach()
endfunction()

# Sets the optimisation of some sources. An option of its own would take a source out of its lump, so the lump gets it.
function(shockscope_optimise target level)
    foreach(source IN LISTS ARGN)
        if(SHOCKSCOPE_LUMPS)
            shockscope_lump_of(${source} lump)
            set(source ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${lump}_cxx.cxx)
        endif()
        set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:${level}>)
    endforeach()
endfunction()

add_subdirectory(solver)

if(SHOCKSCOPE_PROGRAM)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets PrintSupport OPTIONAL_COMPONENTS Svg)
    if(NOT TARGET Qt6::Svg)
        message(NOTICE "Qt SVG was not found, so this build will not write figures as SVG")
    endif()
    find_package(QCustomPlot REQUIRED)
    add_subdirectory(ui)
    add_subdirectory(app)
endif()

if(SHOCKSCOPE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

if(SHOCKSCOPE_PYTHON)
    add_subdirectory(python)
endif()

if(NOT WIN32) # packaging/windows/ makes its packages
    include(resources/install/install.cmake)
endif()
