#include "io/las/las_projection.hpp"

#include "io/sanitize_text.hpp"

namespace stillpoint::detail::las {
namespace {

constexpr VlrKind kWktVlr{kProjectionUser, 2112};
constexpr VlrKind kKeyDirectoryVlr{kProjectionUser, 34735};
constexpr VlrKind kKeyNumbersVlr{kProjectionUser, 34736};
constexpr VlrKind kKeyTextsVlr{kProjectionUser, 34737};

/// An entry of the key directory: the key's ID, the record that holds its value or else 0, the
/// length of the value, and its offset or else the value itself. The first entry is a header.
using KeyEntry = std::array<std::uint16_t, 4>;

std::vector<GeoKey> parse_geo_keys(std::span<const Vlr> records) {
    // Real directories have a few dozen keys, with at most a few numbers or a line of text each.
    constexpr std::size_t kMaxKeys = 256;
    constexpr std::size_t kMaxValueLength = 4096;
    const std::string_view directory = find_payload(records, kKeyDirectoryVlr);
    const std::string_view numbers = find_payload(records, kKeyNumbersVlr);
    const std::string_view texts = find_payload(records, kKeyTextsVlr);
    if (directory.size() < sizeof(KeyEntry)) return {};
    const std::size_t count = std::min<std::size_t>(
        {load<std::uint16_t>(directory, 6), directory.size() / sizeof(KeyEntry) - 1, kMaxKeys});

    std::vector<GeoKey> keys;
    for (std::size_t i = 1; i <= count; ++i) {
        const auto word = [&](std::size_t j) {
            return load<std::uint16_t>(directory, i * sizeof(KeyEntry) + 2 * j);
        };
        const std::size_t length = word(2);
        const std::size_t first = word(3);
        if (word(0) == 0 || length > kMaxValueLength) continue;
        if (word(1) == 0) {
            keys.push_back({word(0), word(3)});
        } else if (word(1) == kKeyNumbersVlr.id &&
                   (first + length) * sizeof(double) <= numbers.size()) {
            GeoKey& key = keys.emplace_back(GeoKey{word(0)});
            for (std::size_t j = first; j < first + length; ++j)
                key.numbers.push_back(load<double>(numbers, j * sizeof(double)));
        } else if (word(1) == kKeyTextsVlr.id && first <= texts.size()) {
            std::string_view text = up_to_nul(texts.substr(first, length));
            if (text.ends_with('|')) text.remove_suffix(1);
            keys.push_back({.id = word(0), .text = sanitize_text(text)});
        }
    }
    return keys;
}

}  // namespace

CoordinateSystem parse_coordinate_system(std::span<const Vlr> records) {
    return {sanitize_text(up_to_nul(find_payload(records, kWktVlr))), parse_geo_keys(records)};
}

std::vector<Vlr> coordinate_system_vlrs(const CoordinateSystem& system) {
    std::string directory;
    std::string numbers;
    std::string texts;
    const auto addEntry = [&](std::size_t id, std::size_t record, std::size_t length,
                              std::size_t value) {
        for (const std::size_t word : {id, record, length, value})
            append_stored(directory, static_cast<std::uint16_t>(word));
    };
    if (!system.geoKeys.empty()) addEntry(1, 1, 0, system.geoKeys.size());
    for (const GeoKey& key : system.geoKeys) {
        if (!key.numbers.empty()) {
            addEntry(key.id, kKeyNumbersVlr.id, key.numbers.size(),
                     numbers.size() / sizeof(double));
            for (const double number : key.numbers) append_stored(numbers, number);
        } else if (!key.text.empty()) {
            addEntry(key.id, kKeyTextsVlr.id, key.text.size() + 1, texts.size());
            texts += key.text + '|';
        } else {
            addEntry(key.id, 0, 1, key.code);
        }
    }

    std::vector<Vlr> records;
    const auto addRecord = [&](VlrKind kind, std::string_view description,
                               const std::string& payload, bool isText) {
        if (payload.size() >= UINT16_MAX) {
            fail(ErrorCode::InvalidArgument, "the coordinate system takes ", payload.size(),
                 " bytes, which is more than a LAS record holds");
        }
        if (!payload.empty())
            records.push_back(Vlr::make(kind, description, isText ? payload + '\0' : payload));
    };
    addRecord(kWktVlr, "OGC coordinate system WKT", system.wkt, true);
    addRecord(kKeyDirectoryVlr, "GeoTIFF key directory", directory, false);
    addRecord(kKeyNumbersVlr, "GeoTIFF double parameters", numbers, false);
    addRecord(kKeyTextsVlr, "GeoTIFF ASCII parameters", texts, true);
    return records;
}

}  // namespace stillpoint::detail::las
