#include <algorithm>
#include <numbers>
#include <set>
#include <sstream>

#include "cli/program.hpp"
#include "support/oracle.hpp"
#include "support/random.hpp"

namespace test {
namespace {

using namespace stillpoint;

class Render : public DriverTest {
protected:
    Outcome render(std::vector<std::string> arguments) const {
        arguments.insert(arguments.begin(), "render");
        return stillpoint_in(folder_, arguments, GetParam());
    }

    Scratch folder_;
};

TEST_P(Render, KeepsThePromiseFromFileToPicture) {
    const Camera camera = Camera::perspective({-6378137.25, -0.5, -2}, {-6378137, 0, 0},
                                              {0.1, -1, 0}, std::numbers::pi / 8);
    const Oracle oracle(camera, {200, 150});
    Random random(1);
    std::vector<glm::dvec3> positions;
    std::ostringstream text;
    text.precision(17);
    for (const Color color : index_colors(5000)) {
        const glm::dvec3 p = oracle.unproject(
            {random.uniform(0, 200), random.uniform(0, 150), random.uniform(1, 3)});
        positions.push_back(p);
        text << p.x << ',' << p.y << ',' << p.z << ',' << +color.r << ',' << +color.g << ",0\n";
    }
    folder_.write("a.csv", text.str());
    for (const std::string precision : {"auto", "double-single", "single"}) {
        ASSERT_TRUE(
            is_quiet_success(render({"a.csv", "-o", "a.png", "--size", "200x150", "--eye",
                                     "-6378137.25,-.5,-2", "--target=-6378137,0,0", "--up",
                                     ".1,-1,0", "--fov", "22.5", "--precision", precision})));
        const Verdict verdict = judge(read_png(folder_ / "a.png"), oracle.project(positions));
        EXPECT_EQ(verdict.wrong > 0, precision == "single") << verdict.example;
    }
}

TEST_P(Render, DrawsSeveralFilesWithTheGivenLook) {
    folder_.write("a.csv", "-1,0\n");
    folder_.write("b.csv", "2,0\n");
    ASSERT_TRUE(is_quiet_success(render(
        {"a.csv", "b.csv", "-o", "a.PPM", "--size", "6x1", "--eye", "0,0,1", "--target", "0,0,0",
         "--ortho", "1", "--point-size", "2", "--color", "414243", "--background", "#2e2e2e"})));
    EXPECT_EQ(read_file(folder_ / "a.PPM"), "P6\n6 1\n255\n...ABCABC...ABCABC");
}

TEST_P(Render, CompletesAPartialCamera) {
    folder_.write("a.csv", "5e6,5e6,0\n5000001,5000001,1\n");
    for (const std::vector<std::string>& camera :
         std::vector<std::vector<std::string>>{{},
                                               {"--eye", "5000000.5,5000000.5,9"},
                                               {"--target", "5000000.5,5000000.5,0.5"},
                                               {"--ortho", "3"},
                                               {"--fov", "60"},
                                               {"--up", "0,1,0"}}) {
        std::vector<std::string> arguments{"a.csv",   "-o",     "a.png",     "--size", "64x48",
                                           "--color", "ffffff", "--shading", "none"};
        arguments.insert(arguments.end(), camera.begin(), camera.end());
        ASSERT_TRUE(is_quiet_success(render(arguments)));
        const Image image = read_png(folder_ / "a.png");
        EXPECT_EQ(std::ranges::count(image.pixels(), Color{}), 64 * 48 - 2) << arguments.back();
    }
}

TEST_P(Render, PicksAndColoursByAnAttribute) {
    folder_.write("a.csv", "x,y,Time\n6378137.1,0,1700000000.001\n");
    folder_.write("b.csv", "x,y,Time\n0,0,1700000000.001\n6378139.3000000007,0.1,1700000000.002\n");
    const auto with = [&](std::vector<std::string> more) {
        more.insert(more.end(), {"a.csv", "b.csv", "--size", "5x1", "--eye", "6378138,0,1",
                                 "--target", "6378138,0,0", "--ortho", "1"});
        return render(more);
    };
    EXPECT_TRUE(mentions(with({"--pick", "3,0"}).out,
                         {"\"index\": 1", "6378139.300000001,", "\"file\": \"b.csv\""}));
    EXPECT_TRUE(mentions(with({"--pick", "0,0"}).out, {"\"index\": null", "\"position\": null"}));
    EXPECT_TRUE(mentions(with({"--pick", "0,0", "--pick-radius", "1"}).out,
                         {"\"index\": 0", "6378137.1,"}));
    EXPECT_TRUE(is_failure(with({"--pick", "5,0"}), 2, {"outside"}));
    EXPECT_TRUE(
        is_failure(with({"-o", "a.png", "--color-by", "rgb"}), 1, {"a.csv", "height, Time"}));
    EXPECT_TRUE(is_failure(with({"-o", "a.ppm", "--background", "transparent"}), 2, {".png"}));

    ASSERT_TRUE(is_quiet_success(
        with({"-o", "a.png", "--color-by", "time", "--background", "transparent"})));
    Image expected(5, 1, {0, 0, 0, 0});
    expected.at(1, 0) = {0x44, 0x01, 0x54};  // The two ends of viridis.
    expected.at(3, 0) = {0xFD, 0xE7, 0x25};
    EXPECT_TRUE(read_png(folder_ / "a.png") == expected);

    ASSERT_TRUE(is_quiet_success(
        with({"-o", "a.png", "--clip", "6378139,9,9,7e6,-9,-9", "--world-size", "3"})));
    expected = Image(5, 1, {255, 255, 255});
    expected.at(0, 0) = expected.at(1, 0) = {};
    EXPECT_TRUE(read_png(folder_ / "a.png") == expected);
}

TEST_P(Render, FramesARealScanInColour) {
    const auto data = real_data();
    if (!data) GTEST_SKIP() << "STILLPOINT_REAL_DATA is not set";
    ASSERT_TRUE(is_quiet_success(render({*data / "las/autzen_trim.las", "-o", "a.png"})));
    const Image image = read_png(folder_ / "a.png");
    Bounds lit;
    std::set<int> colors;
    for (int j = 0; j < image.height(); ++j) {
        for (int i = 0; i < image.width(); ++i) {
            if (image.at(i, j) != Color{}) lit.extend({i, j, 0});
            colors.insert(index_of(image.at(i, j)));
        }
    }
    EXPECT_TRUE(lit.min.x > 0 && lit.min.y > 0 && lit.max.x < 1919 && lit.max.y < 1079);
    EXPECT_GT(lit.size().x, 0.8 * 1920);
    EXPECT_LT(std::ranges::count(image.pixels(), Color{}), 0.8 * 1920 * 1080);
    EXPECT_GT(colors.size(), 5000U);
}

TEST_P(Render, FailsWithItsCauseAndLeavesTheOutputAlone) {
    folder_.write("a.csv", "1,2,3\n");
    folder_.write("bad.csv", "1,2,3\n4,inf,6\n");
    folder_.write("huge.csv", "1e300,2,3\n");
    folder_.write("a.png", "precious");
    const auto with = [&](std::vector<std::string> more) {
        more.insert(more.begin(), {"-o", "a.png", "a.csv"});
        return render(more);
    };
    EXPECT_TRUE(is_failure(with({"bad.csv"}), 1, {"bad.csv:2:", "finite"}));
    EXPECT_TRUE(is_failure(with({"huge.csv"}), 1, {"huge.csv: point 0", "1e120"}));
    EXPECT_TRUE(is_failure(with({"none.csv"}), 1, {"none.csv", "cannot open"}));
    EXPECT_TRUE(is_failure(with({"--eye", "1,1,1", "--target", "1,1,1"}), 1, {"eye and target"}));
    EXPECT_TRUE(is_failure(with({"--size", "99999x10"}), 1, {"too large", "at most"}));
    EXPECT_TRUE(is_failure(with({"--device", "voodoo"}), 1, {"voodoo"}));
    if (GetParam() == Driver::SwiftShader) {
        EXPECT_TRUE(is_failure(with({"--precision", "native"}), 1, {"fp64", "use auto"}));
        EXPECT_TRUE(
            is_failure(with({"--rasterizer", "compute"}), 1, {"64-bit atomics", "hardware"}));
    }
    EXPECT_EQ(read_file(folder_ / "a.png"), "precious");
    EXPECT_EQ(folder_.names().size(), 4U);
}

ON_BOTH_DRIVERS(Render);

TEST(RenderUsage, IsCheckedBeforeAnyWork) {
    const Scratch folder;
    for (const auto& [option, value] :
         std::vector<std::pair<std::string, std::string>>{{"--size", "100"},
                                                          {"--size", "0x5"},
                                                          {"--size", "9999999999x1"},
                                                          {"--eye", "1,2"},
                                                          {"--eye", "1,2,3,"},
                                                          {"--up", "1,nan,3"},
                                                          {"--fov", "180"},
                                                          {"--ortho", "1m"},
                                                          {"--precision", "double"},
                                                          {"--color", "fff"},
                                                          {"--background", "-12345"},
                                                          {"--point-size", "0"}}) {
        EXPECT_TRUE(
            is_failure(stillpoint_in(folder, {"render", "a.csv", "-o", "a.png", option, value}), 2,
                       {option, value}));
    }
    EXPECT_TRUE(is_failure(stillpoint_in(folder, {"render", "a.csv"}), 2, {"--output"}));
    EXPECT_TRUE(
        is_failure(stillpoint_in(folder, {"render", "a.csv", "-o", "a.jpg"}), 2, {".png or .ppm"}));
    EXPECT_TRUE(is_failure(
        stillpoint_in(folder, {"render", "a.csv", "-o", "a.png", "--fov", "9", "--ortho", "9"}), 2,
        {"not both"}));
    folder.write("a.png", "1,2\n");
    EXPECT_TRUE(is_failure(stillpoint_in(folder, {"render", "./a.png", "-o", "a.png"}), 2,
                           {"also an input"}));
}

TEST(NoDriver, SaysWhatToInstall) {
    const Scratch folder;
    folder.write("a.csv", "1,2,3\n");
    const std::vector<std::string> none{"VK_ICD_FILENAMES=/no/such/driver.json"};
    const std::string program = BIN_DIR "/stillpoint";
    EXPECT_TRUE(is_failure(run({program, "devices"}, folder, none), 1,
                           {"no Vulkan driver", "mesa-vulkan-drivers"}));
    EXPECT_TRUE(is_failure(run({program, "render", "a.csv", "-o", "a.png"}, folder, none), 1,
                           {"no Vulkan driver"}));
    EXPECT_EQ(run({program, "info", "a.csv"}, folder, none).status, 0);
}

}  // namespace
}  // namespace test
