#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include <stillpoint/data/point_cloud.hpp>
#include <stillpoint/export.hpp>

namespace stillpoint {

/// Options for writing a point file. Error messages refer to them by their command-line names.
struct WriteOptions {
    /// For LAS and LAZ: rounds positions to multiples of this step. If unset, the writer chooses a
    /// scale and an offset that lose no digit, and throws if there are none.
    std::optional<double> scale{};
};

/// Writes CSV, binary PLY, LAS or LAZ, if `path` ends in .csv, .ply, .las or .laz. Positions,
/// colours and attributes read back exactly; docs/files.md has the few exceptions for LAS. Only PLY
/// stores triangles, and only LAS and LAZ a coordinate system. The write is atomic: the file
/// appears complete or not at all.
STILLPOINT_API void write_points(const std::filesystem::path& path, const PointCloud& cloud);
/// The same with options. Returns a note for anything that the file does not keep as it was given.
STILLPOINT_API std::vector<std::string> write_points(const std::filesystem::path& path,
                                                     const PointCloud& cloud,
                                                     const WriteOptions& options);

/// A streaming writer for the formats of write_points(). Takes chunks such as a PointReader's. If
/// the writer is destroyed before commit(), the path is left unchanged. Except for CSV, the header
/// depends on all points, so the chunks wait in a temporary file until commit().
class STILLPOINT_API PointWriter {
public:
    /// Throws unless `path` has one of the endings of write_points(), and its folder is writable.
    explicit PointWriter(const std::filesystem::path& path, const WriteOptions& options = {});
    /// A PointWriter can be moved, but not copied.
    PointWriter(PointWriter&&) noexcept = default;
    PointWriter& operator=(PointWriter&&) noexcept = default;

    /// Appends a chunk. Its points must have the same attributes as the first points written, and
    /// must have colours exactly if those did. Triangle indices count from the file's first point.
    void write(const PointCloud& chunk);
    /// Moves the finished file to its path. Nothing can be written after commit() or after a
    /// failure.
    void commit();

    /// After commit(): a note for anything that the file does not keep as it was given.
    [[nodiscard]] const std::vector<std::string>& notes() const;

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
