file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(shockscope_ui STATIC ${sources})
shockscope_layer(shockscope_ui ui)
shockscope_light_optimisation(shockscope_ui)
set_target_properties(shockscope_ui PROPERTIES AUTOMOC ON)
shockscope_lump(shockscope_ui charts
    values/doubts values/labels values/scene values/view_options
    views/chart views/duct_chart views/front_paths views/measured_series
    views/profile_chart views/scene_charts views/space_time_chart views/trace_charts
    views/view_context)
shockscope_lump(shockscope_ui canvases
    values/theme views/canvas views/chart_row views/plot_stack views/plottables views/plotter views/polyline
    views/ticks views/trace_tabs views/vector_registers)
shockscope_lump(shockscope_ui plane plane/plane_chart plane/plane_values)
shockscope_lump(shockscope_ui export export/animation export/figure export/figure_dialog)
shockscope_lump(shockscope_ui laboratory
    dialogs/designer_dialog dialogs/import_dialog dialogs/import_edits dialogs/table_preview panels/probe_panels)
target_link_libraries(shockscope_ui
    PUBLIC Shockscope::solver Qt6::Widgets Qt6::PrintSupport $<TARGET_NAME_IF_EXISTS:Qt6::Svg> QCustomPlot::QCustomPlot)
file(GLOB_RECURSE manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/*.png)
qt_add_resources(shockscope_ui manual PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${manual})
target_precompile_headers(shockscope_ui PRIVATE <QtWidgets> <qcustomplot.h> <fmt/format.h>)
shockscope_lump(shockscope_ui frame
    window/appearance window/banner window/main_window window/plot_bar window/check_badge window/space_key window/stage
    window/side_bar window/status_bar window/transport
    dialogs/case_text_dialog dialogs/gallery panels/result_panels panels/text_table)
shockscope_lump(shockscope_ui course
    dialogs/limits_dialog dialogs/manual_window dialogs/relations_dialog values/markdown views/diagram_charts)
shockscope_lump(shockscope_ui studies
    dialogs/convergence_dialog dialogs/study_dialog dialogs/sweep_dialog dialogs/sweep_range)
shockscope_lump(shockscope_ui forms
    values/case_edit values/wall_points panels/control_forms panels/duct_forms panels/form panels/gas_forms panels/slider
    panels/value_field panels/widgets)
shockscope_lump(shockscope_ui hardware
    values/bursts values/part_edits panels/hardware_form panels/shot_panels panels/result_list values/result_text panels/insert_form
    views/hardware_drawing views/part_grip views/shot_charts)
shockscope_lump(shockscope_ui gases
    dialogs/chemistry_results dialogs/design_results dialogs/mechanism_choice panels/chemistry_form values/gas_edits
    views/composition_chart views/ignition_chart)
shockscope_lump(shockscope_ui nozzle panels/nozzle_form panels/nozzle_readouts panels/nozzle_scale panels/nozzle_shapes
    panels/wall_form panels/contour_form panels/heat_form dialogs/nozzle_dialog views/engine_charts)
shockscope_lump(shockscope_ui aiming
    dialogs/fit_dialog dialogs/log_dialog dialogs/sections_dialog values/movable_keys values/sections)
