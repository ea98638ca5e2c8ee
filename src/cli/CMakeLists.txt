find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

add_executable(stillpoint_program
    command_line.cpp
    convert.cpp
    devices.cpp
    generate.cpp
    info.cpp
    json.cpp
    look_arguments.cpp
    main.cpp
    mandelbrot.cpp
    numbered_frames.cpp
    read_arguments.cpp
    render.cpp
    scene.cpp
    scene_arguments.cpp
    shader.cpp
    values.cpp
    video.cpp
    view_arguments.cpp
)
_stillpoint_compile_options(stillpoint_program)
_stillpoint_optimise_lightly(stillpoint_program)
set_target_properties(stillpoint_program PROPERTIES OUTPUT_NAME stillpoint)
target_compile_definitions(stillpoint_program PRIVATE "STILLPOINT_VERSION=\"${PROJECT_VERSION}\"")
target_link_libraries(stillpoint_program PRIVATE
    stillpoint::stillpoint CLI11::CLI11 nlohmann_json::nlohmann_json)
if(NOT STILLPOINT_HAS_VIEWER)
    target_sources(stillpoint_program PRIVATE no_viewer.cpp)
endif()
