#include <algorithm>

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
