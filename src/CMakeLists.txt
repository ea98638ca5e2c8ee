find_package(Vulkan 1.3.216 REQUIRED)  # The headers. Devices need only Vulkan 1.2.
find_package(Threads REQUIRED)
find_package(PNG REQUIRED)
find_package(FastFloat REQUIRED)
find_package(spirv_cross_c_shared REQUIRED)
find_package(glslang REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TinyGLTF REQUIRED)

add_library(stillpoint
    common/file.cpp
    common/huge_pages.cpp
    common/output_file.cpp
    common/parallel.cpp
    data/color_map.cpp
    data/color_scale.cpp
    data/generate/generate_points.cpp
    data/generate/noise_color.cpp
    data/generate/samplers.cpp
    data/generate/surface_sampler.cpp
    data/gltf/gltf_accessor.cpp
    data/gltf/gltf_document.cpp
    data/gltf/gltf_primitive.cpp
    data/gltf/gltf_scene.cpp
    data/gltf/gltf_source.cpp
    data/gltf/gltf_uri.cpp
    data/image.cpp
    data/image_writers.cpp
    data/las/las_extra_bytes.cpp
    data/las/las_header.cpp
    data/las/las_source.cpp
    data/plain_text.cpp
    data/ply/ply_header.cpp
    data/ply/ply_records.cpp
    data/ply/ply_sink.cpp
    data/ply/ply_source.cpp
    data/point_cloud.cpp
    data/read_points.cpp
    data/roles.cpp
    data/sink.cpp
    data/source.cpp
    data/table/cells.cpp
    data/table/column_facts.cpp
    data/table/columns.cpp
    data/table/csv_sink.cpp
    data/table/preamble.cpp
    data/table/records.cpp
    data/table/rows.cpp
    data/table/sample.cpp
    data/table/table_source.cpp
    data/table/unnamed_columns.cpp
    data/text_input.cpp
    data/transcoder.cpp
    data/write_points.cpp
    gpu/bindings.cpp
    gpu/buffer.cpp
    gpu/context.cpp
    gpu/device.cpp
    gpu/glslang.cpp
    gpu/instance.cpp
    gpu/physical_device.cpp
    gpu/pipeline.cpp
    gpu/pipeline_layout.cpp
    gpu/render_target.cpp
    gpu/self_test.cpp
    gpu/shader.cpp
    gpu/shader_compiler.cpp
    gpu/shader_export.cpp
    gpu/shader_sources.cpp
    gpu/spirv_cross.cpp
    gpu/texture.cpp
    gpu/vulkan.cpp
    render/add_mesh.cpp
    render/add_points.cpp
    render/box_projector.cpp
    render/camera.cpp
    render/compositor.cpp
    render/compute_rasterizer.cpp
    render/coordinates.cpp
    render/draw_constants.cpp
    render/draw_list.cpp
    render/frame.cpp
    render/frame_resources.cpp
    render/framing.cpp
    render/hardware_rasterizer.cpp
    render/host_renderer.cpp
    render/host_view.cpp
    render/layers.cpp
    render/live_segment.cpp
    render/looks.cpp
    render/matrices.cpp
    render/mesh_buffer.cpp
    render/offscreen.cpp
    render/painter.cpp
    render/picking.cpp
    render/point_budget.cpp
    render/point_buffer.cpp
    render/point_format.cpp
    render/point_segment.cpp
    render/point_store.cpp
    render/projection.cpp
    render/radix_sort.cpp
    render/rasterizer_policy.cpp
    render/renderer.cpp
    render/shaders.cpp
    render/spatial_sort.cpp
    render/thinning.cpp
    render/vertex_buffer.cpp
    scene/camera_path.cpp
    scene/entry_points.cpp
    scene/mandelbrot_kernel.cpp
    scene/marcher.cpp
    scene/pragmas.cpp
    scene/reals.cpp
    scene/sampling.cpp
    scene/scene.cpp
    scene/scene_frame.cpp
    scene/scene_renderer.cpp
    scene/scene_text.cpp
    scene/settings.cpp
    scene/tiles.cpp
    scene/workshop.cpp
)
add_library(stillpoint::stillpoint ALIAS stillpoint)
_stillpoint_compile_options(stillpoint)
set_target_properties(stillpoint PROPERTIES
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
    DEFINE_SYMBOL STILLPOINT_BUILDING_SHARED
    # Most of the time to compile a file goes into headers, which a unity build reads once.
    UNITY_BUILD ON
    UNITY_BUILD_BATCH_SIZE 16
    POSITION_INDEPENDENT_CODE ON
    CXX_VISIBILITY_PRESET hidden
    VISIBILITY_INLINES_HIDDEN ON)
target_include_directories(stillpoint PRIVATE .)
target_link_libraries(stillpoint
    PUBLIC stillpoint::numeric Vulkan::Vulkan
    PRIVATE Threads::Threads PNG::PNG Iconv::Iconv TinyGLTF::TinyGLTF spirv-cross-c-shared
            $<BUILD_INTERFACE:FastFloat::fast_float> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
            glslang::SPIRV glslang::glslang-default-resource-limits glslang::glslang)
# glslang is built without RTTI, so a user's -fsanitize=undefined would not link.
target_compile_options(stillpoint PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-fno-sanitize=vptr>)
if(BUILD_SHARED_LIBS AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    # Our copy of glslang must not meet one that the user links.
    target_link_options(stillpoint PRIVATE LINKER:--exclude-libs,ALL)
endif()

# As a subproject, this is built only if stillpoint_add_shaders() is used.
add_executable(stillpoint_embed embed/main.cpp)
add_executable(stillpoint::embed ALIAS stillpoint_embed)
_stillpoint_compile_options(stillpoint_embed)
set_target_properties(stillpoint_embed PROPERTIES OUTPUT_NAME stillpoint-embed EXPORT_NAME embed)
target_link_libraries(stillpoint_embed PRIVATE stillpoint)
if(NOT STILLPOINT_INSTALL)
    set_target_properties(stillpoint_embed PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
include(../cmake/StillpointShaders.cmake)

include(../cmake/BuiltInShaders.cmake)
set(shaders "${PROJECT_SOURCE_DIR}/shaders")
_stillpoint_embed_texts(stillpoint glsl_library "${shaders}/include" stillpoint)
_stillpoint_embed_texts(stillpoint scene_sources "${shaders}" marcher scenes tiles)

foreach(shader common/full_screen.vert composite/composite.frag composite/layer.frag composite/picture.frag
               meshes/line.frag meshes/line.vert meshes/triangle.frag meshes/triangle.vert
               points/point.frag points/resolve.frag points/resolve.vert points/resolve.comp
               self_test/error_free.comp)
    cmake_path(GET shader FILENAME name)
    string(MAKE_C_IDENTIFIER ${name} name)
    _stillpoint_built_in_shader(stillpoint ${name} "${shaders}/${shader}")
endforeach()
_stillpoint_built_in_shader(stillpoint two_pass_resolve_frag "${shaders}/points/resolve.frag" TWO_PASS)
_stillpoint_built_in_shader(stillpoint color_pass_comp "${shaders}/points/rasterize.comp"
                            KERNEL_QUANTIZED COLOR_PASS)
foreach(kernel quantized exact native double_single split_eye single)
    string(TOUPPER "KERNEL_${kernel}" macro)
    _stillpoint_built_in_shader(stillpoint rasterize_${kernel}_comp
                                "${shaders}/points/rasterize.comp" ${macro})
    _stillpoint_built_in_shader(stillpoint two_pass_${kernel}_comp
                                "${shaders}/points/rasterize.comp" ${macro} TWO_PASS)
    _stillpoint_built_in_shader(stillpoint point_${kernel}_vert
                                "${shaders}/points/point.vert" ${macro})
endforeach()
