# What the solver links on Windows, beyond what it links everywhere.
set(maths ${CMAKE_CURRENT_BINARY_DIR}/libmaths.a)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/maths.def)
if(${CMAKE_CURRENT_LIST_DIR}/maths.def IS_NEWER_THAN ${maths})
    execute_process(COMMAND ${CMAKE_DLLTOOL} --input-def ${CMAKE_CURRENT_LIST_DIR}/maths.def --output-lib ${maths}
                    WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} COMMAND_ERROR_IS_FATAL ANY)
endif()
target_link_libraries(shockscope_solver PRIVATE ${maths})
target_compile_definitions(shockscope_solver PRIVATE MUPARSER_STATIC)

# CMake names libgomp's DLL, and -fopenmp takes the static library. Linux gives a thread 8 MB of stack, and MinGW 2.
set_target_properties(OpenMP::OpenMP_CXX PROPERTIES INTERFACE_LINK_LIBRARIES "")
target_link_options(shockscope_solver INTERFACE -fopenmp LINKER:--stack,8388608 $<$<CONFIG:Release>:-s>)

# See solver/system/windows/path_names.cpp.
target_link_options(shockscope_solver INTERFACE LINKER:--wrap=mbrtowc LINKER:--undefined=__wrap_mbrtowc)
