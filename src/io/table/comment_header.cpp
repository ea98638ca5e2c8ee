#include "io/table/comment_header.hpp"

#include <algorithm>
#include <span>

#include "common/text.hpp"
#include "io/column_roles.hpp"
#include "io/table/cells.hpp"

namespace stillpoint::detail::table {
namespace {

/// Words that occur in sentences about coordinates, and do not name a column.
constexpr std::string_view kProseWords =
    " and & or the of in is are was were to vs vs. versus for with then by from as not only both = "
    "coordinates coords values positions points pairs data columns axes units local global world "
    "metres meters degrees ";

bool is_prose_word(const std::string& word) {
    return word_list_contains(kProseWords, lower_case(word));
}

bool is_prose(std::span<const std::string> words) {
    const std::vector<Role> roles = assign_roles(words).roles;
    for (std::size_t i = 0; i < words.size(); ++i) {
        // A number after x is a value, as in "x 100 y 200".
        if (is_prose_word(words[i]) || (i > 0 && roles[i - 1] == Role::X && is_number(words[i])))
            return true;
    }
    return false;
}

/// The names from the first coordinate on, up to the first word that names no known column.
std::vector<std::string> listed_names(std::vector<std::string> words) {
    std::erase_if(words, [](const std::string& word) {
        return word_list_contains(" and & then ", lower_case(word));
    });
    const std::vector<Role> roles = assign_roles(words).roles;
    const auto isKnown = [](Role role) { return role != Role::Number; };
    auto first = std::ranges::find_if(roles, is_coordinate);
    while (first != roles.begin() && isKnown(first[-1])) --first;
    const auto end = std::find_if_not(first, roles.end(), isKnown);
    return {words.begin() + (first - roles.begin()), words.begin() + (end - roles.begin())};
}

}  // namespace

std::optional<std::vector<std::string>> names_in_comment(std::vector<std::string> words,
                                                         std::size_t width, std::size_t cellCount) {
    const auto first = std::span(words).first(std::min(words.size(), cellCount));
    const RoleAssignment named = assign_roles(first);
    const bool losesZ = !named.has(Role::Z) && assign_roles(words).has(Role::Z);
    if (!is_prose(first) && named.hasPosition() && !losesZ)
        return std::vector(first.begin(), first.end());

    std::vector<std::string> names = listed_names(std::move(words));
    const RoleAssignment listed = assign_roles(names);
    // The values decide what follows x and y better than a comment that does not say.
    const bool isUsualOrder = listed.roles == std::vector{Role::X, Role::Y};
    if (!listed.hasPosition() || isUsualOrder || names.size() > cellCount) return std::nullopt;
    if (!listed.has(Role::Z) && names.size() < width) names.emplace_back("z");
    names.resize(std::max(names.size(), width));
    return names;
}

}  // namespace stillpoint::detail::table
