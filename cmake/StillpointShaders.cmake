# stillpoint_add_shaders(<target> <shader>...
#                        [NAMESPACE <name>] [DEFINES <NAME[=VALUE]>...]
#                        [INCLUDE_DIRECTORIES <folder>...] [FORCE_HIGHP])
#
# Compiles each shader during the build, as stillpoint::compile_shader() would, and embeds it in
# <target>. For blur.frag, #include "blur_frag.hpp" gives the SPIR-V words shaders::blur_frag.
#
# When cross-compiling, set STILLPOINT_EMBED to a stillpoint-embed that runs on the build machine.

cmake_policy(PUSH)
cmake_policy(VERSION 3.21)

function(stillpoint_add_shaders target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "FORCE_HIGHP" "NAMESPACE" "DEFINES;INCLUDE_DIRECTORIES")
    if(NOT arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "stillpoint_add_shaders: name the shaders straight after the target")
    endif()
    if(NOT arg_NAMESPACE)
        set(arg_NAMESPACE shaders)
    endif()
    set(embed stillpoint::embed)
    if(STILLPOINT_EMBED)
        set(embed "${STILLPOINT_EMBED}")
    endif()

    list(TRANSFORM arg_DEFINES PREPEND "-D" OUTPUT_VARIABLE flags)
    foreach(folder IN LISTS arg_INCLUDE_DIRECTORIES)
        cmake_path(ABSOLUTE_PATH folder)
        list(APPEND flags "-I${folder}")
    endforeach()
    if(arg_FORCE_HIGHP)
        list(APPEND flags --force-highp)
    endif()

    set(output "${CMAKE_CURRENT_BINARY_DIR}/${target}_shaders")
    file(MAKE_DIRECTORY "${output}")
    foreach(shader IN LISTS arg_UNPARSED_ARGUMENTS)
        cmake_path(ABSOLUTE_PATH shader)
        cmake_path(GET shader FILENAME name)
        string(MAKE_C_IDENTIFIER "${name}" name)
        set(header "${output}/${name}.hpp")
        add_custom_command(
            OUTPUT "${header}"
            COMMAND "${embed}" "${shader}" "${header}" "${arg_NAMESPACE}" "${name}" ${flags}
            DEPENDS "${shader}" "${embed}"
            DEPFILE "${header}.d"
            COMMENT "Compiling shader ${name}"
            VERBATIM)
        target_sources(${target} PRIVATE "${header}")
    endforeach()
    target_include_directories(${target} PRIVATE "${output}")
endfunction()

cmake_policy(POP)
