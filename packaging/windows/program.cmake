# The program as Windows wants it. shockscope.exe has no console, and is what a double click starts. shockscope.com is
# the same program with one, and is what a terminal finds first under the name `shockscope`.
enable_language(RC)
find_program(RSVG_CONVERT rsvg-convert REQUIRED)
find_program(ICOTOOL icotool REQUIRED)

set(drawing ${PROJECT_SOURCE_DIR}/resources/shockscope.svg)
set(icon ${PROJECT_BINARY_DIR}/shockscope.ico)
foreach(size 16 24 32 48 64 256)
    add_custom_command(OUTPUT icon-${size}.png DEPENDS ${drawing} VERBATIM
        COMMAND ${RSVG_CONVERT} --width ${size} --height ${size} --output icon-${size}.png ${drawing})
    list(APPEND pictures ${CMAKE_CURRENT_BINARY_DIR}/icon-${size}.png)
endforeach()
add_custom_command(OUTPUT ${icon} DEPENDS ${pictures} COMMAND ${ICOTOOL} --create --output ${icon} ${pictures} VERBATIM)

set(resources ${CMAKE_CURRENT_BINARY_DIR}/shockscope.rc)
configure_file(${CMAKE_CURRENT_LIST_DIR}/shockscope.rc.in ${resources} @ONLY)
set_source_files_properties(${resources} PROPERTIES OBJECT_DEPENDS "${icon};${CMAKE_CURRENT_LIST_DIR}/shockscope.manifest")

add_executable(shockscope_console main.cpp)
target_link_libraries(shockscope_console PRIVATE shockscope_app)
set_target_properties(shockscope_console PROPERTIES
    OUTPUT_NAME shockscope SUFFIX .com ARCHIVE_OUTPUT_NAME shockscope_console RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set_target_properties(shockscope PROPERTIES WIN32_EXECUTABLE ON qt_no_entrypoint ON)
add_dependencies(shockscope shockscope_console)
foreach(target shockscope shockscope_console)
    target_sources(${target} PRIVATE ${resources})
endforeach()
