find_package(fmt REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Boost CONFIG REQUIRED)
find_package(OpenMP REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(yaml-cpp REQUIRED)
find_library(MUPARSER_LIBRARY muparser REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX ${SHOCKSCOPE_OTHER_SYSTEM})
add_library(shockscope_solver STATIC ${sources})
add_library(Shockscope::solver ALIAS shockscope_solver)
shockscope_layer(shockscope_solver solver)
target_compile_features(shockscope_solver PUBLIC cxx_std_20)
target_link_libraries(shockscope_solver
    PUBLIC fmt::fmt
    PRIVATE tomlplusplus::tomlplusplus $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
            $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen> OpenMP::OpenMP_CXX ${MUPARSER_LIBRARY})
if(TARGET yaml-cpp::yaml-cpp)
    target_link_libraries(shockscope_solver PRIVATE yaml-cpp::yaml-cpp)
else() # before version 0.8
    target_link_libraries(shockscope_solver PRIVATE yaml-cpp)
endif()
if(WIN32)
    include(${PROJECT_SOURCE_DIR}/packaging/windows/solver.cmake)
else()
    find_package(Iconv REQUIRED)
    target_link_libraries(shockscope_solver PRIVATE Iconv::Iconv)
endif()

# The first two flags let square roots and selections vectorise, and change no result. The third
# forbids fused multiply-adds, so that every instruction set rounds alike.
target_compile_options(shockscope_solver PRIVATE -fno-math-errno -fno-trapping-math -ffp-contract=off)

target_precompile_headers(shockscope_solver PRIVATE
    <algorithm> <array> <cmath> <filesystem> <functional> <map> <memory> <optional> <set> <span> <string> <variant>
    <vector> <fmt/format.h>)

# Eigen is slow to optimise, and a fit spends its time in the schemes.
set_source_files_properties(fitting/least_squares.cpp PROPERTIES COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)
list(FILTER sources EXCLUDE REGEX "/least_squares.cpp$")

shockscope_lump_folders(shockscope_solver ${sources})

# Only the schemes gain from full optimisation, and what runs once for a case needs little.
list(FILTER sources INCLUDE REGEX "/solver/(io|system|model|analysis|relations|thermo|fitting|compat)/")
shockscope_optimise(shockscope_solver -O2 ${sources})
list(FILTER sources EXCLUDE REGEX "/solver/(io/table|model|analysis|thermo)/")
shockscope_optimise(shockscope_solver -O1 ${sources})

set_source_files_properties(version.cpp PROPERTIES COMPILE_DEFINITIONS SHOCKSCOPE_VERSION="${PROJECT_VERSION}")

# The list is a file of its own so that removing a case also counts as a change.
file(GLOB cases CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/cases/*.toml)
file(CONFIGURE OUTPUT builtin_files.list CONTENT "${cases}")
add_custom_command(OUTPUT builtin_files.cpp
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR}/resources/cases
            -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/builtin_files.cpp -P ${CMAKE_CURRENT_SOURCE_DIR}/io/embed_cases.cmake
    DEPENDS ${cases} ${CMAKE_CURRENT_BINARY_DIR}/builtin_files.list io/embed_cases.cmake io/builtin_files.cpp.in
    VERBATIM)
target_sources(shockscope_solver PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/builtin_files.cpp)

foreach(name gases fuels ions propellants more_propellants condensed transport hydrogen)
    set(data ${PROJECT_SOURCE_DIR}/resources/thermo/${name}.inp)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${data})
    file(READ ${data} thermo_${name})
endforeach()
configure_file(thermo/data.cpp.in thermo_data.cpp @ONLY)
target_sources(shockscope_solver PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/thermo_data.cpp)
