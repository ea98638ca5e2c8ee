#pragma once

#include <span>

#include "io/lines/words.hpp"
#include "io/text_input.hpp"

namespace stillpoint::detail::lines {

/// The base of the readers for formats whose lines are words between spaces: PTX, OBJ and COLMAP.
/// Passes each line to parseLine(), and gathers the points that it adds into chunks. A point
/// belongs to the FilePart in which its line begins.
class LineSource : public Source {
public:
    std::optional<Chunk> next() final;

protected:
    LineSource(ReadContext& context, TextInput input, std::vector<std::string> attributes);

    /// Handles the next line. Lines before the part arrive too, with isInPart() false.
    virtual void parseLine(std::string_view line) = 0;
    /// Throws if the file, whose last line has been parsed, is incomplete.
    virtual void checkEnd() = 0;

    /// Passes one more line to parseLine(). Returns false at the end of the file.
    bool readLine();
    [[nodiscard]] bool isInPart() const { return lineOffset_ >= begin_ && lineOffset_ < end_; }
    [[nodiscard]] std::uint64_t lineNumber() const { return input_.linesRead(); }

    /// Parses each of `words` into `values`. Calls rejectRow() and returns false if one is not a
    /// finite number.
    bool parseNumbers(std::span<const std::string_view> words, std::span<double> values);

    /// Adds a point with one value per attribute. `channels` is r, g, b, or is empty for a point
    /// with no colour, which is white in a file with colours. Calls rejectRow() and returns false
    /// if a channel is invalid.
    bool addPoint(const glm::dvec3& position, std::span<const double> channels,
                  std::initializer_list<double> attributes = {});
    void addTriangle(const glm::uvec3& triangle) { cloud_.triangles.push_back(triangle); }

    /// Throws an error at the current line, or skips the line if ReadOptions::skipBadRows is set.
    template <class... Parts>
    void rejectRow(const Parts&... parts) {
        context_.skipBadRowsOrFail(concat(":", lineNumber(), ": ", parts...));
    }

    ReadContext& context_;
    ChannelScale minScale_ = ChannelScale::UnitRange;  ///< See to_colors().

private:
    Chunk takeChunk();

    TextInput input_;
    std::uint64_t begin_ = 0;         ///< The offset at which the part begins.
    std::uint64_t end_ = UINT64_MAX;  ///< The offset at which the part ends.
    /// The offset of the current line. Offsets count each line ending as one byte.
    std::uint64_t lineOffset_ = 0;
    std::uint64_t nextOffset_ = 0;
    bool hasEnded_ = false;
    PointCloud cloud_;
    std::vector<glm::vec3> channels_;
    std::vector<std::size_t> uncolored_;  ///< The indices in `cloud_` of points with no colour.
};

}  // namespace stillpoint::detail::lines
