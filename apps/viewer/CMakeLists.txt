# The camera controls are a separate library, so that they can be tested without a window.
add_library(stillpoint_controls STATIC camera_controller.cpp camera_rig.cpp lengths.cpp)
_stillpoint_compile_options(stillpoint_controls)
target_link_libraries(stillpoint_controls PUBLIC stillpoint_app_common)

# Dear ImGui's sources are built unmodified, without our warning flags, and are not linted.
set(imgui_links stillpoint_dependency::imgui stillpoint_dependency::glfw stillpoint_dependency::vulkan_loader)
get_target_property(imgui_sources stillpoint_dependency::imgui STILLPOINT_SOURCES)
if(imgui_sources)
    add_library(stillpoint_imgui STATIC ${imgui_sources})
    set_target_properties(stillpoint_imgui PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)
    target_compile_definitions(stillpoint_imgui PRIVATE GLFW_INCLUDE_NONE)
    target_link_libraries(stillpoint_imgui PUBLIC ${imgui_links})
    set(imgui_links stillpoint_imgui)
endif()

add_library(stillpoint_viewer OBJECT
    actions.cpp
    command_text.cpp
    demo_cloud.cpp
    gui.cpp
    imgui_vulkan.cpp
    main_panel.cpp
    mandelbrot_content.cpp
    overlays.cpp
    point_loader.cpp
    points_content.cpp
    points_models.cpp
    points_panel.cpp
    procedural_content.cpp
    scene_content.cpp
    screenshot.cpp
    swapchain.cpp
    view_command.cpp
    viewer.cpp
    vulkan_host.cpp
    window.cpp
)
_stillpoint_compile_options(stillpoint_viewer)
_stillpoint_optimise_lightly(stillpoint_viewer)
target_link_libraries(stillpoint_viewer PUBLIC stillpoint_controls ${imgui_links})
target_link_libraries(stillpoint_program PRIVATE stillpoint_viewer)
