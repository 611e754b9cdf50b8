find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(rapidcheck REQUIRED)
find_package(nlohmann_json REQUIRED)

# Only a hang outlasts this. Sanitizers, debug builds and emulators are ten to fifty times slower.
if(CMAKE_BUILD_TYPE STREQUAL "Debug" OR CMAKE_CROSSCOMPILING)
    set(patience 3000)
else()
    set(patience 600)
endif()

# Each NAME_test.cpp is one Qt Test program, and links the layer that its folder mirrors.
function(shockscope_tests layer)
    add_library(${layer}_test_headers OBJECT support/precompiled.cpp)
    shockscope_light_optimisation(${layer}_test_headers)
    target_link_libraries(${layer}_test_headers PRIVATE shockscope_${layer} shockscope_test_support)
    target_precompile_headers(${layer}_test_headers PRIVATE <QtCore> <QTest> <fmt/format.h> ${ARGN})

    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*_test.cpp)
    foreach(source IN LISTS sources)
        get_filename_component(name ${source} NAME_WE)
        add_executable(${name} ${source})
        set_target_properties(${name} PROPERTIES AUTOMOC ON)
        shockscope_light_optimisation(${name})
        target_link_libraries(${name} PRIVATE shockscope_${layer} shockscope_test_support)
        target_precompile_headers(${name} REUSE_FROM ${layer}_test_headers)
        if(WIN32) # a static Qt links only the plugins that it is asked for
            qt_import_plugins(${name} INCLUDE Qt6::QOffscreenIntegrationPlugin)
        endif()
        add_test(NAME ${name} COMMAND ${name})
        set_tests_properties(${name} PROPERTIES TIMEOUT ${patience} LABELS ${layer}
            ENVIRONMENT "QT_QPA_PLATFORM=offscreen;RC_PARAMS=seed=1983;QTEST_FUNCTION_TIMEOUT=${patience}000")
    endforeach()
endfunction()

add_library(shockscope_test_support INTERFACE)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include/tests)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/include/tests/tests SYMBOLIC)
target_include_directories(shockscope_test_support INTERFACE ${PROJECT_BINARY_DIR}/include/tests)
target_compile_options(shockscope_test_support INTERFACE -fPIC) # programs and their shared headers must agree
target_link_libraries(shockscope_test_support INTERFACE Qt6::Test rapidcheck nlohmann_json::nlohmann_json)

shockscope_tests(solver)
set_source_files_properties(solver/io/promises_test.cpp solver/schemes/facilities_test.cpp PROPERTIES
    COMPILE_DEFINITIONS SHOCKSCOPE_TEST_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
set_source_files_properties(solver/thermo/gases_test.cpp PROPERTIES
    COMPILE_DEFINITIONS SHOCKSCOPE_INPUTS="${CMAKE_CURRENT_SOURCE_DIR}/solver/thermo/inputs")
if(SHOCKSCOPE_PROGRAM)
    shockscope_tests(ui <QtWidgets>)
    shockscope_tests(app <QtWidgets>)
endif()

if(SHOCKSCOPE_BENCHMARKS)
    add_subdirectory(bench EXCLUDE_FROM_ALL)
endif()

if(WIN32) # nothing is installed there
    return()
endif()

add_test(NAME install_test
    COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -DPROGRAM=${SHOCKSCOPE_PROGRAM}
            -DGENERATOR=${CMAKE_GENERATOR} -DCOMPILER=${CMAKE_CXX_COMPILER} -DFLAGS=${CMAKE_CXX_FLAGS}
            -P ${CMAKE_CURRENT_SOURCE_DIR}/install/check.cmake)
