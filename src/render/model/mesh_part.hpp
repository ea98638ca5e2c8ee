#pragma once

#include <stillpoint/render/model_buffer.hpp>

#include "render/model/model_textures.hpp"

namespace stillpoint::detail {

/// A ModelPart of lines or triangles on the device.
class MeshPart {
public:
    MeshPart(const Device& device, const ModelPart& part, ModelTextures& textures);

    void draw(Frame& frame, const ModelOptions& options) const;

    [[nodiscard]] const MeshBuffer& mesh() const { return mesh_; }
    [[nodiscard]] const Bounds& worldBounds() const { return worldBounds_; }
    [[nodiscard]] std::size_t degenerateTriangles() const {
        return hasTriangles_ ? mesh_.degeneratePrimitives() : 0;
    }

private:
    MeshBuffer mesh_;
    Bounds worldBounds_;
    std::vector<MeshInstance> instances_;  ///< Their colour is the material's base colour.
    std::optional<Texture> texture_;
    std::optional<Transparency> transparency_;
    bool hasTriangles_;
    bool isLit_;
};

}  // namespace stillpoint::detail
