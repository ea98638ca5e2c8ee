# Sets STILLPOINT_HAS_VIEWER: whether the viewer is wanted, and all that it needs is there.

set(STILLPOINT_HAS_VIEWER OFF)
if(NOT STILLPOINT_BUILD_VIEWER AND NOT STILLPOINT_BUILD_TESTS)
    return()
endif()

find_package(Threads REQUIRED)
find_package(Vulkan REQUIRED)
find_package(glfw3 3.3 QUIET)
find_package(PkgConfig QUIET)
if(PkgConfig_FOUND)
    pkg_check_modules(IMGUI QUIET IMPORTED_TARGET imgui<1.90)  # Its Vulkan back end changed then.
endif()
find_path(STILLPOINT_IMGUI_BACKENDS imgui_impl_vulkan.cpp PATH_SUFFIXES share/doc/libimgui-dev/examples/backends
          DOC "The folder of Dear ImGui's back ends, as sources")
find_path(STILLPOINT_IMGUI_BACKEND_HEADERS imgui_impl_vulkan.h HINTS "${STILLPOINT_IMGUI_BACKENDS}" PATH_SUFFIXES imgui/backends)

if(glfw3_FOUND AND IMGUI_FOUND AND STILLPOINT_IMGUI_BACKENDS AND STILLPOINT_IMGUI_BACKEND_HEADERS)
    set(STILLPOINT_HAS_VIEWER ON)
    return()
endif()
set(lack "The viewer needs GLFW, pkg-config, and Dear ImGui before 1.90 with the sources of its back ends "
         "(on Debian: libglfw3-dev pkgconf libimgui-dev, with /usr/share/doc installed).")
if(STILLPOINT_BUILD_VIEWER STREQUAL "AUTO" AND NOT STILLPOINT_BUILD_TESTS)
    message(NOTICE ${lack} " Building without it.")
else()
    message(FATAL_ERROR ${lack})
endif()
