#include <cmath>
#include <sstream>

#include <stillpoint/data/read_points.hpp>

#include "support/errors.hpp"
#include "support/files.hpp"

namespace test {
namespace {

using namespace stillpoint;

/// `row` is the rest of a line of expected.tsv: the count, then the least and greatest corner.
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

TEST(RealFiles, MatchTheirIndependentCountsAndBounds) {
    const auto folder = real_data();
    if (!folder) GTEST_SKIP() << "STILLPOINT_REAL_DATA is not set";
    std::istringstream table(read_file(*folder / "expected.tsv"));
    int checked = 0;
    for (std::string line; std::getline(table, line);) {
        std::istringstream row(line);
        std::string file;
        row >> file;
        SCOPED_TRACE(file);
        if (file.starts_with("laz/")) {
            EXPECT_ERROR(read_points(*folder / file), InvalidFile, "LAZ", "convert");
        } else if (file.starts_with("las/")) {
            expect_match(read_points(*folder / file), row, 1e-12);
            ++checked;
        }
    }
    EXPECT_GE(checked, 10);
}

}  // namespace
}  // namespace test
