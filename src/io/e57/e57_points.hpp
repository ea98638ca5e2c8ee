#pragma once

#include <array>

#include "io/e57/e57_header.hpp"

namespace stillpoint::detail::e57 {

/// Turns the records of one scan into points in the file's coordinates.
class PointConverter {
public:
    /// Finds the scan's standard fields. Throws if it has no coordinates.
    PointConverter(const ReadContext& context, const Scan& scan);

    [[nodiscard]] bool hasColors() const { return color_.has_value(); }
    /// The names of the numeric fields that are not coordinates, colours or flags for those.
    [[nodiscard]] std::vector<std::string> attributeFields() const;

    /// Fills `cloud` with the valid points among `columns`, which come from RecordReader.
    /// `fieldNames` has the name of the field for each of the cloud's attributes.
    void convert(const std::vector<std::vector<double>>& columns,
                 const std::vector<std::string>& fieldNames, bool withColors,
                 PointCloud& cloud) const;

private:
    using Columns = std::vector<std::vector<double>>;
    using Triple = std::array<std::size_t, 3>;
    using Records = std::vector<std::size_t>;

    [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;
    [[nodiscard]] std::optional<Triple> find(const std::array<std::string_view, 3>& names) const;

    /// Returns the indices of the records whose positions were added.
    Records addPositions(const Columns& columns, std::vector<glm::dvec3>& positions) const;
    [[nodiscard]] std::vector<Color> colors(const Columns& columns, const Records& records) const;
    [[nodiscard]] std::vector<double> attribute(const Columns& columns, const Records& records,
                                                std::string_view name) const;

    const Scan* scan_;
    std::optional<double> colorMax_;
    bool isSpherical_ = false;
    Triple position_{};
    std::optional<Triple> color_;
};

}  // namespace stillpoint::detail::e57
