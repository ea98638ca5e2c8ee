# The camera controls need no window, so that they can be tested without one.
add_library(stillpoint_controls STATIC lengths.cpp navigator.cpp steering.cpp)
_stillpoint_compile_options(stillpoint_controls)
target_link_libraries(stillpoint_controls PUBLIC stillpoint::stillpoint)

# Dear ImGui's package ships its back ends as sources. They are built as they are, without our
# warnings, and left out of what the linters read.
add_library(stillpoint_imgui STATIC "${STILLPOINT_IMGUI_BACKENDS}/imgui_impl_glfw.cpp"
                                    "${STILLPOINT_IMGUI_BACKENDS}/imgui_impl_vulkan.cpp")
set_target_properties(stillpoint_imgui PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)
target_include_directories(stillpoint_imgui SYSTEM PUBLIC "${STILLPOINT_IMGUI_BACKEND_HEADERS}")
target_compile_definitions(stillpoint_imgui PRIVATE GLFW_INCLUDE_NONE)
target_link_libraries(stillpoint_imgui PUBLIC PkgConfig::IMGUI glfw Vulkan::Vulkan)

add_library(stillpoint_viewer OBJECT
    actions.cpp
    command_text.cpp
    demonstration.cpp
    gui.cpp
    main_panel.cpp
    mandelbrot_subject.cpp
    marched_subject.cpp
    overlays.cpp
    point_files.cpp
    points_panel.cpp
    points_subject.cpp
    scene_subject.cpp
    screenshot.cpp
    swapchain.cpp
    view_command.cpp
    viewer.cpp
    vulkan_host.cpp
    window.cpp
)
_stillpoint_compile_options(stillpoint_viewer)
_stillpoint_optimise_lightly(stillpoint_viewer)
target_link_libraries(stillpoint_viewer PUBLIC stillpoint_controls stillpoint_imgui Threads::Threads)
target_link_libraries(stillpoint_program PRIVATE stillpoint_viewer)
