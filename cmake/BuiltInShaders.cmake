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

file(GLOB_RECURSE STILLPOINT_SHADER_INCLUDES CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/shaders/*.glsl")
