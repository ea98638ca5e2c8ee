#pragma once

#include <algorithm>

#include "io/gltf_file.hpp"

namespace test {

/// A square from (0, 0, 0) to (4, 4, 0) with green vertices, then `moreFaces`, which has one face.
inline std::string square_ply(std::string_view moreFaces = "") {
    return joined(
        {"ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\n"
         "property float z\nproperty uchar red\nproperty uchar green\nproperty uchar blue\n"
         "element face ",
         moreFaces.empty() ? "1" : "2",
         "\nproperty list uchar int vertex_indices\nend_header\n"
         "0 0 0 0 255 0\n4 0 0 0 255 0\n4 4 0 0 255 0\n0 4 0 0 255 0\n4 0 1 2 3\n",
         moreFaces});
}

/// Writes flag.glb and its texture flag.png: an unlit square from (0, 0, 0) to (4, 4, -1), whose
/// upper half in y is red and whose lower half is blue.
inline void write_flag_glb(const Scratch& folder) {
    stillpoint::Image texture(16, 16, {0, 0, 255});
    std::ranges::fill(texture.pixels().first(128), stillpoint::Color{255, 0, 0});
    stillpoint::write_png(folder / "flag.png", texture);
    const GltfFile file(
        R"({
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "mode": 6, "material": 0}]}],
        "accessors": [{"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 4, "type": "VEC3"},
                      {"bufferView": 0, "byteOffset": 84, "componentType": 5126, "count": 4, "type": "VEC2"}],
        "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}},
                       "extensions": {"KHR_materials_unlit": {}}}],
        "textures": [{"source": 0}], "images": [{"uri": "flag.png"}]})",
        bytes_of<float>({0, 0, 0, 4, 0, 0, 4, 4, -1, 0, 4, -1, 0, 1, 1, 1, 1, 0, 0, 0}));
    folder.write("flag.glb", file.glb());
}

}  // namespace test
