#include "io/pcd/pcd_header.hpp"

#include <map>

#include "common/parse.hpp"
#include "io/column_roles.hpp"
#include "io/sanitize_text.hpp"

namespace stillpoint::detail {
namespace pcd {
namespace {

constexpr std::array<std::string_view, 10> kKeywords{
    "VERSION", "FIELDS", "SIZE", "TYPE", "COUNT", "WIDTH", "HEIGHT", "VIEWPOINT", "POINTS", "DATA"};
/// The TYPE and SIZE of each ScalarType.
constexpr std::array<std::string_view, 10> kTypeCodes{"U1", "I1", "U2", "I2", "U4",
                                                      "I4", "U8", "I8", "F4", "F8"};

class HeaderParser {
public:
    HeaderParser(const ReadContext& context, TextInput& input) : context_(context) {
        std::vector<std::string_view> words;
        while (!entries_.contains("DATA")) {
            const std::optional<std::string_view> line = input.nextLine();
            if (!line) context.failTruncated("before the header's DATA line");
            split_words(*line, words);
            if (words.empty() || words[0].starts_with('#')) continue;
            const std::string keyword = upper_case(words[0]);
            if (std::ranges::count(kKeywords, keyword) == 0) {
                context.failAtLine(input.linesRead(), "the header has ", quoted_excerpt(words[0]),
                                   ", which is none of ", listed(kKeywords));
            }
            Entry entry{{words.begin() + 1, words.end()}, input.linesRead()};
            if (!entries_.emplace(keyword, std::move(entry)).second)
                context.failAtLine(input.linesRead(), "the header has ", keyword, " twice");
        }
    }

    [[nodiscard]] Header parse() const { return {fields(), points(), encoding()}; }

private:
    /// A line of the header, without its keyword.
    struct Entry {
        std::vector<std::string> words;
        std::uint64_t line = 0;
    };

    /// The line with this keyword, which must have `count` words unless that is nullopt.
    [[nodiscard]] const Entry& entry(const std::string& keyword,
                                     std::optional<std::size_t> count) const {
        const auto found = entries_.find(keyword);
        if (found == entries_.end()) context_.fail("the header has no ", keyword, " line; add one");
        const Entry& line = found->second;
        if (count && line.words.size() != *count) {
            context_.failAtLine(line.line, keyword, " has ", line.words.size(),
                                " values, and needs ", *count);
        }
        return line;
    }

    /// The number at `index` among the `count` on a line, or nullopt if there is no such line.
    [[nodiscard]] std::optional<std::uint64_t> number(const std::string& keyword,
                                                      std::size_t index = 0,
                                                      std::size_t count = 1) const {
        if (!entries_.contains(keyword)) return std::nullopt;
        const Entry& line = entry(keyword, count);
        if (const auto value = parse_exactly<std::uint64_t>(line.words[index])) return value;
        context_.failAtLine(line.line, keyword, " holds ", quoted_excerpt(line.words[index]),
                            ", not a whole number from 0 up");
    }

    [[nodiscard]] std::vector<Field> fields() const {
        const Entry& names = entry("FIELDS", std::nullopt);
        const Entry& sizes = entry("SIZE", names.words.size());
        const Entry& types = entry("TYPE", names.words.size());
        std::vector<Field> result;
        std::size_t values = 0;
        for (std::size_t i = 0; i < names.words.size(); ++i) {
            const std::string code = upper_case(types.words[i]) + sizes.words[i];
            const auto type = std::ranges::find(kTypeCodes, code) - kTypeCodes.begin();
            if (type == std::ssize(kTypeCodes)) {
                context_.failAtLine(types.line, "the TYPE and SIZE of ",
                                    quoted_excerpt(names.words[i]), " are ", quoted_excerpt(code),
                                    ", which is none of ", listed(kTypeCodes));
            }
            const std::uint64_t count = number("COUNT", i, names.words.size()).value_or(1);
            if (count > kMaxColumns - values) {
                context_.failAtLine(names.line, "with ", quoted_excerpt(names.words[i]),
                                    ", a point has more than ", kMaxColumns,
                                    " values; save fewer fields");
            }
            values += count;
            if (count > 0) result.push_back({names.words[i], static_cast<ScalarType>(type), count});
        }
        return result;
    }

    [[nodiscard]] std::uint64_t points() const {
        const std::optional<std::uint64_t> stated = number("POINTS");
        const std::optional<std::uint64_t> width = number("WIDTH");
        if (!width && !stated) context_.fail("the header has no POINTS line; add one");
        if (!width) return stated.value_or(0);
        const std::uint64_t height = number("HEIGHT").value_or(1);
        const bool overflows = height != 0 && *width > UINT64_MAX / height;
        if (overflows || (stated && *stated != *width * height)) {
            context_.failAtLine(entry("WIDTH", 1).line, "WIDTH ", *width, " times HEIGHT ", height,
                                " is not the number of POINTS; correct the header");
        }
        return *width * height;
    }

    [[nodiscard]] Encoding encoding() const {
        const Entry& data = entry("DATA", 1);
        const std::string name = lower_case(data.words[0]);
        if (name == "ascii") return Encoding::Ascii;
        if (name == "binary") return Encoding::Binary;
        if (name == "binary_compressed") return Encoding::BinaryCompressed;
        context_.failAtLine(data.line, "DATA is ", quoted_excerpt(name),
                            ", not ascii, binary or binary_compressed");
    }

    const ReadContext& context_;
    std::map<std::string, Entry> entries_;
};

}  // namespace

Header read_header(const ReadContext& context, TextInput& input) {
    return HeaderParser(context, input).parse();
}

void split_words(std::string_view line, std::vector<std::string_view>& words) {
    words.clear();
    std::size_t start = 0;
    for (std::size_t i = 0; i <= line.size(); ++i) {
        if (i < line.size() && line[i] != ' ' && line[i] != '\t') continue;
        if (i > start) words.push_back(line.substr(start, i - start));
        start = i + 1;
    }
}

}  // namespace pcd

bool starts_like_pcd(std::string_view start) {
    if (start.starts_with("# .PCD")) return true;
    // A table may have a column named like one keyword, so the first two lines must have one each.
    int keywords = 0;
    std::vector<std::string_view> words;
    while (!start.empty() && keywords < 2) {
        const std::size_t length = line_length(start);
        pcd::split_words(start.substr(0, length), words);
        start.remove_prefix(std::min(length + 1, start.size()));
        if (words.empty() || words[0].starts_with('#')) continue;
        if (words[0] != "VERSION" && words[0] != "FIELDS" && words[0] != "SIZE") return false;
        ++keywords;
    }
    return keywords == 2;
}

}  // namespace stillpoint::detail
