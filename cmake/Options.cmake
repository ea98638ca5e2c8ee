# The options that users set. docs/installing.md describes them.

# Declares an option that is ON, OFF or AUTO. AUTO means ON if the packages that it needs work.
function(_stillpoint_auto_option name default description)
    if(NOT DEFINED ${name} OR DEFINED CACHE{${name}})  # A parent project may have used set().
        set(${name} ${default} CACHE STRING "${description}: ON, OFF or AUTO")
        set_property(CACHE ${name} PROPERTY STRINGS AUTO ON OFF)
    endif()
endfunction()

option(STILLPOINT_NUMERIC_ONLY "Provide only stillpoint::numeric, which needs no Vulkan" OFF)
option(STILLPOINT_CORE_ONLY "Provide only stillpoint::numeric and stillpoint::core" OFF)

_stillpoint_auto_option(STILLPOINT_WITH_PNG AUTO "Write PNG images and read PNG textures, with libpng")
_stillpoint_auto_option(STILLPOINT_WITH_JPEG AUTO "Read JPEG textures, with libjpeg")
_stillpoint_auto_option(STILLPOINT_WITH_GLTF AUTO "Read glTF, with tinygltf and nlohmann-json")
_stillpoint_auto_option(STILLPOINT_WITH_E57 AUTO "Read E57, with Expat")
_stillpoint_auto_option(STILLPOINT_WITH_LZF AUTO "Read compressed PCD, with liblzf")
_stillpoint_auto_option(STILLPOINT_WITH_ICONV AUTO "Read text that is not UTF-8, with iconv")
_stillpoint_auto_option(STILLPOINT_WITH_FAST_FLOAT AUTO "Read numbers in text faster, with fast_float")
_stillpoint_auto_option(STILLPOINT_WITH_GLSLANG AUTO "Compile shaders and scenes at run time, with glslang")
_stillpoint_auto_option(STILLPOINT_WITH_SPIRV_CROSS AUTO "Export shaders, with SPIRV-Cross")

set(program_default OFF)
if(PROJECT_IS_TOP_LEVEL)
    set(program_default AUTO)
endif()
_stillpoint_auto_option(STILLPOINT_BUILD_PROGRAM ${program_default} "Build the stillpoint program")
_stillpoint_auto_option(STILLPOINT_BUILD_VIEWER AUTO "Give the program its window")
_stillpoint_auto_option(STILLPOINT_BUILD_MPI AUTO "Build stillpoint-mpi with the program")
if(NOT DEFINED STILLPOINT_IMGUI_DIR OR DEFINED CACHE{STILLPOINT_IMGUI_DIR})
    set(STILLPOINT_IMGUI_DIR "" CACHE PATH "A copy of Dear ImGui's repository, to use in place of a package")
endif()
option(STILLPOINT_BUILD_EXAMPLES "Build the examples, and with them the program" OFF)
option(STILLPOINT_BUILD_TESTS "Build the tests, and with them the program and the examples" OFF)
option(STILLPOINT_BUILD_BENCH "Build the benchmarks, and with them the program" OFF)
option(STILLPOINT_INSTALL "Generate install rules" ${PROJECT_IS_TOP_LEVEL})
option(STILLPOINT_WERROR "Treat compiler warnings as errors" OFF)

# With STILLPOINT_REQUIRE_ALL, AUTO means ON, and a missing test tool is an error. So no test can
# drop out unnoticed. It is the default for the tests under CI.
if(NOT DEFINED STILLPOINT_REQUIRE_ALL AND STILLPOINT_BUILD_TESTS)
    set(STILLPOINT_REQUIRE_ALL "$ENV{CI}")
endif()

if(STILLPOINT_BUILD_EXAMPLES OR STILLPOINT_BUILD_TESTS OR STILLPOINT_BUILD_BENCH)
    if(STILLPOINT_CORE_ONLY)
        message(FATAL_ERROR "The examples, tests and benchmarks need more than STILLPOINT_CORE_ONLY builds.")
    endif()
    set(STILLPOINT_BUILD_PROGRAM ON)
endif()
