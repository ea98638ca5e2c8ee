// The reader for ASCII and binary PLY (Greg Turk, "The PLY Polygon File Format", 1994).

#include <cmath>
#include <utility>

#include "io/column_roles.hpp"
#include "io/ply/ply_records.hpp"
#include "io/ply/splat_colors.hpp"
#include "io/sanitize_text.hpp"

namespace stillpoint::detail {
namespace ply {
namespace {

constexpr std::size_t kChunkValues = 1 << 19;

const Element& vertex_element(const ReadContext& context, const Header& header) {
    const auto holdsVertices = [](const Element& element) {
        return element.name == "vertex" || element.name == "vertices";
    };
    const auto count = std::ranges::count_if(header.elements, holdsVertices);
    if (count != 1)
        context.fail("the header has ", count, " elements named \"vertex\", and needs one");
    return *std::ranges::find_if(header.elements, holdsVertices);
}

std::vector<Role> vertex_roles(const ReadContext& context, const Element& vertices) {
    std::vector<std::string> names;
    for (const Property& property : vertices.properties)
        names.push_back(property.lengthType ? "" : property.name);
    RoleAssignment named = assign_roles(names);
    if (named.duplicate)
        context.fail("a vertex has the property ", quoted_excerpt(names[*named.duplicate]),
                     " twice");
    if (!named.hasPosition())
        context.fail("a vertex has no property named \"", named.has(Role::X) ? "y" : "x", "\"");
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (names[i].empty()) named.roles[i] = Role::Ignored;
    }
    return named.roles;
}

/// The index of the list property that holds vertex indices, if `element` holds faces or strips.
std::optional<std::size_t> vertex_index_property(const Element& element) {
    if (element.name != "face" && element.name != "faces" && element.name != "tristrips")
        return std::nullopt;
    const auto found = std::ranges::find_if(element.properties, [](const Property& property) {
        return property.lengthType && lower_case(property.name).starts_with("vertex_ind");
    });
    if (found == element.properties.end()) return std::nullopt;
    return static_cast<std::size_t>(found - element.properties.begin());
}

bool has_faces(const Header& header) {
    return std::ranges::any_of(header.elements, [](const Element& element) {
        return element.count > 0 && vertex_index_property(element);
    });
}

template <class T>
void copy_component(const std::vector<double>& column, int component,
                    std::vector<glm::vec<3, T>>& vectors) {
    for (std::size_t i = 0; i < vectors.size(); ++i)
        vectors[i][component] = static_cast<T>(column[i]);
}

class PlySource : public Source {
public:
    PlySource(ReadContext& context, TextInput input)
        : context_(context),
          input_(std::move(input)),
          header_(read_header(context, input_)),
          vertices_(vertex_element(context, header_)),
          roles_(vertex_roles(context, vertices_)),
          records_(context, input_, header_.byteOrder),
          outputsTriangles_(context.isWhole() && has_faces(header_)) {
        UniqueNames unique;
        info_.hasFaces = has_faces(header_);
        info_.scaleIsKnown = header_.byteOrder.has_value();
        for (std::size_t i = 0; i < roles_.size(); ++i) {
            const Property& property = vertices_.properties[i];
            if (is_attribute(roles_[i])) info_.attributes.push_back(unique.add(property.name));
            if (!is_color(roles_[i])) continue;
            info_.hasColors = true;
            if (property.type != ScalarType::Uint8) info_.scaleIsKnown = false;
            if (is_floating(property.type)) minScale_ = ChannelScale::UnitRange;
        }
        isSplats_ = !info_.hasColors && has_splat_colors(info_.attributes);
        if (isSplats_) info_.hasColors = info_.scaleIsKnown = true;
        if (context.file.size()) info_.expectedPoints = vertices_.count;
    }

    std::optional<Chunk> next() override {
        const bool isPastVertices = &vertices_ < header_.elements.data() + elementIndex_;
        if (isPastVertices && context_.part.end < 1) return std::nullopt;
        if (elementIndex_ == header_.elements.size()) {
            records_.requireEnd();
            return std::nullopt;
        }
        const Element& element = header_.elements[elementIndex_];
        const auto [first, count] = &element == &vertices_
                                        ? context_.partRange(element.count)
                                        : std::pair(std::uint64_t{0}, element.count);
        if (recordIndex_ < first) {
            records_.skip(element, first);
            recordIndex_ = first;
        }
        const std::size_t width = element.properties.size();
        const std::uint64_t end =
            width == 0 ? 0
                       : recordIndex_ +
                             std::min<std::uint64_t>(count - recordIndex_, kChunkValues / width);
        Chunk chunk{empty_cloud(info_.attributes)};
        if (&element == &vertices_) {
            if (!readVerticesByColumn(end, chunk)) readVerticesByRecord(end, chunk);
            if (isSplats_) chunk.setColors({splat_colors(chunk.cloud), ChannelScale::EightBit});
        } else {
            readOtherElement(element, end);
        }
        if (width == 0 || recordIndex_ == count) {
            ++elementIndex_;
            recordIndex_ = 0;
        }
        if (&vertices_ < header_.elements.data() + elementIndex_)
            chunk.cloud.triangles = takeTriangles();
        return chunk;
    }

private:
    /// The fast path: reads the vertices up to `end` one property at a time. Returns false without
    /// consuming anything unless they are all fixed-size binary records with valid values.
    bool readVerticesByColumn(std::uint64_t end, Chunk& chunk) {
        const std::size_t count = end - recordIndex_;
        std::vector<std::vector<double>> columns = records_.peekColumns(vertices_, count);
        for (std::size_t i = 0; i < columns.size(); ++i) {
            if (!std::ranges::all_of(columns[i],
                                     [&](double value) { return is_valid_for(roles_[i], value); }))
                return false;
        }
        if (columns.empty()) return false;
        records_.skip(vertices_, count);
        recordIndex_ = end;

        chunk.cloud.positions.resize(count, glm::dvec3(0));
        std::vector<glm::vec3> channels(info_.hasColors ? count : 0);
        auto attribute = chunk.cloud.attributes.begin();
        for (std::size_t i = 0; i < columns.size(); ++i) {
            const int component = static_cast<int>(roles_[i]) % 3;
            if (is_coordinate(roles_[i]))
                copy_component(columns[i], component, chunk.cloud.positions);
            if (is_color(roles_[i])) copy_component(columns[i], component, channels);
            if (is_attribute(roles_[i])) (attribute++)->values = std::move(columns[i]);
        }
        chunk.setColors(to_colors(channels, minScale_, context_.options.colorMax));
        return true;
    }

    void readVerticesByRecord(std::uint64_t end, Chunk& chunk) {
        std::vector<glm::vec3> channels;
        for (; recordIndex_ < end; ++recordIndex_) {
            const Record& record = records_.read(vertices_, recordIndex_, std::nullopt);
            if (const std::string error =
                    record.error.empty() ? describeBadValue(record) : record.error;
                !error.empty()) {
                context_.skipBadRowsOrFail(records_.location() + error);
                if (outputsTriangles_) skippedVertices_.push_back(recordIndex_);
                continue;
            }
            std::array<double, kRoleNames.size()> values{};
            auto attribute = chunk.cloud.attributes.begin();
            for (std::size_t i = 0; i < roles_.size(); ++i) {
                if (roles_[i] < Role::Number) {
                    values.at(static_cast<std::size_t>(roles_[i])) = record.scalars[i];
                } else if (roles_[i] != Role::Ignored) {
                    (attribute++)->values.push_back(record.scalars[i]);
                }
            }
            chunk.cloud.positions.emplace_back(values[0], values[1], values[2]);
            if (info_.hasColors) channels.emplace_back(values[3], values[4], values[5]);
        }
        chunk.setColors(to_colors(channels, minScale_, context_.options.colorMax));
    }

    [[nodiscard]] std::string describeBadValue(const Record& vertex) const {
        for (std::size_t i = 0; i < roles_.size(); ++i) {
            if (is_valid_for(roles_[i], vertex.scalars[i])) continue;
            return concat(quoted_excerpt(vertices_.properties[i].name), " holds ",
                          vertex.scalars[i], ", not ", describe_valid_values(roles_[i]));
        }
        return {};
    }

    void readOtherElement(const Element& element, std::uint64_t end) {
        const std::optional<std::size_t> corners = vertex_index_property(element);
        for (; recordIndex_ < end; ++recordIndex_) {
            const Record& record = records_.read(element, recordIndex_, corners);
            if (!record.error.empty()) records_.failAtRecord(record.error);
            element.name == "tristrips" ? addStrips(record.list) : addFan(record.list);
        }
    }

    /// Triangulates a polygon as a fan around its first vertex.
    void addFan(std::span<const double> corners) {
        for (std::size_t i = 2; i < corners.size(); ++i)
            addTriangle(corners[0], corners[i - 1], corners[i]);
    }

    /// Converts triangle strips to triangles. An index of -1 restarts the strip.
    void addStrips(std::span<const double> corners) {
        for (std::size_t i = 0, length = 0; i < corners.size(); ++i) {
            length = corners[i] == -1 ? 0 : length + 1;
            const std::size_t parity = length % 2;
            if (length >= 3)
                addTriangle(corners[i - 1 - parity], corners[i - 2 + parity], corners[i]);
        }
    }

    void addTriangle(double a, double b, double c) {
        for (const double corner : {a, b, c}) {
            const double end = std::min(static_cast<double>(vertices_.count), 0x1p32);
            if (corner >= 0 && corner < end && corner == std::floor(corner)) continue;
            records_.failAtRecord(concat("the face uses vertex ", corner, ", but there are ",
                                         vertices_.count, ", counted from 0"));
        }
        triangles_.emplace_back(a, b, c);
    }

    /// Removes and returns the pending triangles. Drops those that use a skipped vertex, and
    /// renumbers the rest to match the vertices that were kept.
    std::vector<glm::uvec3> takeTriangles() {
        std::vector<glm::uvec3> kept;
        for (glm::uvec3 triangle : std::exchange(triangles_, {})) {
            bool isWhole = true;
            for (int i = 0; i < 3; ++i) {
                const auto later = std::ranges::lower_bound(skippedVertices_, triangle[i]);
                isWhole = isWhole && (later == skippedVertices_.end() || *later != triangle[i]);
                triangle[i] -= static_cast<unsigned>(later - skippedVertices_.begin());
            }
            if (isWhole) kept.push_back(triangle);
        }
        return kept;
    }

    ReadContext& context_;
    TextInput input_;
    Header header_;
    const Element& vertices_;
    std::vector<Role> roles_;
    RecordReader records_;
    bool outputsTriangles_;
    bool isSplats_ = false;  ///< Whether the colours come from Gaussian splats' coefficients.
    ChannelScale minScale_ = ChannelScale::EightBit;
    std::size_t elementIndex_ = 0;   ///< The element being read.
    std::uint64_t recordIndex_ = 0;  ///< The next record of that element.
    /// Sorted indices, recorded only to renumber triangles.
    std::vector<std::uint64_t> skippedVertices_;
    /// Pending triangles. Faces that precede the vertices in the file wait here.
    std::vector<glm::uvec3> triangles_;
};

}  // namespace
}  // namespace ply

std::unique_ptr<Source> open_ply(ReadContext& context, TextInput input) {
    return std::make_unique<ply::PlySource>(context, std::move(input));
}

}  // namespace stillpoint::detail
