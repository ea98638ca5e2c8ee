find_program(STILLPOINT_GLSLANG NAMES glslangValidator glslang HINTS "$ENV{VULKAN_SDK}/bin")
if(NOT STILLPOINT_GLSLANG)
    message(FATAL_ERROR "Stillpoint compiles its shaders with glslangValidator, which was not "
                        "found (on Debian: apt install glslang-tools).")
endif()

# Compiles `source` and gives `target` a header <name>.hpp that holds the words as
# stillpoint::spirv::<name>. Further arguments are macro definitions.
function(_stillpoint_built_in_shader target name source)
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/spirv")
    list(TRANSFORM ARGN PREPEND "-D")
    add_custom_command(
        OUTPUT "${folder}/${name}.inc"
        COMMAND "${STILLPOINT_GLSLANG}" --quiet --target-env vulkan1.2 -x ${ARGN}
                "-I${PROJECT_SOURCE_DIR}/shaders/include" "${source}" -o "${folder}/${name}.inc"
        DEPENDS "${source}" ${STILLPOINT_SHADER_INCLUDES}
        COMMENT "Compiling shader ${name}"
        VERBATIM)
    file(CONFIGURE OUTPUT "${folder}/${name}.hpp" CONTENT [[
#pragma once
#include <cstdint>
namespace stillpoint::spirv {
inline constexpr std::uint32_t @name@[] = {
#include "@name@.inc"
};
}
]] @ONLY)
    target_sources(${target} PRIVATE "${folder}/${name}.inc")
    target_include_directories(${target} PRIVATE "${folder}")
endfunction()

# Gives `target` the function `name` of gpu/embedded_texts.hpp, with the shaders in some folders of
# `root`. Further arguments are those folders.
function(_stillpoint_embed_texts target name root)
    set(source "${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp")
    set(script "${PROJECT_SOURCE_DIR}/cmake/EmbedTexts.cmake")
    list(JOIN ARGN "," folders)
    list(TRANSFORM ARGN REPLACE "(.+)" "${root}/\\1/*")
    file(GLOB_RECURSE texts CONFIGURE_DEPENDS ${ARGN})
    add_custom_command(
        OUTPUT "${source}"
        COMMAND "${CMAKE_COMMAND}" "-DROOT=${root}" "-DFOLDERS=${folders}" "-DNAME=${name}"
                "-DOUTPUT=${source}" -P "${script}"
        DEPENDS ${texts} "${script}"
        COMMENT "Embedding ${name}"
        VERBATIM)
    target_sources(${target} PRIVATE "${source}")
    set_source_files_properties("${source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

file(GLOB_RECURSE STILLPOINT_SHADER_INCLUDES CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/shaders/*.glsl")
list(FILTER STILLPOINT_SHADER_INCLUDES EXCLUDE REGEX "/(marcher|scene|scenes|tiles)/[^/]*$")
