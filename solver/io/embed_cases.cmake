# cmake -DFOLDER=... -DOUTPUT=... -P embed_cases.cmake: writes the source file that holds the built-in cases.
file(GLOB cases ${FOLDER}/*.toml)
foreach(case IN LISTS cases)
    get_filename_component(name ${case} NAME_WLE)
    file(READ ${case} text)
    string(APPEND entries "{\"${name}\", R\"case(${text})case\"},\n")
endforeach()
configure_file(${CMAKE_CURRENT_LIST_DIR}/builtin_files.cpp.in ${OUTPUT} @ONLY)
file(TOUCH ${OUTPUT})
