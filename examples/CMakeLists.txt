set(examples advection diffusion draw_file first_program side_by_side)
set(STILLPOINT_EXAMPLES ${examples} webgl_page PARENT_SCOPE)

foreach(example IN LISTS examples)
    add_executable(${example} ${example}.cpp)
    target_link_libraries(${example} PRIVATE stillpoint::stillpoint)
    _stillpoint_compile_options(${example})
endforeach()

stillpoint_add_shaders(advection shaders/whole_target.vert shaders/advect.frag)
stillpoint_add_shaders(diffusion shaders/whole_target.vert shaders/diffuse.frag)

# The page is build/examples/webgl/index.html.
set(page "${CMAKE_CURRENT_BINARY_DIR}/webgl")
set(source "${CMAKE_CURRENT_SOURCE_DIR}/webgl")
file(MAKE_DIRECTORY "${page}")
add_custom_command(
    OUTPUT "${page}/index.html"
    COMMAND stillpoint_program shader "${source}/../shaders/whole_target.vert" --target essl -o "${page}/vertex.essl"
    COMMAND stillpoint_program shader "${source}/map.frag" --target essl -o "${page}/fragment.essl"
    COMMAND "${CMAKE_COMMAND}" "-DPAGE=${page}" -P "${source}/assemble.cmake"
    DEPENDS stillpoint_program shaders/whole_target.vert webgl/map.frag webgl/index.html.in webgl/assemble.cmake
    VERBATIM)
add_custom_target(webgl_page ALL DEPENDS "${page}/index.html")
