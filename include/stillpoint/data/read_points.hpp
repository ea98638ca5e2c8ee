#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <stillpoint/data/point_cloud.hpp>
#include <stillpoint/export.hpp>

namespace stillpoint {

/// What a file does not say about itself. Each is found from the content unless it is given here.
/// Error messages call these by their names in the program, such as --skip-bad-rows.
struct ReadOptions {
    /// For text, one of: a name for each column in order, such as {"id", "y", "x", "z", "_"}, where
    /// "_" leaves a column out; or which columns hold x, y and optionally z, r, g and b, by their
    /// names in the header or their numbers from 1.
    std::vector<std::string> columns{};
    std::optional<char> delimiter{};  ///< For text. A space means runs of spaces and tabs.
    std::optional<char> decimal{};    ///< For text: '.' or ','.
    std::string encoding{};           ///< For text: a name that iconv knows, such as "CP1251".
    std::uint64_t skipLines = 0;      ///< For text: lines at the top to pass over unread.
    /// The value of a colour channel at its brightest, up to 65535. Greater ones count as that.
    std::optional<double> colorMax{};
    /// Drops and counts the rows of text, and the vertices of PLY, that would be errors.
    bool skipBadRows = false;
    /// If a PointReader must copy a pipe, it keeps up to this much in memory, and more in TMPDIR.
    std::size_t pipeBytesInMemory = 8 << 20;
};

/// What reading left out or assumed.
struct ReadReport {
    std::uint64_t skippedRows = 0;     ///< Dropped because of ReadOptions::skipBadRows.
    std::string firstSkippedRow{};     ///< Its place, and what is wrong with it.
    std::vector<std::string> notes{};  ///< For people to read, such as a column of text left out.
};

/// Reads text, PLY, glTF, GLB or LAS, told apart by content. The path "-" is standard input.
/// Throws an Error that names the file and the place if any part of it cannot be read.
/// docs/files.md has the details of each format.
[[nodiscard]] STILLPOINT_API PointCloud read_points(const std::filesystem::path& path,
                                                    const ReadOptions& options = {},
                                                    ReadReport* report = nullptr);

/// A stretch of a file's points, from 0 at its start to 1 at its end. Parts that meet at the same
/// number share no point and miss none.
struct FilePart {
    double begin = 0;  ///< At least 0.
    double end = 1;    ///< From `begin` to 1.
};

/// Reads what read_points() reads, in chunks of a few megabytes.
///
///     stillpoint::PointReader reader("scan.las");
///     while (std::optional<stillpoint::PointCloud> chunk = reader.next()) use(*chunk);
///
/// To find the scale of its colours, a file may be read twice, and a pipe copied.
/// ReadOptions::colorMax avoids that.
class STILLPOINT_API PointReader {
public:
    /// Opens the file and reads its header.
    explicit PointReader(const std::filesystem::path& path, const ReadOptions& options = {});
    /// Reads only a part, so that machines can share a file out. Its colours are on the scale of
    /// the whole file. Unless it is the whole, it has no triangles, and the file cannot be a pipe.
    PointReader(const std::filesystem::path& path, const ReadOptions& options,
                const FilePart& part);
    /// It can be moved, but not copied.
    PointReader(PointReader&&) noexcept = default;
    PointReader& operator=(PointReader&&) noexcept = default;

    /// The next chunk, or nothing after the last. There is at least one, and each names all the
    /// attributes even if it has no points. Triangles count points from the start of the file, and
    /// come with their last point or after it. Once this has thrown, it throws the same again.
    [[nodiscard]] std::optional<PointCloud> next();

    /// The share of the file, or the part, that has been read, from 0 to 1, or nothing for a pipe.
    [[nodiscard]] std::optional<double> progress() const;
    /// For the chunks so far.
    [[nodiscard]] const ReadReport& report() const;

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
