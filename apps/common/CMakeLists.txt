# The code shared by `stillpoint`, its viewer and `stillpoint-mpi`.
add_library(stillpoint_app_common STATIC
    command_line.cpp
    image_output.cpp
    image_sequence.cpp
    json.cpp
    model_file.cpp
    option_values.cpp
    point_style_arguments.cpp
    read_arguments.cpp
    render/input_partition.cpp
    render/memory_plan.cpp
    render/picker.cpp
    render/point_input.cpp
    render/render_arguments.cpp
    render/render_command.cpp
    scene_arguments.cpp
    video.cpp
    view_arguments.cpp
)
_stillpoint_compile_options(stillpoint_app_common)
_stillpoint_optimise_lightly(stillpoint_app_common)
target_compile_definitions(stillpoint_app_common PRIVATE "STILLPOINT_VERSION=\"${PROJECT_VERSION}\"")
target_include_directories(stillpoint_app_common PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(stillpoint_app_common PUBLIC stillpoint::stillpoint stillpoint_program_support
                                            PRIVATE stillpoint_dependency::cli11 stillpoint_dependency::json)
