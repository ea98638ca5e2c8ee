#include "io/qualified_names.hpp"

#include <algorithm>
#include <map>

#include "common/text.hpp"

namespace stillpoint::detail {
namespace {

// clang-format off
/// Qualifiers of a column that describes positions without being one, as in lat_error.
constexpr std::string_view kOtherQuantities =
    " min max minimum maximum sec origin offset scale step delta sigma sd std stddev dev err error rms rmse var acc "
    "accuracy residual vel velocity speed rate dir ref hem hemisphere ";
// clang-format on

constexpr const NameGroup& kSurveyNames = kPositionNames[2];
constexpr const NameGroup& kGeographicNames = kPositionNames[3];

/// A column name as the name of a coordinate and a qualifier: "LONGITUDE_LOW" is X and "low".
struct QualifiedName {
    Role role = Role::Ignored;
    bool isGeographic = false;
    std::string qualifier{};
};

/// Splits `name` into lower-case words at punctuation and where a capital follows a small letter.
std::vector<std::string> words_of_name(std::string_view name) {
    std::string spaced;
    for (const char c : name.substr(0, name.find_first_of("(["))) {
        const bool followsSmallLetter =
            !spaced.empty() && spaced.back() >= 'a' && spaced.back() <= 'z';
        if (followsSmallLetter && c >= 'A' && c <= 'Z') spaced += ' ';
        spaced += c;
    }
    constexpr std::string_view kPunctuation = " _-.:/";
    std::vector<std::string> words;
    for (std::size_t at = spaced.find_first_not_of(kPunctuation); at != std::string::npos;) {
        const std::size_t end = spaced.find_first_of(kPunctuation, at);
        words.push_back(lower_case(std::string_view(spaced).substr(at, end - at)));
        at = spaced.find_first_not_of(kPunctuation, end);
    }
    return words;
}

QualifiedName split_qualifier(std::string_view name) {
    const std::vector<std::string> words = words_of_name(name);
    constexpr std::size_t kMaxWords = 3;
    if (words.size() > kMaxWords) return {};
    QualifiedName split;
    for (const std::string& word : words) {
        if (word_list_contains(kOtherQuantities, word)) return {};
        Role role = is_name_of_z(word) ? Role::Z : Role::Ignored;
        for (const std::size_t axis : {0U, 1U}) {
            const bool isGeographic = word_list_contains(kGeographicNames.at(axis), word);
            // "east" and "north" also name parts of vectors, as in wind_east.
            const bool isSurvey =
                word.size() > 5 && word_list_contains(kSurveyNames.at(axis), word);
            if (isGeographic || isSurvey) role = static_cast<Role>(axis);
            split.isGeographic = split.isGeographic || isGeographic;
        }
        if (role == Role::Ignored) split.qualifier += word;
        split.role = std::min(split.role, role);
    }
    return split;
}

}  // namespace

void assign_qualified_position(std::span<const std::string> names, RoleAssignment& result) {
    using Columns = std::array<std::optional<std::size_t>, 3>;
    std::map<std::string, Columns> byQualifier;
    for (std::size_t i = names.size(); i-- > 0;) {
        const QualifiedName name = split_qualifier(names[i]);
        if (name.role != Role::Ignored)
            byQualifier[name.qualifier].at(static_cast<std::size_t>(name.role)) = i;
    }
    std::vector<Columns> positions;
    for (const auto& [qualifier, columns] : byQualifier) {
        if (columns[0] && columns[1]) positions.push_back(columns);
    }
    if (positions.empty()) return;
    result.hasOtherPositions = positions.size() > 1;
    std::ranges::replace_if(
        result.roles, [](Role role) { return role <= Role::Y; }, Role::Number);
    const Columns first = std::ranges::min(positions);
    for (const Role role : {Role::X, Role::Y, Role::Z}) {
        const std::optional<std::size_t> column = first.at(static_cast<std::size_t>(role));
        if (column && !result.has(role)) result.roles[*column] = role;
    }
}

bool is_geographic_name(std::string_view name) {
    return split_qualifier(name).isGeographic;
}

}  // namespace stillpoint::detail
