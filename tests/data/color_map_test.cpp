#include <cmath>

#include <stillpoint/data/color_map.hpp>
#include <stillpoint/data/views.hpp>

#include "support/errors.hpp"

namespace test {
namespace {

using namespace stillpoint;

/// CIE L*.
double lightness(Color c) {
    const auto linear = [](double v) {
        return v <= 10.31 ? v / 3294.6 : std::pow((v / 255 + 0.055) / 1.055, 2.4);
    };
    const double y = 0.2126 * linear(c.r) + 0.7152 * linear(c.g) + 0.0722 * linear(c.b);
    return y > 0.008856 ? 116 * std::cbrt(y) - 16 : 903.3 * y;
}

// The maps are even in CAM02-UCS, which this older measure follows only roughly.
TEST(ColorMaps, RiseEvenlyInLightness) {
    for (const ColorMap map : {ColorMap::Viridis, ColorMap::Magma, ColorMap::Plasma,
                               ColorMap::Cividis, ColorMap::Gray}) {
        const double first = lightness(map_color(map, -1));
        const double last = lightness(map_color(map, 2));
        EXPECT_GT(last - first, 70);
        for (int eighth = 0; eighth < 8; ++eighth) {
            const double rise = lightness(map_color(map, (eighth + 1) / 8.0)) -
                                lightness(map_color(map, eighth / 8.0));
            EXPECT_NEAR(rise / (last - first) * 8, 1, 0.3)
                << static_cast<int>(map) << ", " << eighth;
        }
    }
    EXPECT_EQ(map_color(ColorMap::Viridis, std::nan("")), (Color{128, 128, 128}));
    EXPECT_ERROR(map_color(static_cast<ColorMap>(9), 0), InvalidArgument, "9 is not");
}

TEST(Views, ReadMembersOfStructsAndRawStrides) {
    struct Sample {
        std::int16_t level;
        double place[3];
        std::array<double, 2> flat;
        Color color;
    };
    const std::vector<Sample> samples{{}, {-7, {1, 2, 3}, {4, 5}, {6, 7, 8, 9}}};
    EXPECT_EQ(Positions(samples, &Sample::place)[1], glm::dvec3(1, 2, 3));
    EXPECT_EQ(Positions(samples, &Sample::flat)[1], glm::dvec3(4, 5, 0));
    EXPECT_EQ(Positions::xy(samples[0].place, 2, sizeof(Sample))[1], glm::dvec3(1, 2, 0));
    EXPECT_EQ(Positions::xyz(samples[0].place, 2, sizeof(Sample))[1], glm::dvec3(1, 2, 3));
    EXPECT_EQ(Colors(samples, &Sample::color)[1], (Color{6, 7, 8}));
    EXPECT_EQ(Colors::rgb(&samples[0].color.g, 2, sizeof(Sample))[1], (Color{7, 8, 9}));
    EXPECT_EQ(Scalars(samples, &Sample::level)[1], -7);
    EXPECT_EQ(Scalars(&samples[0].level, 2, sizeof(Sample))[1], -7);
    const std::vector<glm::vec<3, std::uint16_t>> faces{{0, 1, 2}, {3, 65535, 5}};
    EXPECT_EQ(std::pair(Indices(faces).size(), Indices(faces)[4]),
              std::pair(std::size_t{6}, std::int64_t{65535}));
    EXPECT_TRUE(Positions(std::vector<Sample>(), &Sample::place).empty());
}

}  // namespace
}  // namespace test
