// The reader for the vertices and faces of OBJ (Wavefront Technologies, "Advanced Visualizer"
// manual, appendix B1, "Object Files"), with the common extension of colours after a position.

#include <algorithm>
#include <utility>

#include "common/parse.hpp"
#include "io/lines/formats.hpp"
#include "io/lines/line_source.hpp"
#include "io/lines/obj_statements.hpp"
#include "io/sanitize_text.hpp"

namespace stillpoint::detail::lines {
namespace {

class ObjSource : public LineSource {
public:
    ObjSource(ReadContext& context, const ObjSummary& summary)
        : LineSource(context, TextInput(context), {}), vertexCount_(summary.vertices) {
        info_.hasFaces = summary.hasFaces;
        info_.hasColors = summary.hasColors;
        info_.scaleIsKnown = true;
        if (context.isWhole()) info_.expectedPoints = summary.vertices;
        minScale_ = std::max(minScale_, summary.scale);
    }

private:
    using Triangle = std::array<std::uint64_t, 3>;

    void parseLine(std::string_view line) override {
        const Words& words = statements_.addLine(context_, line, lineNumber());
        if (words.empty()) return;
        if (words[0] == "v") {
            if (isInPart() && !addVertex(words)) skipped_.push_back(verticesRead_);
            if (++verticesRead_ == vertexCount_) {
                for (const Triangle& triangle : std::exchange(waiting_, {})) addKept(triangle);
            }
        } else if (isInPart()) {
            words[0] == "f" || words[0] == "fo" ? addFace(words) : skipStatement(words[0]);
        }
    }

    bool addVertex(const Words& words) {
        const std::size_t count = words.size() - 1;
        // A fourth number is a weight for curves, and does not move the vertex.
        if (count != 3 && count != 4 && vertex_channels(words).empty()) {
            rejectRow("the vertex has ", count, " values, not x y z or x y z r g b; correct it, ",
                      "or copy the file again if it is truncated");
            return false;
        }
        std::array<double, 7> values{};
        return parseNumbers(std::span(words).subspan(1), values) &&
               addPoint({values[0], values[1], values[2]},
                        std::span(values).subspan(3, vertex_channels(words).size()));
    }

    /// Triangulates a polygon as a fan around its first vertex.
    void addFace(const Words& words) {
        if (words.size() < 4) {
            context_.failAtLine(lineNumber(), "the face has fewer than 3 vertices; correct it, or ",
                                "copy the file again if it is truncated");
        }
        Triangle triangle{vertexIndex(words[1]), 0, vertexIndex(words[2])};
        for (const std::string_view corner : std::span(words).subspan(3)) {
            triangle = {triangle[0], triangle[2], vertexIndex(corner)};
            if (!context_.isWhole()) continue;
            std::ranges::max(triangle) < verticesRead_ ? addKept(triangle)
                                                       : waiting_.push_back(triangle);
        }
    }

    /// The 0-based vertex index of a corner such as "7", "7/2/3", "7//3" or "-1".
    [[nodiscard]] std::uint64_t vertexIndex(std::string_view corner) const {
        const std::optional<std::int64_t> number =
            parse_exactly<std::int64_t>(corner.substr(0, corner.find('/')));
        if (!number || corner.find_first_not_of("0123456789-/") != std::string_view::npos) {
            context_.failAtLine(lineNumber(), "the face has ", quoted_excerpt(corner),
                                " where it needs v, v/vt, v//vn or v/vt/vn; correct it");
        }
        // An index that is out of range wraps around to a huge one.
        const std::uint64_t index =
            static_cast<std::uint64_t>(*number) + (*number < 0 ? verticesRead_ : UINT64_MAX);
        if (index >= vertexCount_) {
            context_.failAtLine(lineNumber(), "the face uses vertex ", *number, ", but ",
                                *number < 0
                                    ? concat("only ", verticesRead_, " come before it")
                                    : concat("there are ", vertexCount_, ", counted from 1"),
                                "; correct it, or export the mesh again");
        }
        if (index > UINT32_MAX)
            context_.failAtLine(lineNumber(), "faces can use only 2^32 vertices; split the mesh");
        return index;
    }

    /// Adds a triangle unless it uses a skipped vertex, renumbered to match the vertices kept.
    void addKept(Triangle triangle) {
        for (std::uint64_t& index : triangle) {
            const auto later = std::ranges::lower_bound(skipped_, index);
            if (later != skipped_.end() && *later == index) return;
            index -= static_cast<std::uint64_t>(later - skipped_.begin());
        }
        addTriangle(glm::uvec3(triangle[0], triangle[1], triangle[2]));
    }

    void skipStatement(std::string_view keyword) {
        const bool isGeometry = keyword == "l" || keyword == "curv" || keyword == "surf";
        if (isGeometry && !std::exchange(hasNotedCurves_, true)) {
            context_.addNote("lines, curves and free-form surfaces, as at line ", lineNumber(),
                             ", are left out; their vertices are read");
        }
        // Ignoring a damaged vertex would shift the index of each later one.
        if (!is_obj_keyword(keyword) && keyword != "vc")
            rejectRow(quoted_excerpt(keyword), " is not an OBJ statement; correct it");
    }

    void checkEnd() override {
        if (!statements_.isIncomplete()) return;
        context_.failAtLine(lineNumber(), "the file is truncated: it ends after a backslash; ",
                            "copy or download it again");
    }

    ObjStatements statements_;
    std::uint64_t vertexCount_;  ///< The number of `v` statements in the file.
    std::uint64_t verticesRead_ = 0;
    std::vector<std::uint64_t> skipped_;  ///< The sorted indices of skipped vertices.
    /// Triangles that precede one of their vertices. They wait for the file's last vertex.
    std::vector<Triangle> waiting_;
    bool hasNotedCurves_ = false;
};

}  // namespace

bool starts_like_obj(std::string_view start) {
    // Without the byte-order mark and zero bytes, ASCII is the same in UTF-8, UTF-16 and UTF-32.
    std::string text(start.substr(
        std::min(start.find_first_not_of({"\xEF\xBB\xBF\xFE\xFF\0", 6}), start.size())));
    std::erase(text, '\0');
    // A table's header, such as "v x y", or its labels may also begin with a keyword.
    bool hasLabelledRow = false;
    for (const Words& words : first_lines(text, 1000)) {
        if (!is_obj_keyword(words[0])) return false;
        if (words[0] == "mtllib" || words[0] == "usemtl") return true;
        const bool hasNumber = words.size() > 1 && (parse_finite(words[1]) || words[1] == "\\");
        if (words[0] == "v") return hasNumber && !hasLabelledRow;
        if (words[0] == "vn" || words[0] == "vt") return hasNumber;
        hasLabelledRow = hasLabelledRow || (hasNumber && words.size() > 2 && words[0] == "p");
    }
    return false;
}

std::unique_ptr<Source> open_obj(ReadContext& context) {
    context.file.prepareToRewind(context.options.pipeBytesInMemory);
    const ObjSummary summary = summarize_obj(context);
    context.file.rewind();
    return std::make_unique<ObjSource>(context, summary);
}

}  // namespace stillpoint::detail::lines
