#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

#include <stillpoint/data/bounds.hpp>
#include <stillpoint/data/views.hpp>
#include <stillpoint/gpu/device.hpp>
#include <stillpoint/render/point_buffer.hpp>

namespace stillpoint {

/// How the indices of a mesh form primitives.
enum class Topology {
    /// The draw decides: drawLines() takes two indices at a time, and drawTriangles() three.
    Unspecified,
    Triangles,      ///< Every three indices are a triangle. drawLines() draws their edges.
    TriangleStrip,  ///< Each index forms a triangle with the two before it.
    Segments,       ///< Every two indices are a line segment.
    LineStrip,      ///< Each index is joined to the one before it.
    LineLoop,       ///< A line strip whose last index is also joined to its first.
};

/// A mesh to upload. Coordinates must be finite and at most 1e120 in magnitude.
struct MeshData {
    Positions positions{};  ///< The vertex positions.
    Colors colors{};        ///< One colour per position, or none.
    /// The vertices of the primitives. If unset, the vertices are used in order.
    std::optional<Indices> indices{};
    Topology topology = Topology::Unspecified;  ///< How the indices form primitives.
    /// For several strips or loops in one mesh: the number of indices in each. If unset, all
    /// indices form one.
    std::optional<Indices> stripLengths{};
    /// One normal per position, of any length, or none. Triangles with normals are smooth shaded,
    /// and those without are flat shaded. A normal of length 0 is computed.
    Positions normals{};
    /// If there are no `normals`: whether to compute them, as the area-weighted mean over the
    /// triangles that share each vertex. The triangles must all wind the same way.
    bool computeNormals = false;
    /// One (u, v) per position, or none, for TriangleOptions::texture. The image's top left corner
    /// is (0, 0), and its bottom right is (1, 1).
    Positions textureCoordinates{};
    /// Whether the later primitive is seen where two have equal depth, as a 2D map may need. Such a
    /// mesh is not sorted spatially, so it is slower to draw and may take more memory. A mesh of
    /// Unspecified topology also keeps its order if it has colours, and is flat along x, y or z.
    bool keepOrder = false;
};

/// New values for consecutive vertices of a mesh. An attribute that is left empty keeps its values,
/// and the others must have equal sizes.
struct MeshVertices {
    Positions positions{};           ///< Computed normals follow the new positions.
    Colors colors{};                 ///< Only for a mesh that has colours.
    Positions normals{};             ///< Only for a mesh that was given normals.
    Positions textureCoordinates{};  ///< Only for a mesh that has texture coordinates.
};

/// Lines or triangles in device memory. Their vertices are projected as precisely as points are.
/// The primitives are sorted spatially, so the cost of a draw depends on what is in view.
///
///     stillpoint::MeshBuffer mesh(device, {.positions = vertices, .indices = faces,
///                                          .topology = stillpoint::Topology::Triangles});
///
/// The input is copied. A frame keeps a snapshot of the mesh from the time of the draw, so the
/// buffer may be changed or destroyed at any time, even while the device is still rendering.
class STILLPOINT_API MeshBuffer {
public:
    /// Uploads the mesh. Throws if an index is out of range, or if the indices do not make whole
    /// primitives of the topology. `upload` applies to replace() too.
    MeshBuffer(const Device& device, const MeshData& data,
               UploadMode upload = UploadMode::Immediate);

    /// A MeshBuffer can be moved, but not copied.
    MeshBuffer(MeshBuffer&&) noexcept = default;
    MeshBuffer& operator=(MeshBuffer&&) noexcept = default;

    /// Replaces the vertices from index `first` on, which must already exist. Only the parts of the
    /// mesh that use them are uploaded again. If the call throws, the mesh is unchanged.
    void replace(std::size_t first, const MeshVertices& vertices);

    /// The bounding box of the vertices that are used.
    [[nodiscard]] Bounds bounds() const;
    /// The Vulkan memory that the mesh takes, in bytes. The edges of a triangle mesh are added when
    /// they are first drawn.
    [[nodiscard]] std::uint64_t deviceBytes() const;
    /// The number of primitives that repeat a position. Such a triangle is not drawn, and such a
    /// line is a dot.
    [[nodiscard]] std::size_t degeneratePrimitives() const;
    /// The value by which MeshPick::buffer identifies this buffer. The ID survives moves, and no
    /// other buffer has it while this buffer, or a frame that draws it, exists.
    [[nodiscard]] std::uintptr_t id() const;

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
