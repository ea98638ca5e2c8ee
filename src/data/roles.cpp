#include "data/roles.hpp"

#include <algorithm>

#include "common/text.hpp"

namespace stillpoint::detail {
namespace {

/// Names for the three coordinates or channels, with spaces around each.
using Family = std::array<std::string_view, 3>;

// clang-format off
/// The best first.
constexpr std::array<Family, 9> kPositionFamilies{{
    {" x ", " y ", " z "},
    {" posx positionx xpos xposition coordx xcoord xcoordinate coordinatex pointx points0 ",
     " posy positiony ypos yposition coordy ycoord ycoordinate coordinatey pointy points1 ",
     " posz positionz zpos zposition coordz zcoord zcoordinate coordinatez pointz points2 "},
    {" easting eastings east utme utmx utmeasting rechtswert ostwert ",
     " northing northings north utmn utmy utmnorthing hochwert nordwert ", ""},
    {" longitude lon long lng ", " latitude lat ", ""},
    {" e ", " n ", ""},
    {"", "", " elevation elev reducedlevel gridelevation "},
    {"", "", " altitude alt altitudemsl "},
    {"", "", " height hoehe h\xC3\xB6he hgt orthometricheight orthoheight orthohgt "},
    {"", "", " ellipsoidalheight ellipheight elliphgt "},
}};
constexpr std::array<Family, 2> kColorFamilies{{
    {" r ", " g ", " b "},
    {" red rf diffusered colorr colorred colourr colourred ",
     " green gf diffusegreen colorg colorgreen colourg colourgreen ",
     " blue bf diffuseblue colorb colorblue colourb colourblue "},
}};
/// Heights only beside surveyors' and geographers' names: beside x and y they can be anything.
constexpr std::string_view kShortHeights = " h ht el rl up level ";
constexpr std::string_view kUnits = " m mm cm km ft usft feet meter meters metre metres deg degree degrees dd ";
/// In brackets, these are no unit.
constexpr std::string_view kQualities = " sigma sd std stddev dev err error rms rmse var acc accuracy residual ";
constexpr std::string_view kLabels =
    " id pointid name pointname point pt p no nr number label code desc description comment note notes remark date time ";
// clang-format on

/// In lower case, without a unit, marks or spaces: "//Pos_X (m)" becomes "posx".
std::string essence_of(std::string_view name) {
    std::string lower = lower_case(name);
    const std::size_t bracket = std::min(lower.find_first_of("(["), lower.size());
    const std::string inside =
        bracket < lower.size()
            ? lower.substr(bracket + 1, lower.find_first_of(")]", bracket) - bracket - 1)
            : "";
    if (!lists(kQualities, inside)) lower.erase(bracket);
    lower.erase(lower.find_last_not_of(' ') + 1);
    const std::size_t lastMark = lower.find_last_of(" _/-,");
    if (lastMark != std::string::npos && lists(kUnits, lower.substr(lastMark + 1)))
        lower.erase(lastMark);
    std::erase_if(lower, [](char c) {
        return std::string_view(" _-.:/#%'\"").find(c) != std::string_view::npos;
    });
    return lower;
}

class Matcher {
public:
    explicit Matcher(std::span<const std::string> names) : names_(names) {
        for (const std::string& name : names) {
            essences_.push_back(essence_of(name));
            result.roles.push_back(lists(kLabels, essences_.back()) ? Role::Label : Role::Number);
        }
    }

    [[nodiscard]] bool knows(std::string_view list) const {
        return std::ranges::any_of(essences_,
                                   [&](const std::string& each) { return lists(list, each); });
    }

    /// Gives `role`, unless it is taken, to a name in `list`. "x" beats "x (m)".
    void give(Role role, std::string_view list) {
        for (const bool bare : {true, false}) {
            if (result.has(role)) return;
            for (std::size_t i = 0; i < names_.size(); ++i) {
                if (!lists(list, essences_[i]) || (bare && names_[i].size() != essences_[i].size()))
                    continue;
                if (result.has(role)) {
                    result.repeated = i;
                    return;
                }
                result.roles[i] = role;
            }
        }
    }

    NamedRoles result;

private:
    std::span<const std::string> names_;
    std::vector<std::string> essences_;
};

void give_position(Matcher& matcher) {
    const auto* pair = std::ranges::find_if(kPositionFamilies, [&](const Family& family) {
        return matcher.knows(family[0]) && matcher.knows(family[1]);
    });
    if (pair != kPositionFamilies.end()) {
        matcher.give(Role::X, (*pair)[0]);
        matcher.give(Role::Y, (*pair)[1]);
    }
    for (const Family& family : kPositionFamilies) {
        const bool isSingleLetter = family[0] == " e ";  // "x,n" is more likely a count.
        if (!isSingleLetter) matcher.give(Role::X, family[0]);
        if (!isSingleLetter) matcher.give(Role::Y, family[1]);
        matcher.give(Role::Z, family[2]);
    }
    if (pair - kPositionFamilies.begin() >= 2) matcher.give(Role::Z, kShortHeights);
}

void give_color(Matcher& matcher) {
    for (std::size_t channel = 0; channel < 3; ++channel) {
        // A lone "r" may well be a radius.
        if (!matcher.knows(kColorFamilies[0].at(channel)) &&
            !matcher.knows(kColorFamilies[1].at(channel)))
            return;
    }
    const bool spelledOut = std::ranges::all_of(
        kColorFamilies[1], [&](std::string_view list) { return matcher.knows(list); });
    for (const Family& family : {kColorFamilies.at(spelledOut ? 1 : 0), kColorFamilies[1]}) {
        matcher.give(Role::Red, family[0]);
        matcher.give(Role::Green, family[1]);
        matcher.give(Role::Blue, family[2]);
    }
}

}  // namespace

bool lists(std::string_view list, std::string_view word) {
    for (std::size_t at = list.find(word); !word.empty() && at != std::string_view::npos;
         at = list.find(word, at + 1)) {
        if (at > 0 && list[at - 1] == ' ' && list.substr(at + word.size()).starts_with(' '))
            return true;
    }
    return false;
}

bool NamedRoles::has(Role role) const {
    return std::ranges::find(roles, role) != roles.end();
}

NamedRoles roles_of(std::span<const std::string> names) {
    Matcher matcher(names);
    give_position(matcher);
    give_color(matcher);
    return matcher.result;
}

}  // namespace stillpoint::detail
