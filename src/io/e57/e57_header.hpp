#pragma once

// What the XML section of an E57 file says about its scans.

#include <glm/mat3x3.hpp>

#include "io/e57/e57_pages.hpp"

namespace stillpoint::detail::e57 {

/// The most fields that a scan may have, and the most attributes that all scans may have together.
constexpr std::size_t kMaxFields = 256;

/// The values of a colour channel or an intensity that stand for none and for full.
struct Limits {
    double min = 0;
    double max = 1;

    [[nodiscard]] double normalize(double value) const { return (value - min) / (max - min); }
};

/// One value of each record of a scan. Each field is stored in a bytestream of its own.
struct Field {
    enum class Type { Integer, Float, String };

    std::string name;
    Type type = Type::Integer;
    unsigned bits = 0;  ///< The width of a stored value: 0 for a constant, and for a string.
    /// An integer's value is (stored + minimum) * scale + offset.
    std::int64_t minimum = 0;
    double scale = 1;
    double offset = 0;
    /// The scan's colour or intensity limits for this field, or else the field's own range, if
    /// either is narrower than that of a number type.
    std::optional<Limits> limits;
};

/// A rigid transform from a scan's coordinates to the file's.
struct Pose {
    glm::dmat3 rotation{1};
    glm::dvec3 translation{0};
};

struct Scan {
    std::string label;  ///< How messages name the scan, as in: scan 2 ("Hall").
    std::vector<Field> fields;
    std::optional<Pose> pose;
    std::uint64_t recordCount = 0;
    std::uint64_t sectionOffset = 0;  ///< The physical offset of the records' binary section.
};

struct Header {
    std::vector<Scan> scans;
    /// The coordinate reference system, usually as WKT, or empty. It is not sanitized.
    std::string coordinateMetadata;
};

Header read_header(ReadContext& context, PagedFile& file);

}  // namespace stillpoint::detail::e57
