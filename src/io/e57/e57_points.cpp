#include "io/e57/e57_points.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace stillpoint::detail::e57 {
namespace {

using FieldNames = std::array<std::string_view, 3>;
constexpr FieldNames kCartesianFields{"cartesianX", "cartesianY", "cartesianZ"};
constexpr FieldNames kSphericalFields{"sphericalRange", "sphericalAzimuth", "sphericalElevation"};
constexpr FieldNames kColorFields{"colorRed", "colorGreen", "colorBlue"};
/// In each of these, any value but 0 means that the record's value is not valid.
constexpr std::array<std::string_view, 5> kInvalidFlags{"cartesianInvalidState",
                                                        "sphericalInvalidState", "isColorInvalid",
                                                        "isIntensityInvalid", "isTimeStampInvalid"};

/// The azimuth turns from +x towards +y, and the elevation from that plane towards +z.
glm::dvec3 from_spherical(double range, double azimuth, double elevation) {
    const double horizontal = range * std::cos(elevation);
    return {horizontal * std::cos(azimuth), horizontal * std::sin(azimuth),
            range * std::sin(elevation)};
}

/// Clamps `fraction` to [0, 1], where NaN counts as 0, and rounds it to 8 bits.
std::uint8_t to_channel(double fraction) {
    return static_cast<std::uint8_t>(fraction > 0 ? std::min(fraction, 1.0) * 255 + 0.5 : 0);
}

}  // namespace

PointConverter::PointConverter(const ReadContext& context, const Scan& scan)
    : scan_(&scan), colorMax_(context.options.colorMax), color_(find(kColorFields)) {
    std::optional<Triple> position = find(kCartesianFields);
    isSpherical_ = !position;
    if (isSpherical_) position = find(kSphericalFields);
    if (!position) {
        context.fail(scan.label, " has neither ", listed(kCartesianFields), " nor ",
                     listed(kSphericalFields), kExportAgain);
    }
    position_ = *position;
}

std::optional<std::size_t> PointConverter::find(std::string_view name) const {
    const auto found = std::ranges::find(scan_->fields, name, &Field::name);
    if (found == scan_->fields.end() || found->type == Field::Type::String) return std::nullopt;
    return static_cast<std::size_t>(found - scan_->fields.begin());
}

std::optional<PointConverter::Triple> PointConverter::find(const FieldNames& names) const {
    Triple fields{};
    for (std::size_t i = 0; i < 3; ++i) {
        const std::optional<std::size_t> field = find(names[i]);
        if (!field) return std::nullopt;
        fields[i] = *field;
    }
    return fields;
}

std::vector<std::string> PointConverter::attributeFields() const {
    std::vector<std::string> names;
    for (const Field& field : scan_->fields) {
        const auto isAmong = [&](const auto& list) {
            return std::ranges::count(list, field.name) > 0;
        };
        if (field.type == Field::Type::String || isAmong(kCartesianFields) ||
            isAmong(kSphericalFields) || isAmong(kInvalidFlags) ||
            (color_ && isAmong(kColorFields)))
            continue;
        names.push_back(field.name);
    }
    return names;
}

void PointConverter::convert(const Columns& columns, const std::vector<std::string>& fieldNames,
                             bool withColors, PointCloud& cloud) const {
    const Records records = addPositions(columns, cloud.positions);
    if (withColors) cloud.colors = colors(columns, records);
    for (std::size_t i = 0; i < fieldNames.size(); ++i)
        cloud.attributes[i].values = attribute(columns, records, fieldNames[i]);
}

PointConverter::Records PointConverter::addPositions(const Columns& columns,
                                                     std::vector<glm::dvec3>& positions) const {
    const auto invalid = find(isSpherical_ ? "sphericalInvalidState" : "cartesianInvalidState");
    const std::size_t count = columns[position_[0]].size();
    Records records;
    records.reserve(count);
    positions.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
        if (invalid && columns[*invalid][i] != 0) continue;
        glm::dvec3 p(columns[position_[0]][i], columns[position_[1]][i], columns[position_[2]][i]);
        if (isSpherical_) p = from_spherical(p[0], p[1], p[2]);
        if (scan_->pose) p = scan_->pose->rotation * p + scan_->pose->translation;
        if (!std::isfinite(p.x) || !std::isfinite(p.y) || !std::isfinite(p.z)) continue;
        positions.push_back(p);
        records.push_back(i);
    }
    return records;
}

std::vector<Color> PointConverter::colors(const Columns& columns, const Records& records) const {
    std::vector<Color> result(records.size(), Color{255, 255, 255});
    if (!color_) return result;
    const Triple& fields = *color_;
    std::array<Limits, 3> limits;
    for (std::size_t c = 0; c < 3; ++c) {
        const Field& field = scan_->fields[fields[c]];
        const Limits usual{0, field.type == Field::Type::Float ? 1.0 : 255.0};
        limits[c] = colorMax_ ? Limits{0, *colorMax_} : field.limits.value_or(usual);
    }
    const std::optional<std::size_t> invalid = find("isColorInvalid");
    for (std::size_t i = 0; i < records.size(); ++i) {
        if (invalid && columns[*invalid][records[i]] != 0) continue;
        const auto channel = [&](std::size_t c) {
            return to_channel(limits[c].normalize(columns[fields[c]][records[i]]));
        };
        result[i] = {channel(0), channel(1), channel(2)};
    }
    return result;
}

std::vector<double> PointConverter::attribute(const Columns& columns, const Records& records,
                                              std::string_view name) const {
    std::vector<double> values(records.size(), std::numeric_limits<double>::quiet_NaN());
    const std::optional<std::size_t> field = find(name);
    if (!field) return values;
    Limits limits;
    std::optional<std::size_t> invalid;
    if (name == "timeStamp") invalid = find("isTimeStampInvalid");
    if (name == "intensity") {
        invalid = find("isIntensityInvalid");
        limits = scan_->fields[*field].limits.value_or(limits);
    }
    for (std::size_t i = 0; i < records.size(); ++i) {
        if (invalid && columns[*invalid][records[i]] != 0) continue;
        values[i] = limits.normalize(columns[*field][records[i]]);
    }
    return values;
}

}  // namespace stillpoint::detail::e57
