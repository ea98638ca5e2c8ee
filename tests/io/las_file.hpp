#pragma once

// LAS files for tests, written field by field from the specification.

#include <array>
#include <cstring>

#include "io/reading.hpp"

namespace test {

template <class T>
void put(std::string& bytes, std::size_t offset, T value) {
    std::memcpy(&bytes[offset], &value, sizeof(T));
}

template <class T>
T get(const std::string& bytes, std::size_t offset) {
    T value{};
    std::memcpy(&value, &bytes[offset], sizeof(T));
    return value;
}

/// A point record, with its fields in the order of the LAS specification. Fields that the reader
/// ignores hold junk.
inline std::string las_record(int format, std::int32_t n, std::uint16_t colorScale) {
    std::string record;
    const auto add = [&](auto value) {
        record.append(reinterpret_cast<const char*>(&value), sizeof(value));
    };
    const auto junk = [&](std::size_t bytes) { record.append(bytes, '\xEE'); };
    add(std::array{n, -2 * n, INT32_MAX - n});
    add(static_cast<std::uint16_t>(60000 + n));  // Intensity.
    junk(format < 6 ? 1 : 2);                    // Returns and flags.
    add(static_cast<std::uint8_t>(0xA0 + n));    // Class.
    junk(format < 6 ? 4 : 5);                    // Scan angle, user data and source.
    if (format != 0 && format != 2) junk(8);     // Time.
    if (format == 2 || format == 3 || format == 5 || format == 7 || format == 8 || format == 10) {
        for (const int channel : {255, 128, n})
            add(static_cast<std::uint16_t>(channel * colorScale));
    }
    if (format == 8 || format == 10) junk(2);                 // Near infrared.
    if (format == 4 || format == 5 || format >= 9) junk(29);  // Wave packet.
    return record;
}

/// A LAS file of three points, after a gap where variable-length records (VLRs) would be.
inline std::string las_file(int minorVersion, int format, std::size_t extraBytes = 0,
                            std::uint16_t colorScale = 256) {
    const std::uint16_t headerSize = std::array<std::uint16_t, 6>{227, 227, 227, 235, 375, 393}.at(
        static_cast<std::size_t>(minorVersion));
    std::string file = "LASF" + std::string(headerSize - 4U, '\0') + std::string(200, '\xEE');
    put(file, 24, std::array<std::uint8_t, 2>{1, static_cast<std::uint8_t>(minorVersion)});
    put(file, 94, headerSize);
    put(file, 96, static_cast<std::uint32_t>(file.size()));
    put(file, 104, static_cast<std::uint8_t>(format));
    put(file, 105, static_cast<std::uint16_t>(las_record(format, 0, 0).size() + extraBytes));
    put<std::uint32_t>(file, 107, format < 6 ? 3 : 0);
    put(file, 131, std::array{0.25, 0.5, 0.125, 6e6, -4e6, 1.0});
    if (minorVersion >= 4) put<std::uint64_t>(file, 247, 3);
    for (const int n : {1, 2, 3})
        file += las_record(format, n, colorScale) + std::string(extraBytes, 'x');
    return file;
}

/// An Extra Bytes VLR, or extended VLR, that describes a scaled int16 and a pair of bytes.
inline std::string las_extra_bytes_record(bool isExtended) {
    std::string header(isExtended ? 60 : 54, '\0');
    header.replace(2, 9, "LASF_Spec");
    put(header, 18, std::array<std::uint16_t, 2>{4, 3 * 192});
    std::string descriptors(3 * 192, '\0');
    descriptors.replace(2, 2, "\0\1", 2);  // One undocumented byte.
    descriptors.replace(192 + 2, 7, "\4\31Range");
    put<std::int64_t>(descriptors, 192 + 40, -9999);
    put(descriptors, 192 + 112, 0.5);
    put(descriptors, 192 + 136, 100.0);
    descriptors.replace(384 + 2, 6, "\13\0Pair", 6);
    return header + descriptors;
}

inline std::string las_with_extra_bytes(bool isExtended) {
    const std::string record = las_extra_bytes_record(isExtended);
    std::string file = las_file(4, 6, 5).substr(0, 375) + (isExtended ? "" : record);
    put(file, 96,
        std::array<std::uint32_t, 2>{static_cast<std::uint32_t>(file.size()),
                                     isExtended ? 0U : 1U});
    for (const int range : {-6, -9999, 8}) {
        file += las_record(6, 1, 0) + "?..\7\11";
        put(file, file.size() - 4, static_cast<std::int16_t>(range));
    }
    if (!isExtended) return file;
    put(file, 235, std::array<std::uint32_t, 3>{static_cast<std::uint32_t>(file.size()), 0, 1});
    return file + record;
}

}  // namespace test
