# Finds the dependencies, and sets STILLPOINT_HAS_<FEATURE> for each optional part of the build.
# Imported targets are visible only in the folder that finds them and below, so this is done once,
# at the top.

include("${CMAKE_CURRENT_LIST_DIR}/Dependencies.cmake")

_stillpoint_require(glm)
if(STILLPOINT_NUMERIC_ONLY)
    return()
endif()

_stillpoint_require(threads)
_stillpoint_require(vulkan_headers)
_stillpoint_require_vulkan_version(1.3.216)  # Of the headers. Devices need only Vulkan 1.2.
_stillpoint_find(vulkan_loader)
if(STILLPOINT_CORE_ONLY)
    return()
endif()

_stillpoint_optional(WITH_PNG "PNG output and textures" NEEDS png)
_stillpoint_optional(WITH_JPEG "JPEG textures" NEEDS jpeg)
_stillpoint_optional(WITH_ICONV "text encodings other than UTF-8" NEEDS iconv)
_stillpoint_optional(WITH_FAST_FLOAT "the fast number parser" NEEDS fast_float)
_stillpoint_optional(WITH_GLTF "the glTF reader" NEEDS json tinygltf OR_ELSE tinygltf_header)
_stillpoint_optional(WITH_E57 "the E57 reader" NEEDS expat)
_stillpoint_optional(WITH_LZF "compressed PCD" NEEDS lzf)
_stillpoint_optional(WITH_GLSLANG "the run-time shader compiler" NEEDS glslang)
_stillpoint_optional(WITH_SPIRV_CROSS "shader export" NEEDS spirv_cross)

_stillpoint_optional(BUILD_PROGRAM "the stillpoint program" NEEDS cli11 json)
if(STILLPOINT_HAS_PROGRAM)
    _stillpoint_optional(BUILD_VIEWER "the viewer" NEEDS vulkan_loader glfw imgui)
    _stillpoint_optional(BUILD_MPI "stillpoint-mpi" NEEDS mpi)
endif()
