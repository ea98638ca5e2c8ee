// The viewer as a person uses it.

#include <algorithm>

#include <glm/geometric.hpp>

#include "cli/mesh_files.hpp"
#include "cli/program.hpp"
#include "desktop.hpp"

namespace test {
namespace {

using namespace stillpoint;

std::ptrdiff_t count_of(const Image& image, Color color) {
    return std::ranges::count(image.pixels(), color);
}

/// The first pixel of a colour.
glm::ivec2 find(const Image& image, Color color) {
    const auto index =
        static_cast<int>(std::ranges::find(image.pixels(), color) - image.pixels().begin());
    if (index == std::ssize(image.pixels()))
        throw std::runtime_error("that colour is not in the picture");
    return {index % image.width(), index / image.width()};
}

constexpr Color kPureRed{255, 0, 0};
constexpr Color kPureGreen{0, 255, 0};
constexpr Color kPureBlue{0, 0, 255};

class InAWindow : public ViewerTest {};
ON_BOTH_DRIVERS(InAWindow);

TEST_P(InAWindow, PointsArePickedMeasuredAndZoomedToAMicrometre) {
    // Red and green are 13 m apart. Blue is a micrometre from red, and hidden behind it at first.
    folder_.write("it's here.csv",
                  "x,y,z,r,g,b,heat\n"
                  "6378137.125001,0,0,0,0,255,1\n"
                  "6378140.125,4,12,0,255,0,-2\n"
                  "6378137.125,0,0,255,0,0,7.5\n");
    open({"it's here.csv", "--size", "640x480", "--point-size", "3", "--shading", "none", "--eye",
          "6378130,-30,9", "--target", "6378138,2,5"});
    keys({"i"});
    const Image first = screenshot();
    const glm::ivec2 red = find(first, kPureRed) + 1;
    EXPECT_EQ(count_of(first, kPureBlue), 0);
    EXPECT_EQ(click(find(first, kPureGreen) + 4),
              "point 6378140.125,4,12 index=1 colour=00ff00 heat=-2");
    click(red);
    EXPECT_NEAR(std::stod(nextLine("distance ").substr(9)), 13, 1e-6);

    scroll(red, 50);
    const Image near = screenshot();
    EXPECT_LT(command().vector("--eye").z, 1e-5);
    EXPECT_EQ(click(find(near, kPureRed)), "point 6378137.125,0,0 index=2 colour=ff0000 heat=7.5");
    EXPECT_EQ(click(find(near, kPureBlue)),
              "point 6378137.125001,0,0 index=0 colour=0000ff heat=1");
    EXPECT_LT(glm::distance(glm::vec2(find(near, kPureRed)), glm::vec2(red)), 100);

    const glm::ivec2 before = find(near, kPureRed) + 1;
    drag("3", before, before + glm::ivec2(30, -40));
    EXPECT_EQ(find(screenshot(), kPureRed) + 1, before + glm::ivec2(30, -40));
    keys({"f"});
    const Image framed = screenshot();
    EXPECT_EQ(count_of(framed, kPureGreen), 9);
    EXPECT_EQ(drawnBy(command()), framed);
    keys({"Escape"});
    expectCleanEnd();
}

TEST_P(InAWindow, WhatIsOnTheScreenIsWhatTheCommandDrawsAfterAnyChange) {
    // On lavapipe these are more than a moving frame has, so the picture must refine.
    tool({"stillpoint", "generate", "sierpinski", "--points",
          GetParam() == Driver::Lavapipe ? "2.2e6" : "2e4", "--offset", "1000,0,0", "-o", "a.ply"});
    open({"a.ply", "--size", "500x400"});
    keys({"i"});
    const PrintedCommand first = command();
    drag("1", {250, 200}, {330, 240});
    keys({"c", "l", "minus", "p"});
    for (const char* width : {"300", "700", "420"})
        tool({"xdotool", "windowsize", "--sync", "WINDOW", width, "333"});

    const PrintedCommand changed = command();
    EXPECT_GT(glm::distance(changed.vector("--eye"), first.vector("--eye")), 1);
    EXPECT_EQ(changed.value("--color-by"), "height");
    EXPECT_EQ(changed.value("--shading"), "none");
    EXPECT_EQ(changed.value("--point-size"), "1");
    EXPECT_EQ(changed.value("--precision"),
              GetParam() == Driver::Lavapipe ? "native" : "double-single");
    const Image image = drawnBy(changed);
    ASSERT_EQ(image.width(), 420);
    EXPECT_GT(std::ssize(image.pixels()) - count_of(image, {}), 5000);
    EXPECT_EQ(screenshot(), image);

    // Minimised or idle, it uses no processor, and it comes back with its picture.
    tool({"xdotool", "windowminimize", "--sync", "WINDOW"});
    awaitSleep();
    tool({"xdotool", "windowactivate", "--sync", "WINDOW"});
    await("the picture", [&] { return grab() == image; });
    awaitSleep();
    keys({"alt+F4"});
    expectCleanEnd();
}

TEST_P(InAWindow, AMeshIsFacesEdgesOrPointsAndItsSurfaceIsPicked) {
    write_flag_glb(folder_);
    open({"flag.glb", "--size", "400x300"});
    keys({"i"});
    const Image faces = screenshot();
    EXPECT_EQ(faces.at(200, 100), kPureRed);
    EXPECT_EQ(faces.at(200, 200), kPureBlue);
    EXPECT_EQ(command().value("--up"), "0,1,0");
    EXPECT_EQ(command().value("--draw"), "faces");
    EXPECT_EQ(drawnBy(command()), faces);

    // The flag lies in the plane z = -y / 4, and is red above y = 2.
    const glm::dvec3 picked = PrintedCommand{click({200, 100})}.vector("point");
    EXPECT_GT(picked.y, 2);
    EXPECT_NEAR(picked.z, -picked.y / 4, 1e-9);
    scroll({200, 100}, 30);
    EXPECT_LT(glm::distance(command().vector("--eye"), picked), 0.1);

    keys({"f"});
    for (const char* mode : {"edges", "points"}) {
        keys({"m"});
        const Image image = screenshot();
        EXPECT_EQ(command().value("--draw"), mode);
        EXPECT_EQ(count_of(image, kPureRed), 0);
        EXPECT_EQ(drawnBy(command()), image);
    }
    keys({"m", "p"});
    screenshot();
    EXPECT_EQ(command().value("--draw"), "points") << "only points have other precisions";
    keys({"Escape"});
    expectCleanEnd();
}

TEST_P(InAWindow, AMeshAndPointsAreShownTogether) {
    folder_.write("square.ply", square_ply());
    folder_.write("dots.csv", "x,y,z,r,g,b\n1,1,1,255,0,0\n");
    open({"square.ply", "dots.csv", "--size", "400x300", "--draw", "faces", "--point-size", "5",
          "--shading", "none"});
    keys({"i"});
    const Image image = screenshot();
    EXPECT_GT(count_of(image, kPureGreen), 10000);
    EXPECT_EQ(click(find(image, kPureRed)), "point 1,1,1 index=0 file=dots.csv colour=ff0000");
    EXPECT_EQ(drawnBy(command()), image);
    keys({"l"});
    const Image shaded = screenshot();
    EXPECT_NE(shaded, image);
    EXPECT_EQ(drawnBy(command()), shaded);
    keys({"Escape"});
    expectCleanEnd();
}

TEST_P(InAWindow, TheDemonstrationShowsFloatsCollapseAndCanBeFlown) {
    open({"--size", "640x360"});
    const Image split = screenshot();
    std::array<int, 2> bright{};
    for (std::size_t i = 0; i < split.pixels().size(); ++i)
        bright.at(i % 640 / 320) += split.pixels()[i].r > 90 ? 1 : 0;
    EXPECT_GT(bright[0], 300);
    EXPECT_GT(bright[1], 3 * bright[0]);

    const PrintedCommand start = command();
    const glm::dvec3 forward = glm::normalize(start.vector("--target") - start.vector("--eye"));
    keys({"g"});
    tool({"xdotool", "keydown", "s", "sleep", "0.3"});
    keys({"r"});
    tool({"xdotool", "keyup", "s"});
    const PrintedCommand flown{nextLine("stillpoint ")};
    const glm::dvec3 moved = flown.vector("--eye") - start.vector("--eye");
    EXPECT_NEAR(glm::dot(moved, forward), -glm::length(moved), 1e-6);

    await("the mouse to turn the view", [&] {
        tool({"xdotool", "mousemove_relative", "40", "0"});
        return command().value("--target") != flown.value("--target");
    });
    EXPECT_EQ(command().value("--eye"), flown.value("--eye"));
    keys({"Escape", "Home"});
    EXPECT_EQ(command().line, start.line);
    keys({"ctrl+q"});
    expectCleanEnd();
}

std::string ball_of(const std::string& color) {
    return "#pragma camera eye=0,-5,0 target=0,0,0\n#pragma camera time=0.5 eye=3,-4,0\n"
           "#pragma settings samples=3 lights=0 occlusion=off tone-map=off\n"
           "float scene_distance(vec3 p, float time) { return sd_sphere(p, 1.0 + time); }\n"
           "Material scene_material(vec3 p, vec3 n, float time) { Material m = matte(vec3(0)); "
           "m.emission = " +
           color + "; return m; }\n";
}

TEST_P(InAWindow, ASceneReloadsPlaysAndKeepsTheLastGoodOne) {
    folder_.write("ball.glsl", ball_of("vec3(1, 0, 0)"));
    open({"ball.glsl", "--size", "400x300"});
    keys({"i"});
    EXPECT_EQ(screenshot().at(200, 150), kPureRed);
    const PrintedCommand spot{click({200, 150})};
    EXPECT_LT(glm::distance(spot.vector("point"), glm::dvec3(0, -1, 0)), 0.02);

    folder_.write("ball.glsl", ball_of("green"));
    await("the error", [&] { return viewer_->err().ends_with('\n'); });
    const std::string error = viewer_->err();
    EXPECT_TRUE(mentions(error, {"ball.glsl:5: ", "green"}));
    const auto isErrorShown = [&] {
        const Image image = grab();
        return std::ranges::any_of(image.pixels(), [](Color c) {
            return c.r > 200 && c.g > 100 && c.g < 140 && c.b < 130 && c.b > 90 &&
                   c.r < 2 * c.g + 10;
        });
    };
    await("the error on the screen", isErrorShown);
    EXPECT_EQ(screenshot().at(200, 150), kPureRed);

    // As editors save: under another name, which then takes its place. Then its include is mended.
    folder_.write("colors.glsl", "const vec3 green = 1;\n");
    std::filesystem::rename(folder_.write("next", "#include \"colors.glsl\"\n" + ball_of("green")),
                            folder_ / "ball.glsl");
    await("the second error",
          [&] { return viewer_->err().find("colors.glsl:1") != std::string::npos; });
    std::filesystem::rename(folder_.write("next", "const vec3 green = vec3(0, 1, 0);\n"),
                            folder_ / "colors.glsl");
    await("the new scene", [&] { return screenshot().at(200, 150) == kPureGreen; });

    const std::string errors = viewer_->err();
    keys({"t"});
    await("the end of the path", [&] { return command().value("--time") == "0.5"; });
    EXPECT_EQ(command().value("--eye"), "3,-4,0");
    scroll({180, 140}, 2);
    keys({"c"});
    const PrintedCommand last = command();
    EXPECT_EQ(last.value("--set"), "view=normals");
    EXPECT_LT(glm::length(last.vector("--eye")), 4);
    EXPECT_EQ(screenshot(), drawnBy(last));
    keys({"Escape"});
    expectCleanEnd(errors);
}

TEST_P(InAWindow, TheMandelbrotSetPansAndZoomsLikeAMap) {
    open({"mandelbrot", "--size", "200x128", "--center", "0,1", "--height", "1", "--iterations",
          "300"});
    keys({"i"});
    command();
    drag("1", {100, 64}, {132, 48});
    EXPECT_EQ(command().value("--center"), "-0.25,0.875");

    // The middle of pixel (132, 48) stays where it is.
    scroll({132, 48}, 40);
    const PrintedCommand deep = command();
    const double pixel = std::stod(deep.value("--height")) / 128;
    EXPECT_NEAR(128 * pixel, std::exp(-12), 1e-12);
    EXPECT_NEAR(deep.vector("--center").x + 32.5 * pixel, 0.5 / 128, 0.01 * pixel);
    EXPECT_NEAR(deep.vector("--center").y + 15.5 * pixel, 1 - 0.5 / 128, 0.01 * pixel);
    EXPECT_EQ(screenshot(), drawnBy(deep));
    EXPECT_TRUE(mentions(click({50, 50}), {"count="}));
    awaitSleep();
    keys({"Escape"});
    expectCleanEnd();
}

TEST_P(InAWindow, NeitherASlowPictureNorASilentPipeHoldsItUp) {
    open({"mandelbrot", "--size", "128x128", "--center", "-0.12,0.74", "--height", "0.01",
          "--iterations", "4e9"});
    command();
    tool({"xdotool", "key", "--repeat", "25", "--delay", "1", "minus"});
    EXPECT_EQ(screenshot().at(64, 64), Color());
    keys({"Escape"});
    expectCleanEnd();

    tool({"mkfifo", "silent.csv"});
    open({"silent.csv"});
    keys({"ctrl+q"});
    expectCleanEnd();
}

TEST_P(InAWindow, ADenseScreenGetsMorePixelsAndPanelsToMatch) {
    folder_.write("flat.csv", "x,y,r,g,b\n0,0,255,0,0\n4,1,0,255,0\n");
    const auto panelHeight = [&] {
        open({"flat.csv", "--size", "500x400"});
        const glm::ivec2 green = find(screenshot(), kPureGreen);
        EXPECT_EQ(click(green), "point 4,1,0 index=1 colour=00ff00");
        const Image image = grab();
        const int column = image.width() / 5;
        int rows = 0;
        for (int j = 0; j < image.height() * 3 / 4; ++j)
            rows += image.at(column, j) != Color() ? 1 : 0;
        keys({"Escape"});
        expectCleanEnd();
        return std::pair(image.width(), rows);
    };
    const auto [width, rows] = panelHeight();
    tool({"xrdb", "-nocpp", folder_.write("resources", "Xft.dpi: 192\n")});
    const auto [denseWidth, denseRows] = panelHeight();
    EXPECT_EQ(width, 500);
    EXPECT_EQ(denseWidth, 1000);
    EXPECT_GT(rows, 100);
    EXPECT_NEAR(denseRows, 2 * rows, 20);
}

TEST_P(InAWindow, APanelTakesItsOwnClicksAndABadFileEndsIt) {
    folder_.write("a.csv", "0,0,0\n1,1,1\n");
    open({"a.csv", "--size", "500x400"});
    ASSERT_EQ(command().value("--size"), "500x400");
    moveTo({30, 75});  // "beside floats"
    awaitSleep();
    tool({"xdotool", "click", "1"});
    await("the split", [&] { return command().value("--size") == "250x400"; });
    const PrintedCommand before = command();
    scroll({30, 75}, 3);
    EXPECT_EQ(command().line, before.line);
    moveTo({60, 48});  // The list of precisions, which the first Esc closes.
    awaitSleep();
    tool({"xdotool", "click", "1"});
    awaitSleep();
    keys({"Escape"});
    EXPECT_EQ(command().line, before.line);
    keys({"Escape"});
    expectCleanEnd();

    folder_.write("bad.csv", "x,y,z\n1,2,3\n4,five,6\n");
    EXPECT_TRUE(mentions(tool({"sh", "-c", "stillpoint view bad.csv 2>&1; echo status $?"}),
                         {"bad.csv:3", "five", "status 1"}));
}

TEST(WithoutAWindow, TheViewerSaysWhatToDo) {
    const Scratch folder;
    const auto view = [&](Words arguments) {
        arguments.insert(arguments.begin(), {BIN_DIR "/stillpoint", "view"});
        arguments.insert(arguments.begin(), {"env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY"});
        return run(arguments, folder);
    };
    EXPECT_TRUE(is_failure(view({}), 1, {"no display", "`stillpoint render`"}));
    EXPECT_TRUE(is_failure(view({"none.las"}), 1, {"none.las", "no such file"}));
    EXPECT_TRUE(
        is_failure(view({"menger", "--point-size", "2"}), 2, {"--point-size is not for scenes"}));
    EXPECT_TRUE(is_failure(view({"mandelbrot", "--eye", "1,2,3"}), 2,
                           {"--eye is not for the Mandelbrot set"}));
    EXPECT_TRUE(is_failure(view({"a.las", "menger"}), 2, {"menger", "by itself"}));
    EXPECT_TRUE(is_failure(view({"--sensitivity", "0"}), 2, {"0.1 to 10"}));
}

}  // namespace
}  // namespace test
