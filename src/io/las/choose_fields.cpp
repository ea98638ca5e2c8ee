#include "io/las/choose_fields.hpp"

#include <utility>

#include "common/parallel.hpp"
#include "io/las/las_extra_bytes.hpp"
#include "io/sanitize_text.hpp"

namespace stillpoint::detail::las {
namespace {

std::optional<Field> standard_field(const RecordFormat& format, const std::string& name) {
    const std::vector<Field> fields = standard_fields(format, 4);
    const auto found = std::ranges::find(fields, lower_case(name), &Field::name);
    return found != fields.end() ? std::optional(*found) : std::nullopt;
}

/// `name` cut to `maxBytes`, and not inside a character.
std::string shortened(std::string name, std::size_t maxBytes) {
    while (name.size() > maxBytes || !is_utf8(name)) name.pop_back();
    return name;
}

/// The least and the greatest value, if all are integers that a float holds exactly.
std::optional<std::array<double, 2>> small_integer_range(std::span<const double> values) {
    constexpr std::int32_t kLimit = 1 << 24;
    std::int32_t least = kLimit;
    std::int32_t greatest = -kLimit;
    for (const double value : values) {
        if (!(std::abs(value) <= kLimit)) return std::nullopt;
        const auto integer = static_cast<std::int32_t>(value);
        if (integer != value) return std::nullopt;
        least = std::min(least, integer);
        greatest = std::max(greatest, integer);
    }
    return std::array{static_cast<double>(least), static_cast<double>(greatest)};
}

}  // namespace

FieldChooser::FieldChooser(const Schema& schema)
    // The later formats must state their coordinate system as WKT.
    : hasColors_(schema.hasColors),
      prefersLegacy_(schema.coordinateSystem.wkt.empty() &&
                     !schema.coordinateSystem.geoKeys.empty()) {
    std::set<std::string> taken;
    for (const std::string& name : schema.attributes) {
        Candidates& each = attributes_.emplace_back(Candidates{sanitize_text(name), {}, {}, {}});
        if (taken.insert(lower_case(name)).second) {
            each.legacy = standard_field(kRecordFormats[3], name);
            each.modern = standard_field(kRecordFormats[hasColors_ ? 8 : 6], name);
        }
        using enum ScalarType;
        for (const ScalarType type : {Uint8, Int8, Uint16, Int16, Uint32, Int32, Float, Double})
            each.extra.push_back({"", type});
    }
}

void FieldChooser::inspect(const PointCloud& chunk) {
    const auto inspectAttribute = [&](std::size_t i) {
        const std::span<const double> values = chunk.attributes[i].values;
        const std::optional<std::array<double, 2>> range = small_integer_range(values);
        const auto isTooNarrow = [&](const Field& field) {
            // An unscaled field that holds two small integers holds all integers between them.
            return !field.canStore(range && field.scale == 1 ? *range : values);
        };
        Candidates& each = attributes_[i];
        if (each.legacy && isTooNarrow(*each.legacy)) each.legacy.reset();
        if (each.modern && isTooNarrow(*each.modern)) each.modern.reset();
        std::erase_if(each.extra, isTooNarrow);
    };
    const bool isWorthThreads = Chunks(chunk.positions.size()).count() > 1;
    parallel_for(chunk.attributes.size(), inspectAttribute, isWorthThreads ? 0 : 1);
}

RecordFormat FieldChooser::chooseFormat() const {
    const auto countIn = [&](std::optional<Field> Candidates::*family) {
        return std::ranges::count_if(
            attributes_, [&](const Candidates& each) { return (each.*family).has_value(); });
    };
    const auto has = [&](std::string_view name) {
        return std::ranges::any_of(attributes_, [&](const Candidates& each) {
            return each.modern && each.modern->name == name;
        });
    };
    if (countIn(&Candidates::legacy) + (prefersLegacy_ ? 1 : 0) > countIn(&Candidates::modern))
        return kRecordFormats.at((hasColors_ ? 2U : 0U) + (has("gps_time") ? 1U : 0U));
    return kRecordFormats.at(has("nir") ? 8 : hasColors_ ? 7 : 6);
}

RecordLayout FieldChooser::choose(const SinkContext& context) const {
    RecordLayout layout{chooseFormat()};
    layout.recordSize = layout.format.size;
    UniqueNames unique;
    for (const char* name : {"X", "Y", "Z", "x", "y", "z", "red", "green", "blue"})
        unique.add(name);
    for (const Field& field : standard_fields(layout.format, 4)) unique.add(field.name);

    for (const Candidates& each : attributes_) {
        if (const std::optional<Field>& standard =
                layout.format.isLegacy() ? each.legacy : each.modern) {
            layout.fields.push_back(*standard);
            continue;
        }
        Field field = each.extra.front();
        constexpr std::size_t kSuffixBytes = 4;
        field.name = unique.add(shortened(each.name, kMaxExtraNameBytes));
        if (field.name.size() > kMaxExtraNameBytes)
            field.name = unique.add(shortened(each.name, kMaxExtraNameBytes - kSuffixBytes));
        if (field.name != each.name) {
            context.addNote("attribute ", quoted_excerpt(each.name),
                            " fits no LAS field of that name, and is stored as ",
                            quoted_excerpt(field.name));
        }
        field.offset = std::exchange(layout.recordSize, layout.recordSize + size_of(field.type));
        layout.fields.push_back(field);
        layout.extraFields.push_back(field);
    }
    if (layout.extraFields.size() > kMaxExtraFields) {
        fail(ErrorCode::InvalidArgument, context.name, ": LAS holds at most ", kMaxExtraFields,
             " extra attributes, not ", layout.extraFields.size(),
             "; choose some with --attributes, or write PLY");
    }
    return layout;
}

}  // namespace stillpoint::detail::las
