#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <stillpoint/data/model.hpp>
#include <stillpoint/render/frame.hpp>

namespace stillpoint {

/// Options for ModelBuffer::draw().
struct ModelOptions {
    bool edges = false;  ///< Whether triangles are drawn as a wireframe, without textures.
    /// One opaque colour in place of all colours and textures of the model.
    std::optional<Color> color{};
    bool lit = true;               ///< If false, no triangle is shaded, whatever its material says.
    std::optional<Light> light{};  ///< As TriangleOptions::light.
    double lineWidth = 1;          ///< The width of lines and edges, in pixels.
    double pointSize = 1;          ///< The diameter of the model's points, in pixels.
    glm::dmat4 transform{1.0};     ///< An affine matrix that is applied after the parts' own.
};

/// A Model in device memory: its meshes, points and textures.
///
///     stillpoint::ModelBuffer model(device, stillpoint::read_model("house.glb"));
///     stillpoint::Frame frame = renderer.beginFrame(camera);
///     model.draw(frame);
///
/// The input is copied. As with a MeshBuffer, the buffer may be destroyed while a frame draws it.
class STILLPOINT_API ModelBuffer {
public:
    /// Uploads the model through Device::submit(). An Error about a part starts with its name.
    ModelBuffer(const Device& device, const Model& model);

    /// A ModelBuffer can be moved, but not copied.
    ModelBuffer(ModelBuffer&&) noexcept = default;
    ModelBuffer& operator=(ModelBuffer&&) noexcept = default;

    /// Adds every instance of every part to `frame`.
    void draw(Frame& frame, const ModelOptions& options = {}) const;

    /// A box in world space that contains all instances of all parts.
    [[nodiscard]] Bounds bounds() const;
    /// Warnings for the user: how many triangles are degenerate, and which textures were scaled
    /// down to fit Capabilities::maxImageSize.
    [[nodiscard]] const std::vector<std::string>& notes() const;
    /// The index into Model::parts of the part that `pick` hit, or nullopt if it hit another
    /// buffer.
    [[nodiscard]] std::optional<std::size_t> partOf(const MeshPick& pick) const;

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
