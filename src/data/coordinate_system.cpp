#include <algorithm>

#include <stillpoint/data/coordinate_system.hpp>

#include "common/text.hpp"

namespace stillpoint {

std::string CoordinateSystem::name() const {
    // In every version of WKT, the first quoted text is the name of the whole system.
    if (const std::size_t quote = wkt.find('"'); quote != std::string::npos)
        return wkt.substr(quote + 1, wkt.find('"', quote + 1) - quote - 1);

    const auto valueOf = [&](std::uint16_t id) {
        const auto found = std::ranges::find(geoKeys, id, &GeoKey::id);
        return found != geoKeys.end() ? *found : GeoKey();
    };
    enum Key : std::uint16_t {
        kCitation = 1026,
        kGeographic = 2048,
        kGeographicCitation,
        kProjected = 3072,
        kProjectedCitation
    };
    constexpr std::uint16_t kUserDefined = 32767;
    const std::uint16_t code =
        valueOf(valueOf(kProjected).code != 0 ? kProjected : kGeographic).code;
    if (code != 0 && code < kUserDefined) return detail::concat("EPSG:", code);
    for (const Key key : {kProjectedCitation, kCitation, kGeographicCitation}) {
        if (!valueOf(key).text.empty()) return valueOf(key).text;
    }
    return {};
}

}  // namespace stillpoint
