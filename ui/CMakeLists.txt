file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(shockscope_ui STATIC ${sources})
shockscope_layer(shockscope_ui ui)
shockscope_light_optimisation(shockscope_ui)
set_target_properties(shockscope_ui PROPERTIES AUTOMOC ON)
target_link_libraries(shockscope_ui
    PUBLIC Shockscope::solver Qt6::Widgets Qt6::PrintSupport Qt6::Svg QCustomPlotQt6::QCustomPlotQt6)
target_precompile_headers(shockscope_ui PRIVATE <QtWidgets> <qcustomplot.h> <fmt/format.h>)
