#pragma once

#include <memory>
#include <optional>
#include <set>

#include <stillpoint/data/read_points.hpp>

#include "common/input_file.hpp"
#include "common/text.hpp"
#include "io/color_scale.hpp"

namespace stillpoint::detail {

/// The state that all readers share while reading one file: the input, the options and the report.
/// Also throws errors that start with the file's name.
struct ReadContext {
    /// Opens the file. Throws if `readOptions` are invalid.
    ReadContext(const std::filesystem::path& filePath, ReadOptions readOptions,
                const FilePart& filePart = {});

    /// Throws ErrorCode::InvalidFile with the message "file: parts".
    template <class... Parts>
    [[noreturn]] void fail(const Parts&... parts) const {
        detail::fail(ErrorCode::InvalidFile, file.name(), ": ", parts...);
    }

    /// Throws ErrorCode::InvalidFile with the message "file:line: parts".
    template <class... Parts>
    [[noreturn]] void failAtLine(std::uint64_t line, const Parts&... parts) const {
        detail::fail(ErrorCode::InvalidFile, file.name(), ":", line, ": ", parts...);
    }

    /// Throws ErrorCode::InvalidFile for a truncated file. `where` completes "it ends ...".
    template <class... Parts>
    [[noreturn]] void failTruncated(const Parts&... where) const {
        fail("the file is truncated: it ends ", where..., "; copy or download it again");
    }

    /// Adds a warning to ReadReport::notes.
    template <class... Parts>
    void addNote(const Parts&... parts) {
        report.notes.push_back(concat(file.name(), ": ", parts...));
    }

    /// Adds a warning that consists of `error` and its `consequence`, unless the report has it.
    void addErrorAsNote(const Error& error, std::string_view consequence) {
        const std::string note = concat(error.what(), "; ", consequence);
        if (errorNotes.insert(note).second) report.notes.push_back(note);
    }

    /// Reports `count` bad rows as skipped if ReadOptions::skipBadRows is set, and otherwise
    /// throws. `firstError` describes the first of them, in a form that can follow the file's
    /// name: ":12: cause".
    void skipBadRowsOrFail(std::string_view firstError, std::uint64_t count = 1);

    [[nodiscard]] bool isWhole() const { return part.begin == 0 && part.end == 1; }

    /// Maps `part` to a half-open range [first, end) of `total` items, such as points or bytes.
    [[nodiscard]] std::pair<std::uint64_t, std::uint64_t> partRange(std::uint64_t total) const;

    std::filesystem::path path;
    InputFile file;
    ReadOptions options;
    ReadReport report;
    std::set<std::string> errorNotes;  ///< The notes from addErrorAsNote().
    /// The part of the file to read. Only a reader whose part reaches the end of the file checks
    /// for a wrong count or trailing data there.
    FilePart part;
};

/// A run of consecutive points from a file. The colours were converted with `scale`, and may still
/// need rescale() once the whole file's scale is known.
struct Chunk {
    PointCloud cloud;
    ChannelScale scale = ChannelScale::AllZero;
    bool isRounded = false;  ///< See ScaledColors::isRounded.

    void setColors(ScaledColors scaled) {
        cloud.colors = std::move(scaled.colors);
        scale = scaled.scale;
        isRounded = scaled.isRounded;
    }
};

/// What a reader knows from the start of a file, such as its header.
struct SourceInfo {
    std::vector<std::string> attributes;
    /// Set only by a reader that applies ReadOptions::attributes itself: all that it could read.
    std::vector<std::string> availableAttributes;
    std::size_t defaultAttributes = 0;  ///< See ReadReport::defaultAttributes.
    /// What the file holds that no chunk does, as phrases such as "its waveforms".
    std::vector<std::string> unreadParts;
    CoordinateSystem coordinateSystem;
    std::optional<PositionGrid> grid;
    std::optional<std::uint64_t> statedPoints;  ///< See ReadReport::statedPoints.
    /// A point count to reserve memory for, plausible for the file's size, or 0 if unknown. The
    /// estimate may grow during reading.
    std::uint64_t expectedPoints = 0;
    bool hasColors = false;
    bool hasFaces = false;  ///< Whether the file declares faces or lines.
    bool isYUp = false;
    bool scaleIsKnown = false;  ///< Whether no chunk's colours can need rescale().
    /// Whether a file whose colours are all black counts as having no colours.
    bool allBlackMeansNoColors = false;
};

/// The interface of each format's reader. The ReadContext must outlive the Source.
class Source {
public:
    virtual ~Source() = default;

    /// Returns the next chunk, or nullopt once the file has been read and found to be complete.
    virtual std::optional<Chunk> next() = 0;

    /// The whole file as a model, or nullopt for a format whose chunks hold all that a model has.
    /// Does not affect next().
    virtual std::optional<Model> model() { return std::nullopt; }

    [[nodiscard]] const SourceInfo& info() const { return info_; }

protected:
    SourceInfo info_;
};

/// Returns a cloud with these attributes and no points.
PointCloud empty_cloud(const std::vector<std::string>& attributes);

/// Detects the format from the file's first bytes, and returns the reader for that format.
std::unique_ptr<Source> open_source(ReadContext& context);

class TextInput;
std::unique_ptr<Source> open_las(ReadContext& context);
std::unique_ptr<Source> open_glb(ReadContext& context);
std::unique_ptr<Source> open_e57(ReadContext& context);
bool starts_like_pcd(std::string_view start);
std::unique_ptr<Source> open_pcd(ReadContext& context, TextInput input);
std::unique_ptr<Source> open_gltf(ReadContext& context, TextInput& input);
std::unique_ptr<Source> open_ply(ReadContext& context, TextInput input);
std::unique_ptr<Source> open_table(ReadContext& context, TextInput input);

}  // namespace stillpoint::detail
