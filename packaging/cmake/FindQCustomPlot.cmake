# Gives the target QCustomPlot::QCustomPlot. Debian's QCustomPlot has a CMake package, Fedora's is a bare library,
# and elsewhere QCUSTOMPLOT_SOURCE_DIR names a folder with qcustomplot.h and qcustomplot.cpp.
set(QCUSTOMPLOT_SOURCE_DIR "" CACHE PATH "QCustomPlot's source, where the system has no such library")

if(QCUSTOMPLOT_SOURCE_DIR)
    add_library(qcustomplot STATIC ${QCUSTOMPLOT_SOURCE_DIR}/qcustomplot.cpp ${QCUSTOMPLOT_SOURCE_DIR}/qcustomplot.h)
    set_target_properties(qcustomplot PROPERTIES AUTOMOC ON CXX_STANDARD 17 COMPILE_OPTIONS "-w;-O2")
    target_include_directories(qcustomplot SYSTEM PUBLIC ${QCUSTOMPLOT_SOURCE_DIR})
    target_link_libraries(qcustomplot PUBLIC Qt6::Widgets Qt6::PrintSupport)
    set(QCUSTOMPLOT_LIBRARY qcustomplot)
else()
    find_package(QCustomPlotQt6 CONFIG QUIET)
    if(QCustomPlotQt6_FOUND)
        set(QCUSTOMPLOT_LIBRARY QCustomPlotQt6::QCustomPlotQt6)
    else()
        find_path(QCUSTOMPLOT_INCLUDE_DIR qcustomplot.h)
        find_library(QCUSTOMPLOT_LIBRARY NAMES qcustomplot-qt6 QCustomPlotQt6)
        set(qcustomplot_header QCUSTOMPLOT_INCLUDE_DIR)
    endif()
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(QCustomPlot REQUIRED_VARS QCUSTOMPLOT_LIBRARY ${qcustomplot_header}
    REASON_FAILURE_MESSAGE "Install QCustomPlot for Qt 6, or set QCUSTOMPLOT_SOURCE_DIR to the folder of its source")

if(QCustomPlot_FOUND AND NOT TARGET QCustomPlot::QCustomPlot)
    add_library(QCustomPlot::QCustomPlot INTERFACE IMPORTED)
    target_link_libraries(QCustomPlot::QCustomPlot INTERFACE ${QCUSTOMPLOT_LIBRARY})
    target_include_directories(QCustomPlot::QCustomPlot INTERFACE ${QCUSTOMPLOT_INCLUDE_DIR})
endif()
