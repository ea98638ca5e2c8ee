set(examples advection custom_shader diffusion draw_file first_program fly_in live_stream
             mandelbrot_zooms planet_rings satellites side_by_side)
set(STILLPOINT_EXAMPLES ${examples} plain_host PARENT_SCOPE)
set(STILLPOINT_SMALL_EXAMPLES ${examples} PARENT_SCOPE)

foreach(example IN LISTS examples)
    add_executable(${example} ${example}.cpp)
    target_link_libraries(${example} PRIVATE stillpoint::stillpoint)
    _stillpoint_compile_options(${example})
endforeach()

stillpoint_add_shaders(advection shaders/whole_target.vert shaders/advect.frag)
stillpoint_add_shaders(custom_shader shaders/glow.vert shaders/glow.frag)
stillpoint_add_shaders(diffusion shaders/whole_target.vert shaders/diffuse.frag)

add_library(plain_vulkan STATIC host/plain_vulkan.cpp)
stillpoint_add_shaders(plain_vulkan host/triangle.vert host/triangle.frag)
target_include_directories(plain_vulkan PUBLIC host)
target_link_libraries(plain_vulkan PUBLIC stillpoint::stillpoint)
add_executable(plain_host host/main.cpp)
target_link_libraries(plain_host PRIVATE plain_vulkan)
_stillpoint_compile_options(plain_vulkan)
_stillpoint_compile_options(plain_host)

if(NOT STILLPOINT_HAS_GLSLANG OR NOT STILLPOINT_HAS_SPIRV_CROSS OR CMAKE_CROSSCOMPILING)
    return()
endif()

# The page is build/examples/webgl/index.html.
set(page "${CMAKE_CURRENT_BINARY_DIR}/webgl")
set(source "${CMAKE_CURRENT_SOURCE_DIR}/webgl")
file(MAKE_DIRECTORY "${page}")
add_custom_command(
    OUTPUT "${page}/index.html"
    COMMAND stillpoint_program shader "${source}/../shaders/whole_target.vert"
            --target essl -o "${page}/vertex.essl"
    COMMAND stillpoint_program shader "${source}/map.frag" --target essl -o "${page}/fragment.essl"
    COMMAND "${CMAKE_COMMAND}" "-DPAGE=${page}" -P "${source}/assemble.cmake"
    DEPENDS stillpoint_program shaders/whole_target.vert webgl/map.frag
            webgl/index.html.in webgl/assemble.cmake
    VERBATIM)
add_custom_target(webgl_page ALL DEPENDS "${page}/index.html")
