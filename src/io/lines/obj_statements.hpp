#pragma once

// Turns the lines of an OBJ file into statements: a keyword and its arguments.

#include <span>

#include "io/lines/words.hpp"
#include "io/source.hpp"

namespace stillpoint::detail::lines {

/// Whether `word` is a keyword of the OBJ format.
bool is_obj_keyword(std::string_view word);

/// Joins lines that end in a backslash to the next line.
class ObjStatements {
public:
    /// Takes the next line. Returns the words of the statement that the line completes, valid
    /// until the next call, or no words. Throws if a statement is longer than 1 MiB.
    const Words& addLine(const ReadContext& context, std::string_view line,
                         std::uint64_t lineNumber);

    /// Whether the last line ended in a backslash.
    [[nodiscard]] bool isIncomplete() const { return isIncomplete_; }

private:
    std::string joined_;
    bool isIncomplete_ = false;
    Words words_;
};

/// The r, g and b words of a `v` statement, or none.
std::span<const std::string_view> vertex_channels(const Words& vertex);

/// What OBJ has no header to state.
struct ObjSummary {
    std::uint64_t vertices = 0;
    bool hasFaces = false;
    bool hasColors = false;
    ChannelScale scale = ChannelScale::AllZero;
};

/// Reads through the file. For an empty FilePart, stops at the first face.
ObjSummary summarize_obj(ReadContext& context);

}  // namespace stillpoint::detail::lines
