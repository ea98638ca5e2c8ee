#include "render/storage/mesh_vertices.hpp"

#include <glm/geometric.hpp>

#include "common/text.hpp"
#include "render/camera/coordinates.hpp"
#include "render/storage/mesh_format.hpp"

namespace stillpoint::detail {
namespace {

void require_count(std::size_t count, std::size_t vertices, std::string_view what) {
    if (count == 0 || count == vertices) return;
    fail(ErrorCode::InvalidArgument, "there are ", count, " ", what, " for ", vertices,
         " vertices; give one for each, or none");
}

/// Calls `convert` with each index below `count`, and collects the results.
template <class Convert>
auto converted(std::size_t count, Convert convert) {
    std::vector<decltype(convert(0))> values(count);
    for (std::size_t i = 0; i < count; ++i) values[i] = convert(i);
    return values;
}

/// Copies the attributes of `count` vertices.
VertexArrays checked_copy(const MeshVertices& from, std::size_t count) {
    require_count(from.positions.size(), count, "positions");
    require_count(from.colors.size(), count, "colours");
    require_count(from.normals.size(), count, "normals");
    require_count(from.textureCoordinates.size(), count, "texture coordinates");
    require_coordinates(from.positions, "vertex");
    const auto color = [&](std::size_t i) {
        const Color rgb = from.colors[i];
        return Color{rgb.r, rgb.g, rgb.b, from.colors.alpha(i)};
    };
    const auto normal = [&](std::size_t i) {
        if (!all_finite(from.normals[i])) {
            fail(ErrorCode::InvalidArgument, "normal ", i, " is ", from.normals[i],
                 "; give a finite one, or 0, 0, 0 to have it computed");
        }
        return encode_normal(from.normals[i]);
    };
    const auto textureCoordinate = [&](std::size_t i) {
        constexpr double kLimit = 1e30;
        const glm::dvec3 uv = from.textureCoordinates[i];
        if (!is_within(uv, kLimit)) {
            fail(ErrorCode::InvalidArgument, "the texture coordinates of vertex ", i, " are ", uv.x,
                 ", ", uv.y, "; give finite ones of at most ", kLimit);
        }
        return glm::vec2(uv);
    };
    return {converted(from.positions.size(), [&](std::size_t i) { return from.positions[i]; }),
            converted(from.colors.size(), color), converted(from.normals.size(), normal),
            converted(from.textureCoordinates.size(), textureCoordinate)};
}

}  // namespace

VertexArrays copy_vertices(const MeshData& data, std::span<const std::uint32_t> indices) {
    require_color_count(data.positions, data.colors);
    if (data.computeNormals || !data.normals.empty()) {
        if (kind_of(data.topology) == PrimitiveKind::Line)
            fail(ErrorCode::InvalidArgument, "lines are not lit, so their mesh takes no normals");
        require_whole_primitives(indices.size(), PrimitiveKind::Triangle);
    }
    VertexArrays arrays =
        checked_copy({data.positions, data.colors, data.normals, data.textureCoordinates},
                     data.positions.size());
    if (data.computeNormals) arrays.normals.resize(arrays.positions.size());
    arrays.computedNormals = compute_normals(arrays, indices);
    return arrays;
}

VertexChange::VertexChange(const VertexArrays& arrays, std::size_t firstVertex,
                           const MeshVertices& vertices)
    : first(firstVertex),
      count(std::max({vertices.positions.size(), vertices.colors.size(), vertices.normals.size(),
                      vertices.textureCoordinates.size()})),
      values_(checked_copy(vertices, count)) {
    const std::size_t size = arrays.positions.size();
    if (first > size || count > size - first) {
        fail(ErrorCode::InvalidArgument, "cannot replace ", count, " vertices from index ", first,
             " on, because the mesh has only ", size);
    }
    const auto requireExisting = [](const auto& given, const auto& existing, const char* what) {
        if (given.empty() || !existing.empty()) return;
        fail(ErrorCode::InvalidArgument, "this mesh has no ", what,
             " to replace; give them in its MeshData");
    };
    requireExisting(values_.colors, arrays.colors, "colours");
    requireExisting(values_.normals, arrays.normals, "normals");
    requireExisting(values_.textureCoordinates, arrays.textureCoordinates, "texture coordinates");
}

void VertexChange::apply(VertexArrays& arrays) noexcept {
    const auto swap = [&](auto& values, auto& all) {
        if (!values.empty()) std::ranges::swap_ranges(values, std::span(all).subspan(first, count));
    };
    swap(values_.positions, arrays.positions);
    swap(values_.colors, arrays.colors);
    swap(values_.normals, arrays.normals);
    swap(values_.textureCoordinates, arrays.textureCoordinates);
}

std::vector<std::uint32_t> compute_normals(const VertexArrays& arrays,
                                           std::span<const std::uint32_t> indices) {
    if (std::ranges::find(arrays.normals, 0U) == arrays.normals.end()) return {};
    const std::vector<glm::dvec3>& positions = arrays.positions;
    // Measuring edges in units of the mesh's size keeps their products from underflowing.
    Bounds bounds;
    for (const std::uint32_t index : indices) bounds.extend(positions[index]);
    const double scale = 1 / std::max(max_magnitude(bounds.size()), 1e-300);

    std::vector<glm::dvec3> sums(positions.size(), glm::dvec3(0));
    const PrimitiveList triangles{PrimitiveKind::Triangle, indices};
    for (std::uint32_t i = 0; i < triangles.size(); ++i) {
        const auto edgeTo = [&](std::size_t corner) {
            return scale * (positions[triangles[i][corner]] - positions[triangles[i][0]]);
        };
        const glm::dvec3 areaTimesNormal = glm::cross(edgeTo(1), edgeTo(2));
        for (const std::uint32_t vertex : triangles[i]) sums[vertex] += areaTimesNormal;
    }
    return converted(sums.size(), [&](std::size_t i) { return encode_normal(sums[i]); });
}

}  // namespace stillpoint::detail
