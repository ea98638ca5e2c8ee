#pragma once

#include <filesystem>
#include <memory>

#include <stillpoint/data/point_cloud.hpp>
#include <stillpoint/export.hpp>

namespace stillpoint {

/// Writes CSV or binary PLY, as `path` ends in .csv or .ply. Positions, colours and attributes read
/// back exactly. Only PLY holds triangles. The file appears whole or not at all.
STILLPOINT_API void write_points(const std::filesystem::path& path, const PointCloud& cloud);

/// Writes what write_points() writes, from chunks such as those of a PointReader. Destroyed before
/// commit(), it leaves the path as it was. PLY begins with its counts, so its chunks wait in a
/// temporary file.
class STILLPOINT_API PointWriter {
public:
    /// Throws if the name has another ending, or its folder cannot be written to.
    explicit PointWriter(const std::filesystem::path& path);
    /// It can be moved, but not copied.
    PointWriter(PointWriter&&) noexcept = default;
    PointWriter& operator=(PointWriter&&) noexcept = default;

    /// Appends points, which must have the attributes of the first ones, and colours if those do.
    /// Triangles count points from the start of the file.
    void write(const PointCloud& chunk);
    /// Puts the file in its place. Nothing can be written after that, or after a failure.
    void commit();

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
