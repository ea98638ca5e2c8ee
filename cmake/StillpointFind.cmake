# Finds Stillpoint's dependencies, under the names that upstream and the distributions use. Both the
# build and the installed package call _stillpoint_find(), so they agree on what is linked.

cmake_policy(PUSH)
cmake_policy(VERSION 3.21)

# Defines the target stillpoint_dependency::<name>, if that dependency is found.
function(_stillpoint_find name)
    if(TARGET stillpoint_dependency::${name})
        return()
    endif()
    # Each _stillpoint_find_<name> below sets some of these if it succeeds.
    set(links "")
    set(includes "")
    set(sources "")
    cmake_language(CALL _stillpoint_find_${name})
    if(links OR includes)
        add_library(stillpoint_dependency::${name} INTERFACE IMPORTED)
        set_target_properties(stillpoint_dependency::${name} PROPERTIES
            INTERFACE_LINK_LIBRARIES "${links}"
            INTERFACE_INCLUDE_DIRECTORIES "${includes}"
            STILLPOINT_SOURCES "${sources}")
    endif()
endfunction()

# Unless `links` is set: sets it to the first of TARGETS that exists, if need be after
# find_package(<PACKAGE>). So a target that a parent project has defined is preferred.
macro(_stillpoint_try_package)
    cmake_parse_arguments(try "" "" "TARGETS;PACKAGE" ${ARGN})
    foreach(try_step existing search)
        if(NOT links AND try_step STREQUAL "search")
            find_package(${try_PACKAGE} QUIET)
        endif()
        foreach(try_target IN LISTS try_TARGETS)
            if(NOT links AND TARGET ${try_target})
                set(links ${try_target})
            endif()
        endforeach()
    endforeach()
endmacro()

# Unless `links` is set: sets `includes` to the folder that holds `header`, cached as `variable`.
macro(_stillpoint_try_header variable header)
    if(NOT links)
        find_path(${variable} ${header} ${ARGN})
        mark_as_advanced(${variable})
        if(${variable})
            set(includes "${${variable}}")
        endif()
    endif()
endmacro()

macro(_stillpoint_find_glm)
    _stillpoint_try_package(TARGETS glm::glm glm PACKAGE glm)
    _stillpoint_try_header(STILLPOINT_GLM_INCLUDE_DIR glm/vec3.hpp)
endmacro()

macro(_stillpoint_find_threads)
    _stillpoint_try_package(TARGETS Threads::Threads PACKAGE Threads)
endmacro()

macro(_stillpoint_find_vulkan_headers)
    _stillpoint_try_package(TARGETS Vulkan::Headers PACKAGE Vulkan)
    _stillpoint_try_package(TARGETS Vulkan::Headers PACKAGE VulkanHeaders)
    _stillpoint_try_header(Vulkan_INCLUDE_DIR vulkan/vulkan_core.h)
endmacro()

macro(_stillpoint_find_vulkan_loader)
    _stillpoint_try_package(TARGETS Vulkan::Vulkan PACKAGE Vulkan)
endmacro()

macro(_stillpoint_find_png)
    _stillpoint_try_package(TARGETS PNG::PNG PACKAGE PNG)
endmacro()

macro(_stillpoint_find_jpeg)
    _stillpoint_try_package(TARGETS JPEG::JPEG PACKAGE JPEG)
endmacro()

macro(_stillpoint_find_expat)
    _stillpoint_try_package(TARGETS EXPAT::EXPAT expat::expat PACKAGE EXPAT)
endmacro()

# Upstream has no package file. Debian adds one, and elsewhere there may be only the library.
macro(_stillpoint_find_lzf)
    _stillpoint_try_package(TARGETS liblzf::liblzf PACKAGE liblzf CONFIG)
    if(NOT links)
        find_library(STILLPOINT_LZF_LIBRARY lzf)
        mark_as_advanced(STILLPOINT_LZF_LIBRARY)
        if(STILLPOINT_LZF_LIBRARY)
            _stillpoint_try_header(STILLPOINT_LZF_INCLUDE_DIR lzf.h PATH_SUFFIXES liblzf)
        endif()
        if(includes)
            set(links "${STILLPOINT_LZF_LIBRARY}")
        endif()
    endif()
endmacro()

macro(_stillpoint_find_iconv)
    _stillpoint_try_package(TARGETS Iconv::Iconv PACKAGE Iconv)
endmacro()

macro(_stillpoint_find_fast_float)
    _stillpoint_try_package(TARGETS FastFloat::fast_float PACKAGE FastFloat)
    _stillpoint_try_header(STILLPOINT_FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h)
endmacro()

macro(_stillpoint_find_json)
    _stillpoint_try_package(TARGETS nlohmann_json::nlohmann_json PACKAGE nlohmann_json)
    _stillpoint_try_header(STILLPOINT_JSON_INCLUDE_DIR nlohmann/json.hpp)
endmacro()

macro(_stillpoint_find_cli11)
    _stillpoint_try_package(TARGETS CLI11::CLI11 PACKAGE CLI11)
    _stillpoint_try_header(STILLPOINT_CLI11_INCLUDE_DIR CLI/App.hpp)
endmacro()

# The first name is upstream's and the second Debian's. Upstream installs its package file straight
# into lib/cmake, where CMake does not look by itself.
macro(_stillpoint_find_tinygltf)
    _stillpoint_try_package(TARGETS tinygltf::tinygltf TinyGLTF::TinyGLTF tinygltf
                            PACKAGE TinyGLTF CONFIG PATH_SUFFIXES lib/cmake lib64/cmake)
endmacro()

# Only tiny_gltf.h, as vcpkg and Conan install it. Stillpoint then compiles the implementation.
macro(_stillpoint_find_tinygltf_header)
    _stillpoint_try_header(STILLPOINT_TINYGLTF_INCLUDE_DIR tiny_gltf.h)
endmacro()

macro(_stillpoint_find_glslang)
    find_package(Threads QUIET)  # glslang 12 uses it, but does not look for it.
    _stillpoint_try_package(TARGETS glslang::glslang PACKAGE glslang CONFIG)
    if(links)
        # From glslang 15 on, SPIRV is an empty library, and its code is in glslang itself.
        set(links "")
        foreach(library SPIRV glslang-default-resource-limits glslang)
            if(TARGET glslang::${library})
                list(APPEND links glslang::${library})
            endif()
        endforeach()
        # Debian's glslang names SPIRV-Tools' targets without finding them. They are then taken for
        # plain libraries, and linked in the wrong order.
        if(TARGET glslang::SPIRV)
            get_target_property(needs glslang::SPIRV INTERFACE_LINK_LIBRARIES)
            foreach(package SPIRV-Tools-opt SPIRV-Tools-link)
                if(package IN_LIST needs AND NOT TARGET ${package})
                    find_package(${package} CONFIG QUIET)
                endif()
            endforeach()
        endif()
    endif()
endmacro()

# Upstream, Homebrew and vcpkg have only the static C library, in a package for each of its parts.
macro(_stillpoint_find_spirv_cross)
    _stillpoint_try_package(TARGETS spirv-cross-c-shared PACKAGE spirv_cross_c_shared CONFIG)
    if(NOT links AND NOT TARGET spirv-cross-c)
        foreach(part core glsl hlsl msl cpp reflect)
            find_package(spirv_cross_${part} CONFIG QUIET)
        endforeach()
    endif()
    _stillpoint_try_package(TARGETS spirv-cross-c PACKAGE spirv_cross_c CONFIG)
endmacro()

macro(_stillpoint_find_mpi)
    set(MPI_CXX_SKIP_MPICXX ON)  # Only the C interface is used.
    _stillpoint_try_package(TARGETS MPI::MPI_CXX PACKAGE MPI COMPONENTS CXX)
endmacro()

macro(_stillpoint_find_glfw)
    _stillpoint_try_package(TARGETS glfw PACKAGE glfw3 3.3)
endmacro()

# Dear ImGui has no build of its own, so it comes in three forms. STILLPOINT_SOURCES lists the files
# that the viewer must compile itself.
macro(_stillpoint_find_imgui)
    set(backends imgui_impl_glfw.cpp imgui_impl_vulkan.cpp)
    if(STILLPOINT_IMGUI_DIR)  # A copy of upstream's repository.
        set(includes "${STILLPOINT_IMGUI_DIR}" "${STILLPOINT_IMGUI_DIR}/backends")
        list(TRANSFORM backends PREPEND backends/)
        set(sources imgui.cpp imgui_draw.cpp imgui_tables.cpp imgui_widgets.cpp ${backends})
        list(TRANSFORM sources PREPEND "${STILLPOINT_IMGUI_DIR}/")
    else()  # vcpkg's package, which has the back ends compiled in.
        _stillpoint_try_package(TARGETS imgui::imgui PACKAGE imgui CONFIG)
    endif()
    if(NOT links AND NOT includes)  # Debian's package, with the back ends' sources among its documents.
        find_package(PkgConfig QUIET)
        if(PkgConfig_FOUND)
            pkg_check_modules(STILLPOINT_IMGUI QUIET IMPORTED_TARGET imgui)
        endif()
        find_path(STILLPOINT_IMGUI_BACKENDS imgui_impl_vulkan.cpp
                  PATH_SUFFIXES share/doc/libimgui-dev/examples/backends
                  DOC "The folder of Dear ImGui's back ends, as sources")
        find_path(STILLPOINT_IMGUI_BACKEND_HEADERS imgui_impl_vulkan.h
                  HINTS "${STILLPOINT_IMGUI_BACKENDS}" PATH_SUFFIXES imgui/backends)
        if(TARGET PkgConfig::STILLPOINT_IMGUI AND STILLPOINT_IMGUI_BACKENDS AND STILLPOINT_IMGUI_BACKEND_HEADERS)
            set(links PkgConfig::STILLPOINT_IMGUI)
            set(includes "${STILLPOINT_IMGUI_BACKEND_HEADERS}")
            list(TRANSFORM backends PREPEND "${STILLPOINT_IMGUI_BACKENDS}/" OUTPUT_VARIABLE sources)
        endif()
    endif()
endmacro()

cmake_policy(POP)
