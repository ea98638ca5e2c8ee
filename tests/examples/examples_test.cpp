#include <algorithm>
#include <cmath>
#include <set>

#include "support/drivers.hpp"
#include "support/files.hpp"

namespace test {
namespace {

using namespace stillpoint;

class Example : public DriverTest {
protected:
    /// Runs an example under validation and returns the picture that it wrote.
    Image picture(std::vector<std::string> command, const std::string& file) {
        command[0] = BIN_DIR "/" + command[0];
        outcome_ = run(command, folder_, environment_for(GetParam()));
        EXPECT_EQ(outcome_.status, 0);
        EXPECT_EQ(outcome_.err, "");
        EXPECT_EQ(outcome_.out.find("Validation"), std::string::npos) << outcome_.out;
        return read_png(folder_ / file);
    }

    Scratch folder_;
    Outcome outcome_;
};

TEST_P(Example, FirstProgramTellsAMillimetreApart) {
    const Image image = picture({"first_program"}, "points.png");
    EXPECT_EQ(std::ranges::count(image.pixels(), Color{255, 255, 255}), 2);
    // The square between the two points fills the height, less a margin of 6%.
    EXPECT_EQ(image.at(640 - 340, 360 + 339), (Color{255, 255, 255}));
    EXPECT_EQ(image.at(640 + 339, 360 - 340), (Color{255, 255, 255}));
}

TEST_P(Example, DrawFileShowsTheFilesColours) {
    folder_.write("a.csv", "5e6,0,0,200,0,0\n5000001,1,1,0,200,0\n");
    const Image image = picture({"draw_file", "a.csv", "a.png"}, "a.png");
    EXPECT_EQ(std::ranges::count(image.pixels(), Color{200, 0, 0}), 9);
    EXPECT_EQ(std::ranges::count(image.pixels(), Color{0, 200, 0}), 9);
}

TEST_P(Example, SideBySideShowsFloatsCollapse) {
    const Image image = picture({"side_by_side", "a.png"}, "a.png");
    std::array<int, 2> lit{};
    for (int j = 0; j < image.height(); ++j) {
        for (int i = 0; i < image.width(); ++i) {
            lit.at(2 * i < image.width() ? 0 : 1) += image.at(i, j) != image.at(0, 0) ? 1 : 0;
        }
    }
    EXPECT_GT(lit[0], 5000);
    EXPECT_GT(lit[1], 5 * lit[0]);
}

TEST_P(Example, MandelbrotZoomsShowFloatsFailAtTheLast) {
    const Image image = picture({"mandelbrot_zooms", "a.png", "60"}, "a.png");
    EXPECT_EQ(image.height(), GetParam() == Driver::Lavapipe ? 120 : 80);
    std::array<int, 3> differing{};  // Between floats and double-single.
    for (int j = 0; j < 40; ++j) {
        for (int i = 0; i < 180; ++i) {
            differing.at(static_cast<std::size_t>(i / 60)) +=
                std::abs(image.at(i, j).r - image.at(i, j + 40).r) > 20 ? 1 : 0;
        }
    }
    EXPECT_LT(differing[0], 100);
    EXPECT_GT(differing[2], 1000);
}

TEST_P(Example, RingsPassBeforeAndBehindThePlanet) {
    const Image image = picture({"planet_rings", "a.png", "240"}, "a.png");
    const auto ringPixels = [&](int firstRow) {
        int count = 0;
        for (int j = firstRow; j < firstRow + 30; ++j) {
            for (int i = 112; i < 128; ++i)
                count += image.at(i, j).r > 240 && image.at(i, j).b < 190 ? 1 : 0;
        }
        return count;
    };
    EXPECT_EQ(ringPixels(15), 0);
    EXPECT_GT(ringPixels(72), 30);
}

TEST_P(Example, PlainHostsTriangleCutsThroughOurGlobe) {
    for (const char* pass : {"render-pass", "dynamic"}) {
        const Image image = picture({"plain_host", "a.png", pass}, "a.png");
        const auto isTriangle = [](Color c) {
            return c.r > 115 && c.r < 130 && c.g < 30 && c.b > 40 && c.b < 55;
        };
        // Viridis is yellow on the near half of the globe, and purple on the far half, which is at
        // the right. Only the near half may show over the triangle's middle.
        int triangle = 0;
        int nearHalf = 0;
        int farHalf = 0;
        for (int j = 280; j < 320; ++j) {
            for (int i = 460; i < 500; ++i)
                ++(isTriangle(image.at(i, j)) ? triangle
                   : image.at(i, j).g > 144   ? nearHalf
                                              : farHalf);
        }
        EXPECT_GT(triangle, 400) << pass;
        EXPECT_GT(nearHalf, 200) << pass;
        EXPECT_EQ(farHalf, 0) << pass;
        EXPECT_GT(
            std::ranges::count_if(image.pixels(), [](Color c) { return c.b > 100 && c.g < 100; }),
            1000)
            << pass;
    }
}

TEST_P(Example, CustomShaderPlacesAndTintsEachSensor) {
    const Image image = picture({"custom_shader"}, "custom_shader.png");
    for (int column = -20; column <= 20; ++column) {
        const double wave = 0.5 + 0.5 * std::sin(50 * (6378137 + 0.01 * column));
        EXPECT_NEAR(image.at(420 + 20 * column, 260).r, 255 * (0.1 + 0.9 * wave), 1) << column;
        EXPECT_LT(image.at(430 + 20 * column, 270).r, 2) << column;
    }
}

TEST_P(Example, LiveStreamKeepsItsNewestLines) {
    const Image image = picture({"live_stream"}, "live_stream.png");
    EXPECT_EQ(outcome_.out, "60000 points, from 1.6 m to 3.96 m north\n");
    // Lines 40 to 99 each have a colour of their own, and the newest has the last of plasma.
    std::set<int> colors;
    for (const Color c : image.pixels()) colors.insert(c.r << 16 | c.g << 8 | c.b);
    EXPECT_EQ(colors.size(), 61U);
    EXPECT_TRUE(colors.contains(0xF0F921));
}

TEST_P(Example, FlyInKeepsItsBeaconInTheMiddle) {
    const Image image = picture({"fly_in"}, "fly_in.png");
    for (int step = 0; step < 6; ++step) {
        const auto isBeacon = [&](int i, int j) {
            return image.at(step % 3 * 401 + i, step / 3 * 401 + j) == Color{255, 255, 255};
        };
        EXPECT_TRUE(isBeacon(200, 197) && isBeacon(200, 203) && isBeacon(197, 199) &&
                    isBeacon(203, 199))
            << step;
        EXPECT_FALSE(isBeacon(200, 196) || isBeacon(200, 204) || isBeacon(196, 199) ||
                     isBeacon(204, 199))
            << step;
    }
}

TEST_P(Example, SatellitesShowAWasherAtItsTrueSize) {
    const Image image = picture({"satellites", "a.png", "720"}, "a.png");
    // The last panel is 176 pixels high and centred on (600, 270). Its camera, 7771 km from the
    // origin, looks at a red washer of radius 3.5 mm from (28, -4, 18) mm away.
    const double focalLength = 88 / std::tan(0.7 / 2);
    const double radius = focalLength * 3.5 / std::hypot(28.0, 4.0, 18.0);
    const auto columnHasRed = [&](int i) {
        for (int j = 250; j < 290; ++j) {
            const Color c = image.at(i, j);
            if (c.r > 60 && c.r > 2 * c.g && c.r > 2 * c.b) return true;
        }
        return false;
    };
    int left = 600;
    int right = 600;
    while (columnHasRed(left - 1)) --left;
    while (columnHasRed(right)) ++right;
    EXPECT_NEAR(left, 600 - radius, 1);
    EXPECT_NEAR(right, 600 + radius, 1);

    // From 1400 km up the horizon dips by 35 degrees, and the camera looks down by 32. So the ocean
    // is behind the bottom of the panel, and stars in a dark sky are behind the top.
    int ocean = 0;
    int sky = 0;
    int stars = 0;
    for (int j = 0; j < 40; ++j) {
        for (int i = 670; i < 710; ++i) {
            ocean += image.at(i, 315 + j).b > 70 ? 1 : 0;
            ++(image.at(i, 185 + j).b > 70 ? stars : sky);
        }
    }
    EXPECT_EQ(ocean, 1600);
    EXPECT_GT(stars, 5);
    EXPECT_GT(sky, 1400);
}

/// The mean of red over one of `count` square panels side by side.
double panel_mean(const Image& image, int panel) {
    double sum = 0;
    for (int j = 0; j < image.height(); ++j) {
        for (int i = 0; i < image.height(); ++i) sum += image.at(panel * image.height() + i, j).r;
    }
    return sum / image.height() / image.height();
}

TEST_P(Example, DiffusionKeepsItsMassOnlyInSixteenBits) {
    const Image image = picture({"diffusion", "a.png"}, "a.png");
    EXPECT_GT(std::abs(panel_mean(image, 1) - panel_mean(image, 0)), 1);
    EXPECT_LT(std::abs(panel_mean(image, 2) - panel_mean(image, 0)), 0.1);
    EXPECT_NE(outcome_.out.find("mass"), std::string::npos);

    // Along a row through the middle, the noise has gone and the edges have stayed.
    const auto steps = [&](int panel, int least, int most) {
        int count = 0;
        for (int i = panel * image.height() + 1; i < (panel + 1) * image.height(); ++i) {
            const int step = std::abs(image.at(i, 200).r - image.at(i - 1, 200).r);
            count += step >= least && step <= most ? 1 : 0;
        }
        return count;
    };
    EXPECT_GT(steps(0, 3, 40), image.height() / 3);
    EXPECT_LT(steps(2, 3, 40), 5);
    EXPECT_GE(steps(2, 41, 255), 4);
}

TEST_P(Example, AdvectionTurnsTheMiddleAndLeavesTheCorners) {
    const Image image = picture({"advection", "a.png"}, "a.png");
    const int size = image.height();
    const auto difference = [](Color a, Color b) {
        return std::abs(a.r - b.r) + std::abs(a.b - b.b);
    };
    EXPECT_LT(difference(image.at(size + 3, 3), image.at(3, 3)), 4);
    // The vortex makes half a turn at its centre.
    const int middle = size / 2;
    EXPECT_LT(
        difference(image.at(size + middle + 12, middle + 12), image.at(middle - 13, middle - 13)),
        20);
    EXPECT_GT(
        difference(image.at(size + middle + 12, middle + 12), image.at(middle + 12, middle + 12)),
        60);
}

ON_BOTH_DRIVERS(Example);

}  // namespace
}  // namespace test
