#pragma once

// Checks that a file gives the same points however it is read.

#include <cstring>
#include <fstream>
#include <future>

#include <sys/stat.h>

#include "io/reading.hpp"

namespace test {

/// Whether the numbers have the same bits, so that NaN equals NaN.
inline bool same_bits(const Numbers& a, const Numbers& b) {
    return a.size() == b.size() &&
           (a.empty() || std::memcmp(a.data(), b.data(), a.size() * sizeof(double)) == 0);
}

/// Expects `readers`, one after another, to give `whole` in chunks of bounded size.
inline void expect_chunks_of(const stillpoint::PointCloud& whole,
                             std::vector<stillpoint::PointReader>& readers) {
    const auto extend = [](auto& to, const auto& from) {
        to.insert(to.end(), from.begin(), from.end());
    };
    Points positions;
    Palette colors;
    std::vector<Numbers> attributes(whole.attributes.size());
    for (stillpoint::PointReader& reader : readers) {
        while (const std::optional<stillpoint::PointCloud> chunk = reader.next()) {
            ASSERT_EQ(names_of(*chunk), names_of(whole));
            EXPECT_LT(chunk->positions.size(), 150000);
            extend(positions, chunk->positions);
            extend(colors, chunk->colors);
            for (std::size_t i = 0; i < attributes.size(); ++i)
                extend(attributes[i], chunk->attributes[i].values);
        }
    }
    EXPECT_TRUE(positions == whole.positions);
    EXPECT_TRUE(colors == whole.colors);
    for (std::size_t i = 0; i < attributes.size(); ++i)
        EXPECT_TRUE(same_bits(attributes[i], whole.attributes[i].values)) << i;
}

/// Reads a file with this content whole, in seven parts and from a pipe. Expects the same points
/// each time, and returns them.
inline stillpoint::PointCloud read_every_way(std::string_view content) {
    const Scratch folder;
    const std::string path = folder.write("scan", content);
    stillpoint::PointCloud whole = stillpoint::read_points(path);

    std::vector<stillpoint::PointReader> readers;
    readers.reserve(7);
    for (int i = 0; i < 7; ++i)
        readers.emplace_back(path, stillpoint::ReadOptions(),
                             stillpoint::FilePart{i / 7.0, (i + 1) / 7.0});
    expect_chunks_of(whole, readers);

    EXPECT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
    const auto writer = std::async(
        std::launch::async, [&] { std::ofstream(folder / "pipe", std::ios::binary) << content; });
    readers.clear();
    readers.emplace_back(folder / "pipe", stillpoint::ReadOptions{.pipeBytesInMemory = 4096});
    expect_chunks_of(whole, readers);
    return whole;
}

/// `text` with its first `from` replaced by `to`.
inline std::string with_replaced(std::string text, std::string_view from, std::string_view to) {
    return text.replace(text.find(from), from.size(), to);
}

}  // namespace test
