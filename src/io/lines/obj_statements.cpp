#include "io/lines/obj_statements.hpp"

#include <algorithm>

#include "common/column_names.hpp"
#include "io/text_input.hpp"

namespace stillpoint::detail::lines {

bool is_obj_keyword(std::string_view word) {
    return word_list_contains(
        " vt vn v f g o s usemtl mtllib l p vp fo mg cstype deg bmat step curv curv2 surf parm "
        "trim hole scrv sp end con bevel c_interp d_interp lod maplib usemap shadow_obj trace_obj "
        "ctech stech call csh ",
        word);
}

const Words& ObjStatements::addLine(const ReadContext& context, std::string_view line,
                                    std::uint64_t lineNumber) {
    split_words(line, words_);
    // A name or a Windows path may end in a backslash that continues nothing.
    const bool endsInBackslash = !words_.empty() && words_.back().ends_with('\\');
    if (!isIncomplete_) {
        if (!endsInBackslash || word_list_contains(" mtllib usemtl o ", words_[0])) return words_;
        joined_.clear();
    }
    for (const std::string_view word : words_) joined_.append(" ").append(word);
    if (joined_.size() > kMaxLineBytes) {
        context.failAtLine(lineNumber, "the statement that continues here is longer than 1 MiB; ",
                           "split it into several");
    }
    isIncomplete_ = endsInBackslash;
    if (isIncomplete_) joined_.pop_back();
    split_words(isIncomplete_ ? std::string_view() : joined_, words_);
    return words_;
}

std::span<const std::string_view> vertex_channels(const Words& vertex) {
    // "v x y z r g b" may end in an alpha value.
    if (vertex.size() != 7 && vertex.size() != 8) return {};
    return std::span(vertex).subspan(4, 3);
}

ObjSummary summarize_obj(ReadContext& context) {
    TextInput input(context);
    ObjStatements statements;
    ObjSummary summary;
    glm::vec3 brightest(0);
    while (const std::optional<std::string_view> line = input.nextLine()) {
        const Words& words = statements.addLine(context, *line, input.linesRead());
        if (words.empty()) continue;
        if (words[0] == "f" || words[0] == "fo") summary.hasFaces = true;
        if (summary.hasFaces && context.part.begin == context.part.end) break;
        if (words[0] != "v") continue;
        ++summary.vertices;
        for (const std::string_view word : vertex_channels(words)) {
            summary.hasColors = true;
            const double channel = parse_finite(word).value_or(0);
            if (is_valid_channel(channel))
                brightest.r = std::max(brightest.r, static_cast<float>(channel));
        }
    }
    summary.scale =
        to_colors({&brightest, 1}, ChannelScale::UnitRange, context.options.colorMax).scale;
    return summary;
}

}  // namespace stillpoint::detail::lines
