#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include <stillpoint/data/bounds.hpp>
#include <stillpoint/data/views.hpp>
#include <stillpoint/gpu/device.hpp>

namespace stillpoint {

/// Vertices to upload. Coordinates must be finite and at most 1e120 in magnitude.
struct MeshData {
    Positions positions{};  ///< The vertices.
    Colors colors{};        ///< One for each position, or none.
    /// Two for each line, or three for each triangle. Without them, the vertices are taken in
    /// order.
    std::optional<Indices> indices{};
};

/// Lines or triangles on the device, whose vertices are placed as exactly as points are.
///
///     stillpoint::MeshBuffer mesh(device, {.positions = vertices, .indices = faces});
///
/// The input is copied. A frame keeps what it draws alive, so the buffer may be destroyed at any
/// time.
class STILLPOINT_API MeshBuffer {
public:
    /// Throws if an index has no vertex.
    MeshBuffer(const Device& device, const MeshData& data);

    /// It can be moved, but not copied.
    MeshBuffer(MeshBuffer&&) noexcept = default;
    MeshBuffer& operator=(MeshBuffer&&) noexcept = default;

    /// The box around the vertices that are used.
    [[nodiscard]] Bounds bounds() const;
    /// The device memory that it takes: 28 bytes for each index.
    [[nodiscard]] std::uint64_t deviceBytes() const;

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
