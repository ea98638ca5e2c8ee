// The reader for PCD (Point Cloud Library, "The PCD (Point Cloud Data) file format", version 0.7).

#include "io/column_roles.hpp"
#include "io/pcd/pcd_records.hpp"
#include "io/sanitize_text.hpp"

namespace stillpoint::detail {
namespace pcd {
namespace {

constexpr std::size_t kChunkBytes = 1 << 21;

Color unpack_color(double packed) {
    const auto bits = static_cast<std::uint32_t>(packed);
    return {static_cast<std::uint8_t>(bits >> 16U), static_cast<std::uint8_t>(bits >> 8U),
            static_cast<std::uint8_t>(bits)};
}

class PcdSource : public Source {
public:
    PcdSource(ReadContext& context, TextInput input)
        : context_(context), input_(std::move(input)), header_(read_header(context, input_)) {
        nameColumns();
        assignRoles();
        records_ = openRecords();
        info_.statedPoints = header_.points;
        std::tie(nextPoint_, endPoint_) = context.partRange(header_.points);
        // The count is not confirmed yet, so the file's size bounds what is reserved.
        info_.expectedPoints =
            std::min(header_.points, context.file.size().value_or(0) / (2 * names_.size()));
    }

    std::optional<Chunk> next() override {
        if (nextPoint_ == endPoint_) {
            const bool readLastPoint = header_.points == 0 || hasRead_;
            if (context_.part.end == 1 && readLastPoint) records_->requireEnd();
            return std::nullopt;
        }
        const std::uint64_t count =
            std::min<std::uint64_t>(endPoint_ - nextPoint_, kChunkBytes / (8 * valuesPerPoint_));
        Columns columns(names_.size());
        for (std::vector<double>& column : columns) column.reserve(count);
        records_->read(nextPoint_, nextPoint_ + count, columns);
        Chunk chunk = toChunk(columns);
        nextPoint_ += count;
        hasRead_ = true;
        return chunk;
    }

private:
    /// The values of a field with several are named "field_0", "field_1" and so on.
    void nameColumns() {
        constexpr std::size_t kMaxNameBytes = 256;
        for (const Field& field : header_.fields) {
            valuesPerPoint_ += field.count;
            if (field.isPadding()) continue;
            if (field.isPackedColor() && !packedColor_) packedColor_ = names_.size();
            const std::string name = field.name.substr(0, kMaxNameBytes);
            for (std::size_t i = 0; i < field.count; ++i) {
                names_.push_back(field.count == 1 ? name : concat(name, "_", i));
                types_.push_back(field.type);
            }
        }
    }

    void assignRoles() {
        const RoleAssignment assigned = assign_roles(names_);
        if (assigned.duplicate) {
            context_.fail("FIELDS has ", quoted_excerpt(names_[*assigned.duplicate]),
                          " twice; rename one");
        }
        if (!assigned.hasPosition()) {
            context_.fail("FIELDS has no \"", assigned.has(Role::X) ? "y" : "x",
                          "\" with a COUNT of 1; save the cloud with its coordinates");
        }
        roles_ = assigned.roles;
        UniqueNames unique;
        for (std::size_t i = 0; i < roles_.size(); ++i) {
            if (packedColor_ && is_color(roles_[i])) roles_[i] = Role::Number;
            if (packedColor_ == i) roles_[i] = Role::Ignored;
            if (is_attribute(roles_[i])) info_.attributes.push_back(unique.add(names_[i]));
            if (!is_color(roles_[i])) continue;
            hasChannels_ = true;
            if (is_floating(types_[i])) minScale_ = ChannelScale::UnitRange;
        }
        info_.hasColors = packedColor_ || hasChannels_;
        info_.scaleIsKnown = !hasChannels_;
    }

    std::unique_ptr<RecordReader> openRecords() {
        if (header_.encoding == Encoding::Ascii) return ascii_records(context_, header_, input_);
        if (input_.isTranscoded()) {
            context_.fail(
                "its data is binary, but it was saved as UTF-16 or UTF-32; use the original");
        }
        return header_.encoding == Encoding::Binary ? binary_records(context_, header_)
                                                    : compressed_records(context_, header_);
    }

    /// Leaves out the points with a coordinate that is not finite, which PCL uses for "no return".
    Chunk toChunk(const Columns& columns) {
        Chunk chunk{empty_cloud(info_.attributes)};
        std::vector<glm::vec3> channels;
        for (std::size_t point = 0; point < columns[0].size(); ++point) {
            std::array<double, kRoleNames.size()> values{};
            for (std::size_t i = 0; i < roles_.size(); ++i) {
                if (roles_[i] < Role::Number)
                    values[static_cast<std::size_t>(roles_[i])] = columns[i][point];
            }
            const auto [x, y, z, r, g, b] = values;
            if (!std::isfinite(x) || !std::isfinite(y) || !std::isfinite(z)) continue;
            if (!is_valid_channel(r) || !is_valid_channel(g) || !is_valid_channel(b)) {
                context_.skipBadRowsOrFail(concat(": the point at ", glm::dvec3(x, y, z), " has ",
                                                  glm::dvec3(r, g, b), ", not ",
                                                  describe_valid_values(Role::Red)));
                continue;
            }
            chunk.cloud.positions.emplace_back(x, y, z);
            if (hasChannels_) channels.emplace_back(r, g, b);
            if (packedColor_)
                chunk.cloud.colors.push_back(unpack_color(columns[*packedColor_][point]));
            auto attribute = chunk.cloud.attributes.begin();
            for (std::size_t i = 0; i < roles_.size(); ++i) {
                if (is_attribute(roles_[i])) (attribute++)->values.push_back(columns[i][point]);
            }
        }
        if (packedColor_) chunk.scale = ChannelScale::EightBit;
        if (hasChannels_)
            chunk.setColors(to_colors(channels, minScale_, context_.options.colorMax));
        return chunk;
    }

    ReadContext& context_;
    TextInput input_;
    Header header_;
    std::size_t valuesPerPoint_ = 0;  ///< With padding.
    std::vector<std::string> names_;  ///< For each column, as are `types_` and `roles_`.
    std::vector<ScalarType> types_;
    std::vector<Role> roles_;
    std::optional<std::size_t> packedColor_;  ///< The column of the packed colour.
    bool hasChannels_ = false;                ///< Whether the colour is in three columns.
    ChannelScale minScale_ = ChannelScale::EightBit;
    std::unique_ptr<RecordReader> records_;
    std::uint64_t nextPoint_ = 0;
    std::uint64_t endPoint_ = 0;
    bool hasRead_ = false;
};

}  // namespace
}  // namespace pcd

std::unique_ptr<Source> open_pcd(ReadContext& context, TextInput input) {
    return std::make_unique<pcd::PcdSource>(context, std::move(input));
}

}  // namespace stillpoint::detail
