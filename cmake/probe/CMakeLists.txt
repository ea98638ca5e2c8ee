# Builds a small program with one dependency, which DEPENDENCY names. See ../Dependencies.cmake.
cmake_minimum_required(VERSION 3.21...4.0)
project(probe LANGUAGES CXX)
file(TOUCH "${PROJECT_BINARY_DIR}/compiler-works")

include(../StillpointFind.cmake)
_stillpoint_find(${DEPENDENCY})
if(NOT TARGET stillpoint_dependency::${DEPENDENCY})
    message(FATAL_ERROR "${DEPENDENCY} was not found.")
endif()

# Each program calls into its library, where possible with a type of the standard library. That
# finds a library that was built for another standard library.
set(expat [[
#include <expat.h>
int main() { XML_ParserFree(XML_ParserCreate(nullptr)); }]])
set(glfw [[
#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
int main() { return glfwVulkanSupported(); }]])
set(glslang [[
#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>
int main() {
    glslang::TShader shader(EShLangCompute);
    shader.parse(GetDefaultResources(), 450, false, EShMsgDefault);
    std::vector<unsigned> words;
    glslang::GlslangToSpv(*shader.getIntermediate(), words);
}]])
set(iconv [[
#include <iconv.h>
int main() { return iconv_close(iconv_open("UTF-8", "UTF-16")); }]])
set(imgui [[
#include <imgui.h>
#include <imgui_impl_glfw.h>
#if IMGUI_VERSION_NUM < 18600 || !__has_include(<imgui_impl_vulkan.h>)
#error Dear ImGui is older than 1.86, or has no Vulkan back end
#endif
int main() {}]])
set(jpeg [[
#include <cstdio>
#include <jpeglib.h>
int main() { jpeg_mem_src(nullptr, nullptr, 0); }]])
set(lzf [[
extern "C" {
#include <lzf.h>
}
int main() { return lzf_decompress("", 0, nullptr, 0); }]])
set(mpi [[
#include <mpi.h>
int main() { return MPI_Init(nullptr, nullptr); }]])
set(png [[
#include <png.h>
int main() { return png_image_write_to_memory(nullptr, nullptr, nullptr, 0, nullptr, 0, nullptr); }]])
set(spirv_cross [[
#include <spirv_cross_c.h>
int main() { return spvc_compiler_compile(nullptr, nullptr); }]])
set(tinygltf [[
#include <tiny_gltf.h>
int main() { return tinygltf::TinyGLTF().LoadASCIIFromString(nullptr, nullptr, nullptr, "", 0, ""); }]])
set(vulkan_loader [[
#include <vulkan/vulkan_core.h>
int main() { return vkEnumerateInstanceVersion(nullptr); }]])

# The others are header-only, and finding them is enough.
if(DEFINED ${DEPENDENCY})
    file(WRITE "${PROJECT_BINARY_DIR}/${DEPENDENCY}.cpp" "${${DEPENDENCY}}\n")
    add_executable(probe "${PROJECT_BINARY_DIR}/${DEPENDENCY}.cpp")
    target_compile_features(probe PRIVATE cxx_std_20)
    set_target_properties(probe PROPERTIES CXX_SCAN_FOR_MODULES OFF)
    target_compile_options(probe PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0 -fno-sanitize=vptr>)
    target_link_libraries(probe PRIVATE stillpoint_dependency::${DEPENDENCY})
endif()
