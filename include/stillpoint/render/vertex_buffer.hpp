#pragma once

#include <cstdint>

#include <stillpoint/data/views.hpp>
#include <stillpoint/gpu/buffer.hpp>
#include <stillpoint/gpu/pipeline.hpp>

namespace stillpoint {

/// How a position reaches a vertex shader. A colour, if there is one, is a vec4 at location 2.
enum class VertexLayout {
    Float,         ///< A vec3 at location 0.
    DoubleSingle,  ///< vec3 hi at location 0, and vec3 lo at 1.
    Fp64,          ///< uvec4 at location 0 and uvec2 at 1, for unpack_position() in fp64.glsl.
};

/// How a VertexBuffer stores its vertices.
struct VertexBufferOptions {
    /// It must match the shader's inputs.
    VertexLayout layout = VertexLayout::DoubleSingle;
};

/// Vertices in a plain VkBuffer, interleaved and in their given order, for your own shaders.
///
///     stillpoint::VertexBuffer vertices(device, positions, colors);
///     stillpoint::Pipeline pipeline(device, vert, frag, {target, vertices.input()});
///
/// It can also be bound as a storage buffer. Copies share it; keep one until the device has
/// finished with it.
class STILLPOINT_API VertexBuffer {
public:
    /// Coordinates must be finite, and must fit a float unless the layout is Fp64.
    VertexBuffer(const Device& device, Positions positions, Colors colors,
                 const VertexBufferOptions& options = {});
    /// Vertices with no colours.
    VertexBuffer(const Device& device, Positions positions, const VertexBufferOptions& options = {})
        : VertexBuffer(device, positions, Colors(), options) {}

    /// The buffer.
    [[nodiscard]] const Buffer& buffer() const { return buffer_; }
    /// Its VkBuffer.
    [[nodiscard]] VkBuffer handle() const { return buffer_.handle(); }
    /// The number of vertices.
    [[nodiscard]] std::uint32_t size() const { return size_; }
    /// Its binding, which is 0, and its attributes.
    [[nodiscard]] const VertexInput& input() const { return input_; }

    /// Records that later draws read from it.
    void bind(VkCommandBuffer commands) const;

private:
    VertexInput input_;
    Buffer buffer_;
    std::uint32_t size_;
};

}  // namespace stillpoint
