#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <stillpoint/data/model.hpp>
#include <stillpoint/data/point_cloud.hpp>
#include <stillpoint/export.hpp>

namespace stillpoint {

/// In ReadOptions::attributes, stands for all attributes of a file.
inline constexpr const char* kAllAttributes = "*";
/// In ReadOptions::attributes, stands for the default ones. In LAS and LAZ those are the intensity,
/// the classification and the extra bytes. In other formats they are all attributes.
inline constexpr const char* kDefaultAttributes = "+";

/// Options for reading a point file. Format details that are left unset are detected from the
/// file's content. Error messages refer to the options by their command-line names, such as
/// --skip-bad-rows.
struct ReadOptions {
    /// The meaning of a text file's columns, in one of two forms:
    /// - a name for each column in order, such as {"id", "y", "x", "z", "_"}, where "_" ignores a
    ///   column;
    /// - the columns that hold x, y and optionally z, r, g and b, by header name or by 1-based
    ///   number.
    std::vector<std::string> columns{};
    /// The delimiter of a text file. A space means any run of spaces and tabs.
    std::optional<char> delimiter{};
    std::optional<char> decimal{};  ///< The decimal separator of a text file: '.' or ','.
    /// The character encoding of a text file, by a name that iconv knows, such as "CP1251".
    std::string encoding{};
    /// The number of lines to skip, unparsed, at the top of a text file.
    std::uint64_t skipLines = 0;
    /// The colour channel value that means full brightness, up to 65535. Larger values are clamped.
    std::optional<double> colorMax{};
    /// Whether to skip and count invalid text rows and PLY vertices instead of throwing.
    bool skipBadRows = false;
    /// When a PointReader must copy a pipe to read it twice, a copy of up to this many bytes stays
    /// in memory. A larger copy goes to a temporary file in TMPDIR.
    std::size_t pipeBytesInMemory = 8 << 20;
    /// The attributes to read, in this order, such as {"gps_time"} or {kDefaultAttributes, "nir"}.
    /// A name may differ from the file's in case. Names that the file lacks are passed over, so
    /// that one list serves many files; ReadReport::availableAttributes has the file's own.
    std::vector<std::string> attributes{kDefaultAttributes};
};

/// What a reader found, skipped or assumed.
struct ReadReport {
    /// The number of rows skipped because of ReadOptions::skipBadRows.
    std::uint64_t skippedRows = 0;
    /// The location of the first skipped row, and what is wrong with the row.
    std::string firstSkippedRow{};
    /// Human-readable warnings, such as that a column of text was ignored.
    std::vector<std::string> notes{};
    /// All attributes that ReadOptions::attributes can choose from in this file.
    std::vector<std::string> availableAttributes{};
    /// How many of `availableAttributes`, from the first on, kDefaultAttributes stands for.
    std::size_t defaultAttributes = 0;
    /// For a format that may be compressed: the number of points that the file's header states.
    std::optional<std::uint64_t> statedPoints{};
};

/// Reads a point or mesh file: LAS, LAZ, E57, PTX, PCD, PLY, OBJ, glTF, GLB or delimited text. The
/// format is detected from the content. The path "-" is standard input. If any part of the file
/// cannot be read, throws an Error that names the file and the location. docs/files.md has the
/// details of each format.
[[nodiscard]] STILLPOINT_API PointCloud read_points(const std::filesystem::path& path,
                                                    const ReadOptions& options = {},
                                                    ReadReport* report = nullptr);

/// The point files directly in the folder `path`, sorted by name, or `path` itself if it is not a
/// folder. Files are recognized by their endings. Plain text, such as a .txt or .csv, counts only
/// if its start can be read with `options`. `report` gets a note for each such file, and each
/// folder, that is left out. Throws if no file is found.
[[nodiscard]] STILLPOINT_API std::vector<std::filesystem::path> find_point_files(
    const std::filesystem::path& path, const ReadOptions& options = {},
    ReadReport* report = nullptr);

/// A range of a file's points, as fractions from 0 at the file's start to 1 at its end. If one part
/// ends where another begins, no point is read twice and none is missed.
struct FilePart {
    double begin = 0;  ///< The start of the range: at least 0.
    double end = 1;    ///< The end of the range: from `begin` to 1.
};

/// A streaming reader for the formats of read_points(). Returns chunks of a few megabytes.
///
///     stillpoint::PointReader reader("scan.las");
///     while (std::optional<stillpoint::PointCloud> chunk = reader.next()) use(*chunk);
///
/// To find the colour scale (whether channels go up to 1, 255 or 65535), the reader may read a file
/// twice, which for a pipe means copying it. Setting ReadOptions::colorMax avoids that.
class STILLPOINT_API PointReader {
public:
    /// Opens the file and reads its header.
    explicit PointReader(const std::filesystem::path& path, const ReadOptions& options = {});
    /// Reads only `part` of the file, so that several machines can divide a file between them.
    /// Colours use the colour scale of the whole file. Unless `part` is the whole file, chunks have
    /// no triangles and the file cannot be a pipe. An empty part is a cheap way to call hasFaces().
    PointReader(const std::filesystem::path& path, const ReadOptions& options,
                const FilePart& part);
    /// A PointReader can be moved, but not copied.
    PointReader(PointReader&&) noexcept = default;
    PointReader& operator=(PointReader&&) noexcept = default;

    /// Returns the next chunk, or nullopt after the last. There is at least one chunk, and each
    /// lists all the attributes even if it has no points. Triangle indices count from the file's
    /// first point, and a triangle arrives in the chunk of its last vertex or a later one. Once
    /// next() has thrown, every later call throws the same error.
    [[nodiscard]] std::optional<PointCloud> next();

    /// Whether the file declares faces or, in glTF, lines.
    [[nodiscard]] bool hasFaces() const;
    /// Whether the file's format defines +y as up, as glTF does.
    [[nodiscard]] bool isYUp() const;
    /// Reads the whole file as read_model() does, so that even a pipe can be asked hasFaces()
    /// first. `points`, unless null, receives the result of read_points(). Throws if the reader is
    /// for a part of the file, or if next() or readModel() has been called.
    [[nodiscard]] Model readModel(PointCloud* points = nullptr);

    /// The fraction of the file or part that has been read, from 0 to 1, or nullopt for a pipe.
    [[nodiscard]] std::optional<double> progress() const;
    /// What was skipped or assumed in the chunks read so far.
    [[nodiscard]] const ReadReport& report() const;

private:
    friend struct detail::Access;
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

}  // namespace stillpoint
