#include "render/storage/mesh_topology.hpp"

#include <algorithm>
#include <numeric>

#include "common/text.hpp"
#include "render/camera/coordinates.hpp"

namespace stillpoint::detail {
namespace {

std::vector<std::uint32_t> checked_indices(const MeshData& data) {
    const std::size_t vertices = data.positions.size();
    const std::size_t count = data.indices ? data.indices->size() : vertices;
    if (std::max(count, vertices) > UINT32_MAX) {
        fail(ErrorCode::Unsupported, "a MeshBuffer holds at most ", UINT32_MAX,
             " vertices and as many indices; split the mesh");
    }
    std::vector<std::uint32_t> indices(count);
    for (std::size_t i = 0; i < count; ++i) {
        const std::int64_t index = data.indices ? (*data.indices)[i] : static_cast<std::int64_t>(i);
        if (static_cast<std::uint64_t>(index) >= vertices) {
            fail(ErrorCode::InvalidArgument, "index ", i, " is ", index, ", but there are only ",
                 vertices, " vertices, counted from 0");
        }
        indices[i] = static_cast<std::uint32_t>(index);
    }
    return indices;
}

std::vector<std::size_t> checked_strip_lengths(const MeshData& data, std::size_t indexCount,
                                               PrimitiveKind kind) {
    std::vector<std::size_t> lengths(data.stripLengths ? data.stripLengths->size()
                                                       : indexCount > 0);
    std::size_t total = 0;
    for (std::size_t i = 0; i < lengths.size(); ++i) {
        const std::int64_t length =
            data.stripLengths ? (*data.stripLengths)[i] : static_cast<std::int64_t>(indexCount);
        if (length < corners_of(kind)) {
            fail(ErrorCode::InvalidArgument, "strip ", i, " has ", length,
                 " indices; give each strip at least ", corners_of(kind));
        }
        lengths[i] = static_cast<std::size_t>(length);
        if (lengths[i] > indexCount - total) {
            fail(ErrorCode::InvalidArgument, "strip ", i, " has ", length, " indices, but only ",
                 indexCount - total, " of the mesh's ", indexCount, " are left for it");
        }
        total += lengths[i];
    }
    if (total != indexCount) {
        fail(ErrorCode::InvalidArgument, "the strip lengths add up to ", total, ", but there are ",
             indexCount, " indices");
    }
    return lengths;
}

void expand_strip(std::span<const std::uint32_t> strip, Topology topology,
                  std::vector<std::uint32_t>& list) {
    if (topology == Topology::TriangleStrip) {
        // Swapping two corners of every other triangle makes all of them wind the same way.
        for (std::size_t i = 0; i + 2 < strip.size(); ++i)
            list.insert(list.end(), {strip[i], strip[i + 1 + i % 2], strip[i + 2 - i % 2]});
        return;
    }
    for (std::size_t i = 0; i + 1 < strip.size(); ++i)
        list.insert(list.end(), {strip[i], strip[i + 1]});
    if (topology == Topology::LineLoop) list.insert(list.end(), {strip.back(), strip.front()});
}

}  // namespace

std::optional<PrimitiveKind> kind_of(Topology topology) {
    switch (topology) {
        case Topology::Unspecified: return std::nullopt;
        case Topology::Triangles:
        case Topology::TriangleStrip: return PrimitiveKind::Triangle;
        case Topology::Segments:
        case Topology::LineStrip:
        case Topology::LineLoop: return PrimitiveKind::Line;
    }
    fail(ErrorCode::InvalidArgument, "there is no Topology ", static_cast<int>(topology));
}

void require_whole_primitives(std::size_t indexCount, PrimitiveKind kind) {
    if (indexCount % corners_of(kind) == 0) return;
    fail(ErrorCode::InvalidArgument, indexCount, " indices do not make whole ",
         kind == PrimitiveKind::Line ? "lines" : "triangles", "; give ", corners_of(kind),
         " for each");
}

std::vector<std::uint32_t> list_indices(const MeshData& data) {
    const std::optional<PrimitiveKind> kind = kind_of(data.topology);
    std::vector<std::uint32_t> indices = checked_indices(data);
    if (!kind || data.topology == Topology::Triangles || data.topology == Topology::Segments) {
        if (data.stripLengths) {
            fail(ErrorCode::InvalidArgument,
                 "stripLengths needs the topology LineStrip, LineLoop or TriangleStrip");
        }
        if (kind) require_whole_primitives(indices.size(), *kind);
        return indices;
    }
    std::vector<std::uint32_t> list;
    list.reserve(indices.size() * corners_of(*kind));
    std::span<const std::uint32_t> rest = indices;
    for (const std::size_t length : checked_strip_lengths(data, indices.size(), *kind)) {
        expand_strip(rest.first(length), data.topology, list);
        rest = rest.subspan(length);
    }
    return list;
}

bool is_degenerate(std::span<const std::uint32_t> corners, std::span<const glm::dvec3> positions) {
    const glm::dvec3& last = positions[corners.back()];
    return positions[corners[0]] == positions[corners[1]] ||
           (corners.size() == 3 &&
            (last == positions[corners[0]] || last == positions[corners[1]]));
}

std::optional<PrimitiveKind> guess_kind(std::span<const std::uint32_t> indices,
                                        std::span<const glm::dvec3> positions) {
    const bool suitsLines = indices.size() % 2 == 0;
    if (indices.size() % 3 != 0)
        return suitsLines ? std::optional(PrimitiveKind::Line) : std::nullopt;
    if (!suitsLines) return PrimitiveKind::Triangle;

    // Read as triangles, lines that join repeat a vertex, and separate lines make long edges.
    const auto distance = [&](std::size_t from, std::size_t to) {
        return max_magnitude(positions[indices[from]] - positions[indices[to]]);
    };
    constexpr std::size_t kSamples = 1000;
    std::size_t samples = 0;
    std::size_t degenerate = 0;
    double firstEdges = 0;
    double secondEdges = 0;
    for (std::size_t i = 0; i < indices.size(); i += 6 * (indices.size() / 6 / kSamples + 1)) {
        ++samples;
        degenerate += is_degenerate(indices.subspan(i, 3), positions) ? 1U : 0U;
        firstEdges += distance(i, i + 1) + distance(i + 2, i + 3);
        secondEdges += distance(i + 1, i + 2) + distance(i + 3, i + 4);
    }
    return 2 * degenerate > samples || secondEdges > 3 * firstEdges ? PrimitiveKind::Line
                                                                    : PrimitiveKind::Triangle;
}

EdgeList unique_edges(const PrimitiveList& triangles, std::span<const glm::dvec3> positions) {
    const auto forEachEdge = [&](auto visit) {
        for (std::uint32_t i = 0; i < triangles.size(); ++i) {
            if (is_degenerate(triangles[i], positions)) continue;
            for (std::size_t corner = 0; corner < 3; ++corner) {
                const auto [low, high] =
                    std::minmax(triangles[i][corner], triangles[i][(corner + 1) % 3]);
                visit(low, std::pair(high, i));
            }
        }
    };
    // A counting sort groups the edges by their lower vertex.
    std::vector<std::size_t> next(positions.size() + 1);
    forEachEdge([&](std::uint32_t low, auto /*end*/) { ++next[std::size_t{low} + 1]; });
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<std::pair<std::uint32_t, std::uint32_t>> ends(next.back());
    forEachEdge([&](std::uint32_t low, auto end) { ends[next[low]++] = end; });

    EdgeList edges;
    for (std::uint32_t low = 0; low < positions.size(); ++low) {
        const std::size_t first = low == 0 ? 0 : next[low - 1];
        const auto group = std::span(ends).subspan(first, next[low] - first);
        std::ranges::sort(group);
        for (std::size_t i = 0; i < group.size(); ++i) {
            if (i > 0 && group[i].first == group[i - 1].first) continue;
            edges.indices.insert(edges.indices.end(), {low, group[i].first});
            edges.triangles.push_back(group[i].second);
        }
    }
    return edges;
}

}  // namespace stillpoint::detail
