find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

# What `stillpoint` and `stillpoint-mpi` are made of.
add_library(stillpoint_commands STATIC
    command_line.cpp
    convert.cpp
    devices.cpp
    generate.cpp
    info.cpp
    json.cpp
    look_arguments.cpp
    mandelbrot.cpp
    memory_plan.cpp
    numbered_frames.cpp
    picker.cpp
    point_input.cpp
    read_arguments.cpp
    render.cpp
    render_arguments.cpp
    scene.cpp
    scene_arguments.cpp
    scratch_file.cpp
    shader.cpp
    shares.cpp
    system_memory.cpp
    values.cpp
    video.cpp
    view_arguments.cpp
)
_stillpoint_compile_options(stillpoint_commands)
_stillpoint_optimise_lightly(stillpoint_commands)
target_compile_definitions(stillpoint_commands PRIVATE "STILLPOINT_VERSION=\"${PROJECT_VERSION}\"")
target_link_libraries(stillpoint_commands PUBLIC stillpoint::stillpoint
                                          PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)

add_executable(stillpoint_program main.cpp)
_stillpoint_compile_options(stillpoint_program)
set_target_properties(stillpoint_program PROPERTIES OUTPUT_NAME stillpoint)
target_link_libraries(stillpoint_program PRIVATE stillpoint_commands)
if(NOT STILLPOINT_HAS_VIEWER)
    target_sources(stillpoint_program PRIVATE no_viewer.cpp)
endif()
