#include "io/gltf/gltf_model.hpp"

#include <numeric>
#include <utility>

#include "common/finite.hpp"
#include "io/gltf/gltf_images.hpp"
#include "io/gltf/gltf_material.hpp"
#include "io/gltf/gltf_primitive.hpp"
#include "io/model_from_cloud.hpp"

namespace stillpoint::detail::gltf {
namespace {

/// Primitives can share accessors and nodes can share meshes, so without these limits a small file
/// could expand to any size.
constexpr std::size_t kMaxInstances = 1 << 22;
constexpr std::uint64_t kMaxIndices = 3'000'000'000;

/// Returns the numbers of the vertices to keep, and renumbers `indices` to match. Primitives often
/// share one long accessor, of which each uses only a few vertices.
std::vector<std::uint32_t> select_vertices(std::vector<std::uint32_t>& indices,
                                           std::size_t vertexCount) {
    std::vector<std::uint32_t> kept;
    if (indices.size() >= vertexCount) {
        kept.resize(vertexCount);
        std::iota(kept.begin(), kept.end(), 0U);
        return kept;
    }
    kept = indices;
    std::ranges::sort(kept);
    kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
    for (std::uint32_t& index : indices)
        index = static_cast<std::uint32_t>(std::ranges::lower_bound(kept, index) - kept.begin());
    return kept;
}

class ModelBuilder {
public:
    ModelBuilder(ReadContext& context, const Document& document)
        : context_(context), document_(document), images_(context, document, model_.images) {}

    Model build(const std::vector<MeshNode>& nodes) && {
        for (const auto& [mesh, transforms] : transformsByMesh(nodes)) {
            for (std::size_t i = 0; i < geometry().meshes[mesh].primitives.size(); ++i)
                addPart(mesh, i, transforms);
        }
        return std::move(model_);
    }

private:
    using Transforms = std::vector<glm::dmat4>;

    [[nodiscard]] const tinygltf::Model& geometry() const { return document_.geometry; }

    std::map<std::size_t, Transforms> transformsByMesh(const std::vector<MeshNode>& nodes) {
        std::map<std::size_t, Transforms> all;
        std::size_t total = 0;
        for (const MeshNode& node : nodes) {
            const int mesh = checked_entry(context_, geometry().nodes, node.index, "nodes").mesh;
            const Instances instances(context_, geometry(), node);
            total +=
                instances.size() *
                std::max<std::size_t>(
                    checked_entry(context_, geometry().meshes, mesh, "meshes").primitives.size(),
                    1);
            if (total > kMaxInstances)
                context_.fail("it has more than ", kMaxInstances, " instances of primitives");
            for (std::size_t i = 0; i < instances.size(); ++i)
                all[static_cast<std::size_t>(mesh)].push_back(affine(instances[i], node.index));
        }
        return all;
    }

    /// Replaces the last row with 0, 0, 0, 1. Throws unless the other rows are finite.
    [[nodiscard]] glm::dmat4 affine(glm::dmat4 matrix, int node) const {
        for (int column = 0; column < 4; ++column) {
            if (!all_finite(matrix[column]))
                context_.fail("the transform of nodes[", node, "] is not finite");
            matrix[column].w = column == 3 ? 1 : 0;
        }
        return matrix;
    }

    void addPart(std::size_t mesh, std::size_t index, const Transforms& transforms) {
        const tinygltf::Primitive& stored = geometry().meshes[mesh].primitives[index];
        if (!stored.attributes.contains("POSITION")) return;
        ModelPart part{.name = concat("meshes[", mesh, "].primitives[", index, "]"),
                       .transforms = transforms};
        try {
            readPart(stored, read_material(context_, document_, mesh, index), part);
        } catch (const Error& error) {
            fail(error.code(), error.what(), " (in ", part.name, ")");
        }
        if (!part.positions.empty()) model_.parts.push_back(std::move(part));
    }

    void readPart(const tinygltf::Primitive& stored, const Material& material, ModelPart& part) {
        const Primitive primitive(context_, geometry(), stored);
        indexCount_ += primitive.indexCount();
        if (indexCount_ > kMaxIndices) context_.fail("it has more than ", kMaxIndices, " indices");
        if (primitive.hasIncompletePrimitive())
            context_.addNote(part.name,
                             " ends with an incomplete line or triangle, which is left out");
        part.kind = primitive.kind();
        part.material = material.appearance;
        part.indices = primitive.listIndices();
        const std::vector<std::uint32_t> vertices =
            part.kind == ModelPart::Kind::Points
                ? std::exchange(part.indices, {})
                : select_vertices(part.indices, primitive.vertexCount());
        for (const std::uint32_t vertex : vertices) {
            part.positions.push_back(primitive.position(vertex));
            if (primitive.hasColors()) part.colors.push_back(primitive.color(vertex));
        }
        if (part.kind != ModelPart::Kind::Triangles || vertices.empty()) return;
        if (const std::optional<Accessor> normals = primitive.attribute("NORMAL", 3)) {
            for (const std::uint32_t vertex : vertices)
                part.normals.push_back(to_normal((*normals)[vertex]));
        }
        if (material.texture) addTexture(primitive, vertices, *material.texture, part);
    }

    void addTexture(const Primitive& primitive, const std::vector<std::uint32_t>& vertices,
                    const TextureReference& texture, ModelPart& part) {
        const std::string attribute = concat("TEXCOORD_", texture.coordinateSet);
        const auto noteThat = [&](std::string_view what) {
            context_.addNote(attribute, " of ", part.name, what,
                             "; the base colour is drawn without the texture");
        };
        const std::optional<Accessor> stored = primitive.attribute(attribute, 2);
        if (!stored) return noteThat(" is missing");
        std::vector<glm::dvec2> coordinates;
        for (const std::uint32_t vertex : vertices) {
            coordinates.push_back(texture.transform * glm::dvec3(glm::dvec2((*stored)[vertex]), 1));
            if (!all_finite({coordinates.back(), 0})) return noteThat(" is not finite");
        }
        part.material.image = images_.load(texture.image);
        if (part.material.image) part.textureCoordinates = std::move(coordinates);
    }

    ReadContext& context_;
    const Document& document_;
    Model model_{.isYUp = true};
    ImageLoader images_;
    std::uint64_t indexCount_ = 0;  ///< The total of all parts so far.
};

}  // namespace

Model build_model(ReadContext& context, const Document& document,
                  const std::vector<MeshNode>& nodes) {
    return ModelBuilder(context, document).build(nodes);
}

}  // namespace stillpoint::detail::gltf
