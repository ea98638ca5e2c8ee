#pragma once

// Writes E57 files for the tests, a bit at a time and with none of the reader's code.

#include <algorithm>

#include "io/reading.hpp"

namespace test::e57 {

struct FieldData {
    std::string xml;
    std::string bytes;  ///< The bytestream.
};

struct ScanData {
    std::uint64_t count = 0;
    std::vector<FieldData> fields;
    std::string xml{};           ///< Further elements of the scan, such as its pose.
    std::size_t pieceBytes = 3;  ///< How much of each bytestream a packet holds.
    bool oneFieldAtATime = false;
};

template <class T>
FieldData floats(const std::string& name, const std::vector<T>& values) {
    return {"<" + name + " type='Float'" + (sizeof(T) == 4 ? " precision='single'/>" : "/>"),
            {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)}};
}

inline FieldData integers(const std::string& name, std::int64_t min, std::int64_t max,
                          const std::vector<std::int64_t>& values,
                          const std::string& type = "type='Integer'") {
    FieldData field{"<" + name + " " + type + " minimum='" + std::to_string(min) + "' maximum='" +
                        std::to_string(max) + "'/>",
                    ""};
    const auto above = [&](std::int64_t value) {
        return static_cast<std::uint64_t>(value) - static_cast<std::uint64_t>(min);
    };
    std::size_t bit = 0;
    for (const std::int64_t value : values) {
        for (auto rest = above(value), span = above(max); span > 0; span /= 2, rest /= 2, ++bit) {
            if (bit % 8 == 0) field.bytes += '\0';
            if (rest % 2 != 0)
                field.bytes.back() = static_cast<char>(field.bytes.back() | 1 << (bit % 8));
        }
    }
    return field;
}

inline std::string uint16(std::size_t value) {
    return bytes_of({static_cast<std::uint16_t>(value)});
}

inline std::uint64_t physical(std::uint64_t logical) {
    return logical + logical / 1020 * 4;
}

inline std::string data_packet(const std::vector<std::string>& pieces) {
    std::string body = uint16(pieces.size());
    for (const std::string& piece : pieces) body += uint16(piece.size());
    for (const std::string& piece : pieces) body += piece;
    body.resize((body.size() + 3) / 4 * 4);
    return uint16(1) + uint16(body.size() + 3) + body;
}

/// The scan's data packets, each followed by an empty packet, and then an index packet.
inline std::string packets(const ScanData& scan) {
    std::vector<std::string_view> left;
    left.reserve(scan.fields.size());
    for (const FieldData& field : scan.fields) left.emplace_back(field.bytes);
    std::string all;
    while (std::ranges::any_of(left, [](std::string_view bytes) { return !bytes.empty(); })) {
        std::vector<std::string> pieces(left.size());
        for (std::size_t i = 0; i < left.size(); ++i) {
            pieces[i] = left[i].substr(0, scan.pieceBytes);
            left[i].remove_prefix(pieces[i].size());
            if (scan.oneFieldAtATime && !pieces[i].empty()) break;
        }
        all += data_packet(pieces) + uint16(2) + uint16(3);
    }
    return all + uint16(0) + uint16(15) + std::string(12, '\0');
}

/// A file's parts, which a test can change before it calls bytes().
struct File {
    explicit File(const std::vector<ScanData>& scans) {
        xml = "<?xml version='1.0'?>\n<e57Root type='Structure'>\n<data3D type='Vector'>";
        for (const ScanData& scan : scans) {
            xml += "<vectorChild>" + scan.xml + "<points fileOffset='" +
                   std::to_string(physical(binary.size())) + "' recordCount='" +
                   std::to_string(scan.count) + "'><prototype>";
            for (const FieldData& field : scan.fields) xml += field.xml;
            xml += "</prototype><codecs/></points></vectorChild>";
            const std::string data = packets(scan);
            binary +=
                bytes_of<std::uint64_t>({1, 32 + data.size(), physical(binary.size() + 32), 0});
            binary += data;
        }
        xml += "</data3D></e57Root>";
    }

    [[nodiscard]] std::string bytes() const {
        std::string data = binary + xml;
        const std::uint64_t pages = (data.size() + 1019) / 1020;
        data.resize(pages * 1020);
        data.replace(
            0, 48,
            "ASTM-E57" + bytes_of<std::uint64_t>({version, pages * 1024, physical(binary.size()),
                                                  xmlLength.value_or(xml.size()), pageSize}));
        std::string file;
        for (std::size_t page = 0; page < pages; ++page) {
            std::uint32_t crc = 0xFFFFFFFF;
            for (const char byte : data.substr(page * 1020, 1020)) {
                file += byte;
                crc ^= static_cast<std::uint8_t>(byte);
                for (int bit = 0; bit < 8; ++bit) crc = crc / 2 ^ crc % 2 * 0x82F63B78;
            }
            for (const unsigned shift : {24U, 16U, 8U, 0U})
                file += static_cast<char>(~crc >> shift);
        }
        return file;
    }

    std::string binary = std::string(48, '\0');  ///< Room for the header, and then the sections.
    std::string xml;
    std::uint64_t version = 1;
    std::uint64_t pageSize = 1024;
    std::optional<std::uint64_t> xmlLength;
};

}  // namespace test::e57
