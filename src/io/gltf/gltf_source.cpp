// The reader for glTF 2.0 and its binary container, GLB (Khronos Group, "glTF 2.0 Specification").

#include "io/gltf/gltf_model.hpp"
#include "io/gltf/gltf_primitive.hpp"
#include "io/gltf/gltf_scene.hpp"
#include "io/text_input.hpp"

namespace stillpoint::detail {
namespace gltf {
namespace {

/// The limit on vertices and on triangles. With instancing, a small file could otherwise expand to
/// any size.
constexpr double kMaxCount = 1e9;
constexpr std::size_t kChunkElements = 1 << 16;

class GltfSource : public Source {
public:
    GltfSource(ReadContext& context, Document document)
        : context_(context),
          document_(std::move(document)),
          nodes_(mesh_nodes(context, document_.geometry)) {
        meshes_.resize(document_.geometry.meshes.size());
        double vertices = 0;
        double triangles = 0;
        bool isDeformed = false;
        for (const MeshNode& meshNode : nodes_) {
            const Mesh& mesh = meshOf(meshNode);
            const auto copies =
                static_cast<double>(Instances(context, document_.geometry, meshNode).size());
            vertices += copies * mesh.vertices;
            triangles += copies * mesh.triangles;
            isDeformed = isDeformed || mesh.hasMorphs || nodeOf(meshNode).skin >= 0;
        }
        if (std::max(vertices, triangles) > kMaxCount) {
            context.fail("its instances come to ", vertices, " vertices and ", triangles,
                         " triangles, and the limit is a billion");
        }
        if (nodes_.empty() && !meshes_.empty())
            context.addNote("its scene shows none of its meshes");
        if (isDeformed) context.addNote("skins and morph targets are not applied");
        info_.scaleIsKnown = true;
        info_.isYUp = true;
        if (!document_.appearance["materials"].empty())
            info_.unreadParts.emplace_back("its materials and textures");
        std::tie(firstPoint_, endPoint_) = context.partRange(static_cast<std::uint64_t>(vertices));
    }

    std::optional<Chunk> next() override {
        if (node_ == nodes_.size()) return std::nullopt;
        Chunk chunk;
        const std::uint64_t before = points_;
        while (node_ < nodes_.size() &&
               chunk.cloud.positions.size() + chunk.cloud.triangles.size() < kChunkElements) {
            appendNext(chunk.cloud);
        }
        trimToPart(chunk.cloud.positions, before);
        trimToPart(chunk.cloud.colors, before);
        return chunk;
    }

    std::optional<Model> model() override { return build_model(context_, document_, nodes_); }

private:
    struct Mesh {
        std::vector<Primitive> primitives;
        double vertices = 0;
        double triangles = 0;
        bool hasMorphs = false;
    };

    [[nodiscard]] const tinygltf::Node& nodeOf(const MeshNode& meshNode) const {
        return checked_entry(context_, document_.geometry.nodes, meshNode.index, "nodes");
    }

    /// Returns the node's mesh, opening and validating its primitives on first use.
    const Mesh& meshOf(const MeshNode& meshNode) {
        const int index = nodeOf(meshNode).mesh;
        const tinygltf::Mesh& stored =
            checked_entry(context_, document_.geometry.meshes, index, "meshes");
        std::optional<Mesh>& mesh = meshes_[static_cast<std::size_t>(index)];
        if (mesh) return *mesh;
        mesh = Mesh();
        for (const tinygltf::Primitive& each : stored.primitives) {
            if (!each.attributes.contains("POSITION")) continue;
            const Primitive primitive(context_, document_.geometry, each);
            if (primitive.vertexCount() == 0) continue;
            mesh->primitives.push_back(primitive);
            mesh->vertices += static_cast<double>(primitive.vertexCount());
            mesh->triangles += static_cast<double>(primitive.triangleCount());
            mesh->hasMorphs = mesh->hasMorphs || !each.targets.empty();
            info_.hasColors = info_.hasColors || primitive.hasColors();
            info_.hasFaces = info_.hasFaces || (primitive.kind() != ModelPart::Kind::Points &&
                                                primitive.indexCount() > 0);
        }
        return *mesh;
    }

    /// Removes the values that are outside the requested part of the file. `values[0]` belongs to
    /// point `start`.
    template <class T>
    void trimToPart(std::vector<T>& values, std::uint64_t start) const {
        const auto iteratorAt = [&](std::uint64_t point) {
            return values.begin() + static_cast<std::ptrdiff_t>(std::min<std::uint64_t>(
                                        point - std::min(point, start), values.size()));
        };
        values.erase(iteratorAt(endPoint_), values.end());
        values.erase(values.begin(), iteratorAt(firstPoint_));
    }

    /// Appends the next primitive of the current instance, or advances to the next node.
    void appendNext(PointCloud& cloud) {
        const std::vector<Primitive>& primitives = meshOf(nodes_[node_]).primitives;
        if (step_ == 0) instances_.emplace(context_, document_.geometry, nodes_[node_]);
        if (step_ == primitives.size() * instances_->size()) {
            ++node_;
            step_ = 0;
            return;
        }
        const Primitive& primitive = primitives[step_ % primitives.size()];
        primitive.appendTo(cloud, (*instances_)[step_ / primitives.size()], points_,
                           info_.hasColors);
        points_ += primitive.vertexCount();
        ++step_;
    }

    ReadContext& context_;
    Document document_;
    std::vector<MeshNode> nodes_;
    std::vector<std::optional<Mesh>> meshes_;
    std::size_t node_ = 0;  ///< The index of the current node in `nodes_`.
    std::optional<Instances> instances_;
    std::size_t step_ = 0;          ///< Counts the node's primitives over all its instances.
    std::uint64_t points_ = 0;      ///< The number of points produced so far.
    std::uint64_t firstPoint_ = 0;  ///< The first point of the requested part.
    std::uint64_t endPoint_ = 0;    ///< One past the last point of the requested part.
};

struct GlbChunk {
    std::string content;
    std::string type;
};

/// Reads the next chunk of a GLB file whose header gives a total size of `length` bytes.
GlbChunk read_glb_chunk(ReadContext& context, std::uint64_t length) {
    const std::string start(context.file.read(8));
    if (start.size() < 8)
        context.failTruncated("at byte ", context.file.position(), " of ", length);
    const std::uint64_t size = load<std::uint32_t>(start, 0);
    if (context.file.position() + size > length)
        context.fail("a chunk of ", size, " bytes reaches past the ", length, " of the file");
    std::string content = context.file.readUpTo(size);
    if (content.size() < size)
        context.failTruncated("at byte ", context.file.position(), " of ", length);
    return {std::move(content), start.substr(4)};
}

}  // namespace
}  // namespace gltf

std::unique_ptr<Source> open_glb(ReadContext& context) {
    const std::string_view header = context.file.read(12);
    if (header.size() < 12) context.failTruncated("inside the header");
    const auto version = load<std::uint32_t>(header, 4);
    const auto length = load<std::uint32_t>(header, 8);
    if (version != 2) context.fail("this is GLB ", version, "; save it as glTF 2.0");
    if (context.file.size() && *context.file.size() < length)
        context.failTruncated("at byte ", *context.file.size(), " of ", length);

    const auto [json, type] = gltf::read_glb_chunk(context, length);
    if (type != "JSON") context.fail("the first chunk is not JSON");
    gltf::GlbChunk binary;
    if (context.file.position() + 8 <= length) binary = gltf::read_glb_chunk(context, length);
    if (!binary.type.starts_with("BIN")) binary = {};
    return std::make_unique<gltf::GltfSource>(context,
                                              gltf::load_document(context, json, binary.content));
}

std::unique_ptr<Source> open_gltf(ReadContext& context, TextInput& input) {
    std::string json;
    for (std::string_view part = input.peek(1 << 16); !part.empty(); part = input.peek(1 << 16)) {
        json += part;
        input.skip(part.size());
    }
    return std::make_unique<gltf::GltfSource>(context, gltf::load_document(context, json, {}));
}

}  // namespace stillpoint::detail
