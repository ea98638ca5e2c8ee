# Builds the shaders in shaders/ into the library. The tools here run on the build machine, also when
# cross-compiling.

include("${CMAKE_CURRENT_LIST_DIR}/StillpointShaders.cmake")
_stillpoint_require_glslang_program()
set_property(GLOBAL PROPERTY STILLPOINT_SHADER_DIR "${PROJECT_SOURCE_DIR}/shaders/include")

# Compiles shaders/`path` to packed SPIR-V for `target`, and adds the result to `arrays` and `entries`
# under `name`. Further arguments are macro definitions.
function(_stillpoint_built_in_shader target name path)
    string(MAKE_C_IDENTIFIER ${name} identifier)
    set(source "${PROJECT_SOURCE_DIR}/shaders/${path}")
    set(output "${CMAKE_CURRENT_BINARY_DIR}/spirv/${identifier}.inc")
    set(pack "${PROJECT_SOURCE_DIR}/cmake/PackSpirv.cmake")
    list(TRANSFORM ARGN PREPEND "-D")
    add_custom_command(
        OUTPUT "${output}"
        COMMAND "${STILLPOINT_GLSLANG}" --quiet --target-env vulkan1.2 -x ${ARGN}
                "-I${PROJECT_SOURCE_DIR}/shaders/include" "${source}" -o "${output}.words"
        COMMAND "${CMAKE_COMMAND}" "-DINPUT=${output}.words" "-DOUTPUT=${output}" -P "${pack}"
        BYPRODUCTS "${output}.words"
        DEPENDS "${source}" "${pack}" ${STILLPOINT_SHADER_INCLUDES}
        COMMENT "Compiling shader ${name}"
        VERBATIM)
    target_sources(${target} PRIVATE "${output}")
    set(arrays "${arrays}constexpr std::uint16_t ${identifier}[] = {\n#include \"${identifier}.inc\"\n};\n" PARENT_SCOPE)
    set(entries "${entries}    {\"${name}\", ${identifier}},\n" PARENT_SCOPE)
endfunction()

# Gives `target` the function `name` of shaders/embedded_texts.hpp, with the shaders in some folders of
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
endfunction()

# Compiles the shaders that draw points and meshes, in each of their variants, into `target`.
# src/gpu/built_in_shaders.cpp includes the table that this writes.
function(_stillpoint_embed_built_in_shaders target)
    set(shaders "${PROJECT_SOURCE_DIR}/shaders")
    file(GLOB_RECURSE STILLPOINT_SHADER_INCLUDES CONFIGURE_DEPENDS "${shaders}/*.glsl")
    list(FILTER STILLPOINT_SHADER_INCLUDES EXCLUDE REGEX "/(marcher|scene|scenes|tiles)/[^/]*$")

    set(arrays "")
    set(entries "")
    foreach(path common/full_screen.vert composite/composite.vert composite/composite.frag composite/layer.frag
                 composite/image.frag meshes/line.frag meshes/line.vert meshes/triangle.frag meshes/triangle.vert
                 points/cull.comp points/point.frag points/resolve.vert self_test/error_free.comp)
        cmake_path(GET path FILENAME name)
        _stillpoint_built_in_shader(${target} ${name} ${path})
    endforeach()
    foreach(path composite/composite_points.frag points/dilate.comp points/dilate_by_depth.comp
                 points/resolve.comp points/resolve.frag meshes/lines.comp meshes/triangles.comp
                 meshes/resolve_meshes.frag)
        cmake_path(GET path FILENAME name)
        _stillpoint_built_in_shader(${target} ${name} ${path})
        _stillpoint_built_in_shader(${target} storage/${name} ${path} STORAGE_BUFFERS)
    endforeach()
    _stillpoint_built_in_shader(${target} color_pass.comp points/rasterize.comp KERNEL_QUANTIZED COLOR_PASS)
    # A mesh shader's name lists its macros as folders.
    foreach(name exact/line.vert exact/triangle.vert transparent/line.frag transparent/triangle.frag
                 textured/triangle.frag transparent/textured/triangle.frag textured/triangles.comp
                 storage/textured/triangles.comp)
        string(REPLACE "/" ";" macros ${name})
        list(POP_BACK macros file)
        list(TRANSFORM macros TOUPPER)
        list(TRANSFORM macros REPLACE STORAGE STORAGE_BUFFERS)
        _stillpoint_built_in_shader(${target} ${name} meshes/${file} ${macros})
    endforeach()
    _stillpoint_built_in_shader(${target} transparent/composite.frag composite/composite.frag TRANSPARENT)
    foreach(kernel quantized exact native double_single split_eye single)
        string(TOUPPER "KERNEL_${kernel}" macro)
        _stillpoint_built_in_shader(${target} ${kernel}/point.vert points/point.vert ${macro})
        _stillpoint_built_in_shader(${target} ${kernel}/rasterize.comp points/rasterize.comp ${macro})
        _stillpoint_built_in_shader(${target} storage/${kernel}/rasterize.comp points/rasterize.comp
                                    ${macro} STORAGE_BUFFERS)
    endforeach()

    file(CONFIGURE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/spirv/built_in_shaders.inc"
         CONTENT "@arrays@constexpr EmbeddedShader kEmbeddedShaders[] = {\n@entries@};\n" @ONLY)
    target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/spirv")
endfunction()
