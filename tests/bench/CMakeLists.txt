find_package(benchmark REQUIRED)

# The benchmarks in solver/ need no Qt, and make a program of their own that is quick to build.
file(GLOB sources CONFIGURE_DEPENDS *.cpp solver/*.cpp)
add_library(solver_benchmarks OBJECT ${sources})
target_include_directories(solver_benchmarks PUBLIC ${PROJECT_BINARY_DIR}/include/tests)
target_compile_options(solver_benchmarks PRIVATE $<$<CONFIG:Release>:-O2>)
target_link_libraries(solver_benchmarks PUBLIC shockscope_solver benchmark::benchmark)
set_source_files_properties(solver/shots_bench.cpp solver/supersonic_bench.cpp PROPERTIES
    COMPILE_DEFINITIONS SHOCKSCOPE_SHOTS="${PROJECT_SOURCE_DIR}/tests/solver/schemes/shots")
set_source_files_properties(solver/machine_bench.cpp PROPERTIES COMPILE_OPTIONS "-O3;-fno-math-errno;-ffp-contract=off")

add_executable(shockscope_solver_bench)
target_link_libraries(shockscope_solver_bench PRIVATE solver_benchmarks benchmark::benchmark_main)

if(SHOCKSCOPE_PROGRAM)
    file(GLOB sources CONFIGURE_DEPENDS window/*.cpp)
    add_executable(shockscope_bench ${sources})
    shockscope_light_optimisation(shockscope_bench)
    target_link_libraries(shockscope_bench PRIVATE solver_benchmarks shockscope_app Qt6::Test)
    set_target_properties(shockscope_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
endif()
