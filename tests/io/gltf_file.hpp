#pragma once

#include <nlohmann/json.hpp>

#include "io/reading.hpp"

namespace test {

/// A glTF document with one node and one triangle, which tests modify with JSON merge patches.
class GltfFile {
public:
    explicit GltfFile(std::string_view patch = "{}", const std::string& moreBytes = "")
        : buffer(bytes_of<float>({1, 0, 0, 0, 2, 0, 0, 0, 3}) + moreBytes),
          json_(nlohmann::json::parse(R"({
            "asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
            "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
            "images": [{"uri": "/nowhere.png"}], "buffers": [{}]})")) {
        json_["buffers"][0]["byteLength"] = buffer.size();
        json_["bufferViews"] = {{{"buffer", 0}, {"byteLength", buffer.size()}}};
        json_.merge_patch(nlohmann::json::parse(patch));
    }

    [[nodiscard]] std::string glb() const {
        std::string json = json_.dump();
        json.resize((json.size() + 3) / 4 * 4, ' ');
        const auto word = [](std::size_t value) {
            return bytes_of({static_cast<std::uint32_t>(value)});
        };
        return joined({"glTF",
                       word(2),
                       word(28 + json.size() + buffer.size()),
                       word(json.size()),
                       "JSON",
                       json,
                       word(buffer.size()),
                       {"BIN\0", 4},
                       buffer});
    }

    [[nodiscard]] std::string withUri(const std::string& uri) const {
        nlohmann::json copy = json_;
        copy["buffers"][0]["uri"] = uri;
        return copy.dump();
    }

    std::string buffer;

private:
    nlohmann::json json_;
};

}  // namespace test
