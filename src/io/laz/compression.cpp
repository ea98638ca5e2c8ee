#include "io/laz/compression.hpp"

namespace stillpoint::detail::laz {
namespace {

/// Byte offsets in the record's payload.
namespace compression_field {
constexpr std::size_t kMethod = 0;
constexpr std::size_t kCoder = 2;
constexpr std::size_t kWriterVersion = 4;
constexpr std::size_t kChunkPoints = 12;
constexpr std::size_t kSpecialEvlrs = 16;
constexpr std::size_t kItemCount = 32;
constexpr std::size_t kItems = 34;
}  // namespace compression_field

enum ItemType : std::uint16_t {
    kByte = 0,
    kPoint10 = 6,
    kTime11,
    kRgb12,
    kWavePacket13,
    kPoint14,
    kRgb14,
    kRgbNir14,
    kWavePacket14,
    kByte14
};

/// A part of the point record that has its own coding.
struct Item {
    std::uint16_t type;
    std::uint16_t size;
    std::uint16_t version;
};

/// The items of a record, in their customary versions.
std::vector<Item> items_of(const las::RecordFormat& format, std::size_t recordSize) {
    const bool isLegacy = format.isLegacy();
    const std::uint16_t version = isLegacy ? 2 : 3;
    std::vector<Item> items{isLegacy ? Item{kPoint10, 20, version} : Item{kPoint14, 30, version}};
    if (isLegacy && format.time != 0) items.push_back({kTime11, 8, version});
    if (format.infrared != 0) {
        items.push_back({kRgbNir14, 8, version});
    } else if (format.color != 0) {
        items.push_back({isLegacy ? kRgb12 : kRgb14, 6, version});
    }
    if (format.wavePacket != 0)
        items.push_back(isLegacy ? Item{kWavePacket13, 29, 1} : Item{kWavePacket14, 29, version});
    if (recordSize > format.size)
        items.push_back({isLegacy ? kByte : kByte14,
                         static_cast<std::uint16_t>(recordSize - format.size), version});
    return items;
}

void read_item_versions(const ReadContext& context, std::string_view payload,
                        Compression& compression) {
    const std::vector<Item> expected = items_of(compression.format, compression.recordSize);
    const auto word = [&](std::size_t item, std::size_t i) {
        return load<std::uint16_t>(payload,
                                   compression_field::kItems + item * sizeof(Item) + 2 * i);
    };
    bool matches = load<std::uint16_t>(payload, compression_field::kItemCount) == expected.size() &&
                   payload.size() >= compression_field::kItems + expected.size() * sizeof(Item);
    for (std::size_t i = 0; matches && i < expected.size(); ++i)
        matches = word(i, 0) == expected[i].type && word(i, 1) == expected[i].size;
    if (!matches) {
        context.fail("the compression record is damaged: its items are not those of point format ",
                     compression.format.number, " with records of ", compression.recordSize,
                     " bytes");
    }
    for (std::size_t i = 0; i < expected.size(); ++i) {
        const std::uint16_t type = expected[i].type;
        const std::uint16_t version = word(i, 2);
        // Some writers give the label 2 to version 3 of the layered items, and to the only version
        // of wave packets.
        if (version != expected[i].version && version != 2 && (version != 4 || type < kPoint14)) {
            context.fail(
                "its compression has version ", version, " of item type ", type,
                ", which Stillpoint cannot decode; compress it again, for example with laszip");
        }
        auto& [point, color, wavePacket, extraBytes] = compression.version4;
        (type == kPoint14        ? point
         : type == kWavePacket14 ? wavePacket
         : type == kByte14       ? extraBytes
                                 : color) = version == 4;
    }
}

}  // namespace

Compression Compression::customary(const las::Header& header) {
    // With very long records, fewer points keep a chunk small enough to be decoded in one piece.
    constexpr std::size_t kUsualPoints = 50000;
    constexpr std::size_t kMaxChunkBytes = 8 << 20;
    return {header.format, header.recordSize,
            header.format.isLegacy() ? Method::Interleaved : Method::Layered,
            static_cast<std::uint32_t>(std::min(kUsualPoints, kMaxChunkBytes / header.recordSize))};
}

Compression parse_compression(const ReadContext& context, const las::Preamble& preamble) {
    using namespace compression_field;
    const std::string_view payload = find_payload(preamble.vlrs, las::kCompressionVlr);
    if (payload.size() < kItems)
        context.fail(
            "the header marks this file as LAZ, but its compression record is missing or damaged");
    const auto method = load<std::uint16_t>(payload, kMethod);
    const auto chunkPoints = load<std::uint32_t>(payload, kChunkPoints);
    Compression compression{preamble.header.format, preamble.header.recordSize,
                            static_cast<Method>(method),
                            chunkPoints == UINT32_MAX ? 0 : chunkPoints};
    if (compression.method == Method::None) return compression;
    if (compression.method > Method::Layered || load<std::uint16_t>(payload, kCoder) != 0 ||
        (compression.method == Method::Layered) == compression.format.isLegacy()) {
        context.fail("the compression record is damaged: LAZ has no compressor ", method,
                     " with coder ", load<std::uint16_t>(payload, kCoder), " for point format ",
                     compression.format.number);
    }
    read_item_versions(context, payload, compression);
    return compression;
}

las::Vlr compression_vlr(const Compression& compression) {
    using namespace compression_field;
    const std::vector<Item> items = items_of(compression.format, compression.recordSize);
    std::string payload(kItems, '\0');
    store(&payload[kMethod], static_cast<std::uint16_t>(compression.method));
    // The version of LASzip whose format this is: 3.4, revision 3.
    store(store(store(&payload[kWriterVersion], std::uint8_t{3}), std::uint8_t{4}),
          std::uint16_t{3});
    store(&payload[kChunkPoints],
          compression.hasVariableChunks() ? UINT32_MAX : compression.chunkPoints);
    store(store(&payload[kSpecialEvlrs], std::int64_t{-1}), std::int64_t{-1});
    store(&payload[kItemCount], static_cast<std::uint16_t>(items.size()));
    for (const auto& [type, size, version] : items) {
        for (const std::uint16_t word : {type, size, version}) append_stored(payload, word);
    }
    return las::Vlr::make(las::kCompressionVlr, "LAZ by Stillpoint", std::move(payload));
}

}  // namespace stillpoint::detail::laz
