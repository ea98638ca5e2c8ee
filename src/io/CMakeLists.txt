_stillpoint_add_library(io
    attribute_selection.cpp
    checked_writer.cpp
    chunk_reader.cpp
    color_scale.cpp
    column_roles.cpp
    convert_points.cpp
    find_point_files.cpp
    image/decode_image.cpp
    las/choose_fields.cpp
    las/choose_grid.cpp
    las/las_copier.cpp
    las/las_extra_bytes.cpp
    las/las_fields.cpp
    las/las_header.cpp
    las/las_projection.cpp
    las/las_sink.cpp
    las/las_source.cpp
    las/las_vlrs.cpp
    las/record_reader.cpp
    las/record_writer.cpp
    laz/chunk_decoder.cpp
    laz/chunk_encoder.cpp
    laz/chunk_table.cpp
    laz/compression.cpp
    laz/laz_reader.cpp
    lines/colmap_source.cpp
    lines/line_source.cpp
    lines/obj_source.cpp
    lines/obj_statements.cpp
    lines/ptx_source.cpp
    lines/words.cpp
    merged_schema.cpp
    model_from_cloud.cpp
    pcd/pcd_ascii.cpp
    pcd/pcd_binary.cpp
    pcd/pcd_header.cpp
    pcd/pcd_source.cpp
    ply/ply_header.cpp
    ply/ply_records.cpp
    ply/ply_sink.cpp
    ply/ply_source.cpp
    ply/splat_colors.cpp
    qualified_names.cpp
    read_points.cpp
    sanitize_text.cpp
    sink.cpp
    source.cpp
    spool.cpp
    table/angle_columns.cpp
    table/angles.cpp
    table/cells.cpp
    table/column_stats.cpp
    table/columns.cpp
    table/comment_header.cpp
    table/csv_sink.cpp
    table/headerless_columns.cpp
    table/notation.cpp
    table/preamble.cpp
    table/records.cpp
    table/row_parser.cpp
    table/sample.cpp
    table/table_source.cpp
    text_input.cpp
    write_points.cpp
)
add_library(stillpoint::io ALIAS stillpoint_io)
target_link_libraries(stillpoint_io PUBLIC stillpoint_data PRIVATE stillpoint_support)

# Each file in without/ is a stub for a missing optional package, and throws an Error that names
# the package.

if(STILLPOINT_HAS_PNG)
    target_sources(stillpoint_io PRIVATE image/decode_png.cpp write_png.cpp)
    target_link_libraries(stillpoint_io PRIVATE stillpoint_dependency::png)
    # Kept out of the unity build, so that a program that only writes images links no point reader.
    set_source_files_properties(write_png.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
else()
    target_sources(stillpoint_io PRIVATE without/libpng.cpp)
endif()

if(STILLPOINT_HAS_JPEG)
    target_sources(stillpoint_io PRIVATE image/decode_jpeg.cpp)
    target_link_libraries(stillpoint_io PRIVATE stillpoint_dependency::jpeg)
    # Kept out of the unity build, because libjpeg's headers define macros such as TRUE and FAR.
    set_source_files_properties(image/decode_jpeg.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
else()
    target_sources(stillpoint_io PRIVATE without/libjpeg.cpp)
endif()

if(STILLPOINT_HAS_E57)
    target_sources(stillpoint_io PRIVATE
        e57/crc32c.cpp
        e57/e57_header.cpp
        e57/e57_pages.cpp
        e57/e57_points.cpp
        e57/e57_records.cpp
        e57/e57_source.cpp
        e57/e57_xml.cpp)
    target_link_libraries(stillpoint_io PRIVATE stillpoint_dependency::expat)
else()
    target_sources(stillpoint_io PRIVATE without/expat.cpp)
endif()

if(STILLPOINT_HAS_LZF)
    target_sources(stillpoint_io PRIVATE pcd/pcd_lzf.cpp)
    target_link_libraries(stillpoint_io PRIVATE stillpoint_dependency::lzf)
else()
    target_sources(stillpoint_io PRIVATE without/liblzf.cpp)
endif()

if(STILLPOINT_HAS_ICONV)
    target_sources(stillpoint_io PRIVATE transcoder.cpp)
    target_link_libraries(stillpoint_io PRIVATE stillpoint_dependency::iconv)
else()
    target_sources(stillpoint_io PRIVATE without/iconv.cpp)
endif()

if(STILLPOINT_HAS_FAST_FLOAT)
    target_compile_definitions(stillpoint_io PRIVATE STILLPOINT_HAS_FAST_FLOAT)
    target_link_libraries(stillpoint_io PRIVATE $<BUILD_INTERFACE:stillpoint_dependency::fast_float>)
endif()

if(STILLPOINT_HAS_GLTF)
    target_sources(stillpoint_io PRIVATE
        gltf/gltf_accessor.cpp
        gltf/gltf_document.cpp
        gltf/gltf_images.cpp
        gltf/gltf_material.cpp
        gltf/gltf_model.cpp
        gltf/gltf_primitive.cpp
        gltf/gltf_scene.cpp
        gltf/gltf_source.cpp
        gltf/gltf_uri.cpp)
    target_link_libraries(stillpoint_io PRIVATE $<BUILD_INTERFACE:stillpoint_dependency::json>)
    if(TARGET stillpoint_dependency::tinygltf)
        target_link_libraries(stillpoint_io PRIVATE stillpoint_dependency::tinygltf)
    else()
        target_link_libraries(stillpoint_io PRIVATE $<BUILD_INTERFACE:stillpoint_dependency::tinygltf_header>)
        target_compile_definitions(stillpoint_io PRIVATE TINYGLTF_NO_STB_IMAGE TINYGLTF_NO_STB_IMAGE_WRITE)
        target_sources(stillpoint_io PRIVATE gltf/tinygltf_implementation.cpp)
        set_source_files_properties(gltf/tinygltf_implementation.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
else()
    target_sources(stillpoint_io PRIVATE without/tinygltf.cpp)
endif()
