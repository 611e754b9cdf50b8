# The initial cache for Qt's own build: static, and with little that the program does not use.
set(BUILD_SHARED_LIBS OFF CACHE BOOL "")
set(INPUT_opengl no CACHE STRING "")

# Debian strips wintab.h from the source, and `tabletevent` needs it. Qt 6.4 does not link with DirectWrite
# but without Direct2D, so both go, and GDI draws the text.
foreach(feature
        concurrent dbus network sql xml vulkan pkg_config
        mimetype_database jalalicalendar islamiccivilcalendar hijricalendar
        direct2d directwrite directwrite3 gif jpeg movie systemtrayicon tabletevent textmarkdownreader textmarkdownwriter textodfwriter
        calendarwidget colordialog columnview commandlinkbutton datawidgetmapper datetimeedit dial dockwidget
        errormessage fontcombobox fontdialog graphicseffect graphicsview keysequenceedit lcdnumber mdiarea scroller
        splashscreen style_windowsvista toolbox undoview wizard
        printdialog printpreviewdialog printpreviewwidget itemmodeltester)
    set(FEATURE_${feature} OFF CACHE BOOL "")
endforeach()

# Qt's own choice, -O3, takes much longer to compile.
set(QT_USE_DEFAULT_CMAKE_OPTIMIZATION_FLAGS ON CACHE BOOL "")
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "")
set(CMAKE_CXX_FLAGS_RELEASE "-O1 -finline-small-functions -DNDEBUG" CACHE STRING "")
