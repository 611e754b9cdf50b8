find_package(CLI11 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS cli/*.cpp cli/*.h live/*.cpp live/*.h system/*.cpp)
list(FILTER sources EXCLUDE REGEX ${SHOCKSCOPE_OTHER_SYSTEM})
add_library(shockscope_app STATIC ${sources})
shockscope_layer(shockscope_app app)
shockscope_light_optimisation(shockscope_app)
set_target_properties(shockscope_app PROPERTIES AUTOMOC ON)
target_link_libraries(shockscope_app PUBLIC shockscope_ui PRIVATE CLI11::CLI11)
target_precompile_headers(shockscope_app REUSE_FROM shockscope_ui)
shockscope_lump(shockscope_app live
    live/case_files_feature live/data_export_feature live/editing_feature live/figure_feature live/gallery_feature live/help_feature
    live/jobs live/open_case live/nozzle_feature live/panels_feature live/playback_feature live/player
    live/check_feature live/file_watch_feature live/recovery live/relations_feature live/run_window live/worker)
shockscope_lump(shockscope_app tools
    live/design_chemistry_feature live/facility_tools_feature live/fit_feature live/nozzle_design_feature
    live/hardware_feature live/insert_feature live/laboratory_feature live/sketch_pace live/studies_feature live/workbench)
shockscope_lump(shockscope_app commands
    cli/arguments cli/case_commands cli/command cli/command_line cli/design_command cli/display cli/figure_command
    cli/fit_commands cli/progress cli/relations_command cli/study_commands cli/table_command)

add_executable(shockscope main.cpp)
target_link_libraries(shockscope PRIVATE shockscope_app)
set_target_properties(shockscope PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(WIN32)
    include(${PROJECT_SOURCE_DIR}/packaging/windows/program.cmake)
else()
    qt_add_resources(shockscope icon PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources
                     FILES ${PROJECT_SOURCE_DIR}/resources/shockscope.svg)
endif()
