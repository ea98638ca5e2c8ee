#include "io/column_roles.hpp"

#include <algorithm>

#include "common/column_names.hpp"
#include "common/text.hpp"
#include "io/qualified_names.hpp"

namespace stillpoint::detail {
namespace {

// clang-format off
constexpr std::array<NameGroup, 2> kColorNames{{
    {" r ", " g ", " b "},
    {" red rf diffusered colorr colorred colourr colourred ",
     " green gf diffusegreen colorg colorgreen colourg colourgreen ",
     " blue bf diffuseblue colorb colorblue colourb colourblue "},
}};
/// Names that mean z only next to survey or geographic names, such as easting or latitude. Next to
/// x and y they could mean anything.
constexpr std::string_view kShortHeightNames = " h ht el rl up level ";
/// Names of columns that may hold either numbers or text.
constexpr std::string_view kLabelNames =
    " id pointid name pointname point pt p no nr number label code desc description comment note notes remark date time ";
// clang-format on

/// Assigns roles to the columns of a header by matching their normalized names to word lists.
class RoleMatcher {
public:
    explicit RoleMatcher(std::span<const std::string> names) : names_(names) {
        for (const std::string& name : names) {
            normalizedNames_.push_back(normalized_column_name(name));
            result.roles.push_back(word_list_contains(kLabelNames, normalizedNames_.back())
                                       ? Role::Label
                                       : Role::Number);
        }
    }

    [[nodiscard]] bool hasNameIn(std::string_view list) const {
        return std::ranges::any_of(normalizedNames_, [&](const std::string& each) {
            return word_list_contains(list, each);
        });
    }

    /// Assigns `role` to the column whose name is in `list`, unless a column already has the role.
    /// An undecorated name such as "x" wins over "x (m)". A tie is recorded as a duplicate.
    void assign(Role role, std::string_view list) {
        for (const bool undecoratedOnly : {true, false}) {
            if (result.has(role)) return;
            for (std::size_t i = 0; i < names_.size(); ++i) {
                if (!word_list_contains(list, normalizedNames_[i]) ||
                    (undecoratedOnly && names_[i].size() != normalizedNames_[i].size()))
                    continue;
                if (result.has(role)) {
                    result.duplicate = i;
                    return;
                }
                result.roles[i] = role;
            }
        }
    }

    RoleAssignment result;

private:
    std::span<const std::string> names_;
    std::vector<std::string> normalizedNames_;
};

void assign_position(RoleMatcher& matcher) {
    const auto pair = std::ranges::find_if(kPositionNames, [&](const NameGroup& group) {
        return matcher.hasNameIn(group[0]) && matcher.hasNameIn(group[1]);
    });
    if (pair != kPositionNames.end()) {
        matcher.assign(Role::X, (*pair)[0]);
        matcher.assign(Role::Y, (*pair)[1]);
    }
    for (const NameGroup& group : kPositionNames) {
        // "e" and "n" only count as a pair: in "x,n", n is more likely a count than a northing.
        const bool isSingleLetter = group[0] == " e ";
        if (!isSingleLetter) matcher.assign(Role::X, group[0]);
        if (!isSingleLetter) matcher.assign(Role::Y, group[1]);
        matcher.assign(Role::Z, group[2]);
    }
    if (pair - kPositionNames.begin() >= 2) matcher.assign(Role::Z, kShortHeightNames);
}

void assign_color(RoleMatcher& matcher) {
    for (std::size_t channel = 0; channel < 3; ++channel) {
        // Colour needs all three channels: a lone "r" may well be a radius.
        if (!matcher.hasNameIn(kColorNames[0].at(channel)) &&
            !matcher.hasNameIn(kColorNames[1].at(channel)))
            return;
    }
    const bool spelledOut = std::ranges::all_of(
        kColorNames[1], [&](std::string_view list) { return matcher.hasNameIn(list); });
    for (const NameGroup& group : {kColorNames.at(spelledOut ? 1 : 0), kColorNames[1]}) {
        matcher.assign(Role::Red, group[0]);
        matcher.assign(Role::Green, group[1]);
        matcher.assign(Role::Blue, group[2]);
    }
}

}  // namespace

bool RoleAssignment::has(Role role) const {
    return std::ranges::find(roles, role) != roles.end();
}

RoleAssignment assign_roles(std::span<const std::string> names) {
    RoleMatcher matcher(names);
    assign_position(matcher);
    if (!matcher.result.hasPosition()) assign_qualified_position(names, matcher.result);
    assign_color(matcher);
    return matcher.result;
}

}  // namespace stillpoint::detail
