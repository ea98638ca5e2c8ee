#include <cmath>
#include <sstream>

#include <stillpoint/data/read_points.hpp>

#include "support/errors.hpp"
#include "support/files.hpp"

namespace test {
namespace {

using namespace stillpoint;

/// `row` is the rest of a line of expected.tsv: the point count, then the minimum and maximum
/// corners of the bounding box.
void expect_match(const PointCloud& cloud, std::istream& row, double tolerance) {
    std::size_t points = 0;
    row >> points;
    EXPECT_EQ(cloud.positions.size(), points);
    const Bounds bounds = cloud.bounds();
    EXPECT_EQ(bounds.empty(), points == 0);
    for (int i = 0; i < 6 && points > 0; ++i) {
        double expected = 0;
        ASSERT_TRUE(row >> expected);
        EXPECT_NEAR((i < 3 ? bounds.min : bounds.max)[i % 3], expected,
                    tolerance * std::abs(expected));
    }
}

/// Checks each file in the folder's expected.tsv, and returns how many there are.
int expect_table(const std::filesystem::path& folder) {
    std::istringstream table(read_file(folder / "expected.tsv"));
    int checked = 0;
    for (std::string line; std::getline(table, line);) {
        std::istringstream row(line);
        std::string file;
        row >> file;
        if (file == "file") continue;
        SCOPED_TRACE(file);
        expect_match(read_points(folder / file), row, file.starts_with("gltf/") ? 1e-6 : 1e-12);
        ++checked;
    }
    return checked;
}

TEST(RealFiles, MatchTheirIndependentCountsAndBounds) {
    const auto folder = real_data();
    if (!folder) GTEST_SKIP() << "STILLPOINT_REAL_DATA is not set";
    EXPECT_GE(expect_table(*folder), 25);
}

TEST(RealFiles, InFurtherFormatsMatchToo) {
    const auto folder = real_data();
    if (!folder || !std::filesystem::exists(*folder / "../formats"))
        GTEST_SKIP() << "there is no folder \"formats\" beside STILLPOINT_REAL_DATA";
    EXPECT_GE(expect_table(*folder / "../formats"), 22);
}

TEST(RealFiles, HoldTheSameNumbersInTwoForms) {
    const auto folder = real_data();
    if (!folder) GTEST_SKIP() << "STILLPOINT_REAL_DATA is not set";
    const PointCloud ascii = read_points(*folder / "ply/platonic_shelf_ascii.ply");
    const PointCloud binary = read_points(*folder / "ply/platonic_shelf_big_endian.ply");
    EXPECT_EQ(ascii.positions, binary.positions);
    EXPECT_EQ(ascii.triangles, binary.triangles);
    EXPECT_EQ(ascii.triangles.size(), 4U + 12 + 8 + 36 + 20);  // The five Platonic solids.

    // This file's extra bytes repeat its standard fields.
    const PointCloud scan = read_points(*folder / "las/extrabytes.las");
    EXPECT_EQ(scan.findAttribute("Intensity")->values, scan.findAttribute("intensity")->values);
    EXPECT_EQ(scan.findAttribute("Colors_2")->values.back(), scan.colors.back().b);
}

}  // namespace
}  // namespace test
