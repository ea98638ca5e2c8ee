# The functions with which Features.cmake decides which dependencies the build uses.
#
# A broken package can stop CMake from inside find_package(), even a QUIET one, or fail only at link
# time. So an optional dependency is first tried in a separate project, cmake/probe, whose failure
# does no harm.

include("${CMAKE_CURRENT_LIST_DIR}/StillpointFind.cmake")

# What messages call each dependency.
set(STILLPOINT_PACKAGE_cli11 "CLI11 (on Debian: libcli11-dev)")
set(STILLPOINT_PACKAGE_expat "Expat (on Debian: libexpat1-dev)")
set(STILLPOINT_PACKAGE_fast_float "fast_float (on Debian: libfast-float-dev)")
set(STILLPOINT_PACKAGE_glfw "GLFW 3.3 (on Debian: libglfw3-dev)")
set(STILLPOINT_PACKAGE_glm "glm (on Debian: libglm-dev)")
set(STILLPOINT_PACKAGE_glslang "glslang 12 or later (on Debian: glslang-dev and glslang-tools)")
set(STILLPOINT_PACKAGE_iconv "iconv")
set(STILLPOINT_PACKAGE_imgui "Dear ImGui 1.86 or later, with its GLFW and Vulkan back ends (on Debian: \
libimgui-dev and pkgconf, with /usr/share/doc installed; or set STILLPOINT_IMGUI_DIR to its sources)")
set(STILLPOINT_PACKAGE_jpeg "libjpeg (on Debian: libjpeg-dev)")
set(STILLPOINT_PACKAGE_json "nlohmann-json (on Debian: nlohmann-json3-dev)")
set(STILLPOINT_PACKAGE_lzf "liblzf (on Debian: liblzf-dev)")
set(STILLPOINT_PACKAGE_mpi "MPI (on Debian: libopenmpi-dev and openmpi-bin)")
set(STILLPOINT_PACKAGE_png "libpng (on Debian: libpng-dev)")
set(STILLPOINT_PACKAGE_spirv_cross "SPIRV-Cross (on Debian: libspirv-cross-c-shared-dev)")
set(STILLPOINT_PACKAGE_threads "a thread library")
set(STILLPOINT_PACKAGE_tinygltf "tinygltf 2.7 or later (on Debian: libtinygltf-dev)")
set(STILLPOINT_PACKAGE_vulkan_headers "the Vulkan headers, 1.3.216 or later (on Debian: libvulkan-dev)")
set(STILLPOINT_PACKAGE_vulkan_loader "the Vulkan loader (on Debian: libvulkan-dev)")

# Targets that a parent project may have defined itself. The probe could not see those.
set(STILLPOINT_PARENT_TARGETS_glfw glfw)
set(STILLPOINT_PARENT_TARGETS_glslang glslang::glslang)
set(STILLPOINT_PARENT_TARGETS_imgui imgui::imgui)
set(STILLPOINT_PARENT_TARGETS_cli11 CLI11::CLI11)
set(STILLPOINT_PARENT_TARGETS_expat EXPAT::EXPAT expat::expat)
set(STILLPOINT_PARENT_TARGETS_fast_float FastFloat::fast_float)
set(STILLPOINT_PARENT_TARGETS_jpeg JPEG::JPEG)
set(STILLPOINT_PARENT_TARGETS_json nlohmann_json::nlohmann_json)
set(STILLPOINT_PARENT_TARGETS_lzf liblzf::liblzf)
set(STILLPOINT_PARENT_TARGETS_png PNG::PNG)
set(STILLPOINT_PARENT_TARGETS_spirv_cross spirv-cross-c-shared spirv-cross-c)
set(STILLPOINT_PARENT_TARGETS_tinygltf tinygltf::tinygltf TinyGLTF::TinyGLTF tinygltf)

set(STILLPOINT_PROBE_DIR "${PROJECT_BINARY_DIR}/probe")
file(REMOVE_RECURSE "${STILLPOINT_PROBE_DIR}/build")

function(_stillpoint_require name)
    _stillpoint_find(${name})
    if(NOT TARGET stillpoint_dependency::${name})
        message(FATAL_ERROR "Stillpoint needs ${STILLPOINT_PACKAGE_${name}}.")
    endif()
endfunction()

# Sets `result` to a cache script that gives the probe our compiler and search settings.
function(_stillpoint_probe_settings result)
    string(JOIN "|" of_cmake TOOLCHAIN_FILE MAKE_PROGRAM BUILD_TYPE "CXX_COMPILER(_ARG1|_TARGET)?"
           CXX_FLAGS EXE_LINKER_FLAGS "(PREFIX|MODULE|INCLUDE|LIBRARY|PROGRAM|IGNORE|IGNORE_PREFIX)_PATH"
           "FIND_(ROOT_PATH|USE_|PACKAGE_PREFER).*" "DISABLE_FIND_PACKAGE_.*" "OSX_.*" SYSROOT
           MSVC_RUNTIME_LIBRARY INSTALL_PREFIX POLICY_VERSION_MINIMUM)
    if(CMAKE_CROSSCOMPILING)
        string(APPEND of_cmake "|SYSTEM_NAME|SYSTEM_PROCESSOR")
    endif()
    get_cmake_property(names VARIABLES)
    list(FILTER names INCLUDE REGEX "^CMAKE_(${of_cmake})$")
    get_cmake_property(hints VARIABLES)
    list(FILTER hints INCLUDE REGEX
         "^(VCPKG|ANDROID)_|_(DIR|ROOT|HOME|LIBRARY(_RELEASE|_DEBUG)?|COMPILER|EXECUTABLE|BACKENDS)$")
    list(FILTER hints EXCLUDE REGEX "^(_|CMAKE_)|_(SOURCE|BINARY)_DIR$")
    list(APPEND names ${hints})
    list(REMOVE_DUPLICATES names)
    set(script "")
    foreach(name IN LISTS names)
        if(NOT "${${name}}" MATCHES "NOTFOUND$")
            string(APPEND script "set(${name} [==[${${name}}]==] CACHE STRING \"\")\n")
        endif()
    endforeach()
    set(${result} "${script}" PARENT_SCOPE)
endfunction()

# Sets `result` to whether a small program builds with the dependency `name`. Only success is cached,
# so a package that is installed later is noticed.
function(_stillpoint_probe result name)
    set(${result} TRUE PARENT_SCOPE)
    foreach(target stillpoint_dependency::${name} ${STILLPOINT_PARENT_TARGETS_${name}})
        if(TARGET ${target} OR STILLPOINT_PROBED_${name})
            return()
        endif()
    endforeach()

    _stillpoint_probe_settings(settings)
    file(WRITE "${STILLPOINT_PROBE_DIR}/settings.cmake" "${settings}")
    execute_process(
        COMMAND "${CMAKE_COMMAND}" -S "${PROJECT_SOURCE_DIR}/cmake/probe" -B "${STILLPOINT_PROBE_DIR}/build"
                -C "${STILLPOINT_PROBE_DIR}/settings.cmake" -G "${CMAKE_GENERATOR}"
                "-DCMAKE_GENERATOR_PLATFORM=${CMAKE_GENERATOR_PLATFORM}"
                "-DCMAKE_GENERATOR_TOOLSET=${CMAKE_GENERATOR_TOOLSET}" -DDEPENDENCY=${name}
        RESULT_VARIABLE status OUTPUT_VARIABLE log ERROR_VARIABLE log)
    if(status EQUAL 0)
        execute_process(COMMAND "${CMAKE_COMMAND}" --build "${STILLPOINT_PROBE_DIR}/build" --config Release
                        RESULT_VARIABLE status OUTPUT_VARIABLE log ERROR_VARIABLE log)
    endif()
    file(WRITE "${STILLPOINT_PROBE_DIR}/${name}.log" "${log}")
    if(status EQUAL 0)
        set(STILLPOINT_PROBED_${name} TRUE CACHE INTERNAL "")
    elseif(EXISTS "${STILLPOINT_PROBE_DIR}/build/compiler-works")  # If not, the probe says nothing.
        set(${result} FALSE PARENT_SCOPE)
    endif()
endfunction()

# _stillpoint_optional(WITH_<FEATURE>|BUILD_<FEATURE> <description> NEEDS <name>... [OR_ELSE <name>])
#
# Finds the dependencies of a feature as its option, such as STILLPOINT_WITH_PNG, says. Sets
# STILLPOINT_HAS_<FEATURE> to whether it can be built. OR_ELSE is a substitute for the last of NEEDS.
function(_stillpoint_optional switch description)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" "OR_ELSE" "NEEDS")
    set(option STILLPOINT_${switch})
    string(REGEX REPLACE "^(WITH|BUILD)_" "STILLPOINT_HAS_" result ${switch})
    set(${result} FALSE PARENT_SCOPE)
    if(NOT ${option})
        return()
    endif()
    list(GET arg_NEEDS -1 last)
    foreach(name IN LISTS arg_NEEDS)
        set(chosen ${name})
        _stillpoint_probe(works ${name})
        if(NOT works AND arg_OR_ELSE AND name STREQUAL last)
            set(chosen ${arg_OR_ELSE})
            _stillpoint_probe(works ${chosen})
        endif()
        string(TOUPPER "${${option}}" setting)
        set(is_required TRUE)
        if(setting STREQUAL "AUTO" AND NOT STILLPOINT_REQUIRE_ALL)
            set(is_required FALSE)
        elseif(NOT works)
            set(chosen ${name})  # The user insists, and the probe may be wrong.
        endif()
        if(works OR is_required)
            _stillpoint_find(${chosen})
        endif()
        if(NOT TARGET stillpoint_dependency::${chosen})
            set(cause "${STILLPOINT_PACKAGE_${name}} is missing or does not work; see ${STILLPOINT_PROBE_DIR}/${name}.log")
            if(is_required)
                message(FATAL_ERROR "Stillpoint cannot build ${description}: ${cause}")
            endif()
            message(NOTICE "Stillpoint is built without ${description}: ${cause}")
            return()
        endif()
    endforeach()
    set(${result} TRUE PARENT_SCOPE)
endfunction()

# Not every way of finding the Vulkan headers reports their version, so this reads it from them.
function(_stillpoint_require_vulkan_version least)
    get_target_property(folders stillpoint_dependency::vulkan_headers INTERFACE_INCLUDE_DIRECTORIES)
    foreach(folder IN LISTS folders Vulkan_INCLUDE_DIR)
        if(EXISTS "${folder}/vulkan/vulkan_core.h")
            file(STRINGS "${folder}/vulkan/vulkan_core.h" lines REGEX "^#define VK_HEADER_VERSION")
            if(lines MATCHES "VK_HEADER_VERSION ([0-9]+).*\\(0?,? ?([1-9]), ([0-9]+), VK_HEADER_VERSION")
                if("${CMAKE_MATCH_2}.${CMAKE_MATCH_3}.${CMAKE_MATCH_1}" VERSION_LESS least)
                    message(FATAL_ERROR "Stillpoint needs ${STILLPOINT_PACKAGE_vulkan_headers}. Those in ${folder} are older.")
                endif()
            endif()
        endif()
    endforeach()
endfunction()
