#include "cli/mesh_files.hpp"
#include "cli/program.hpp"

namespace test {
namespace {

using namespace stillpoint;

class RenderFaces : public testing::Test {
protected:
    using Arguments = std::vector<std::string>;
    static constexpr Color kVertexColor{0, 255, 0};

    RenderFaces() {
        folder_.write("square.ply", square_ply());
        write_flag_glb(folder_);
    }

    Outcome render(Arguments arguments) const {
        arguments.insert(arguments.begin(), {"render", "-o", "a.png", "--size", "80x80"});
        return stillpoint_in(folder_, arguments);
    }

    Image imageOf(const Arguments& arguments) const {
        EXPECT_TRUE(is_quiet_success(render(arguments)));
        return read_png(folder_ / "a.png");
    }

    /// Adds a camera with 10 pixels to the unit. The origin is in the middle of pixel (20, 60).
    static Arguments fromAbove(Arguments arguments) {
        arguments.insert(arguments.end(),
                         {"--eye", "1.95,2.05,9", "--target", "1.95,2.05,0", "--ortho", "8"});
        return arguments;
    }

    static std::ptrdiff_t coveredPixels(const Image& image) {
        return std::ssize(image.pixels()) - std::ranges::count(image.pixels(), Color());
    }

    Scratch folder_;
};

TEST_F(RenderFaces, DrawsFacesEdgesOrPoints) {
    const Image faces = imageOf(
        {"square.ply", "--eye", "2,2,9", "--target", "2,2,0", "--ortho", "8", "--shading", "none"});
    EXPECT_EQ(std::ranges::count(faces.pixels(), kVertexColor), 40 * 40);
    const Color lit = imageOf(fromAbove({"square.ply", "--color", "ff0000"})).at(40, 30);
    EXPECT_TRUE(lit.r > 128 && lit.r < 255 && lit.g == 0) << +lit.r;

    const Image edges = imageOf(fromAbove({"square.ply", "--draw", "edges"}));
    EXPECT_EQ(edges.at(40, 60), kVertexColor);
    EXPECT_EQ(edges.at(30, 30), Color());
    EXPECT_EQ(coveredPixels(imageOf(fromAbove({"square.ply", "--draw", "points"}))), 4);
}

TEST_F(RenderFaces, AnOptionAboutPointsGivesVertices) {
    for (const char* option :
         {"--point-size=1", "--world-size=0.1", "--point-shape=square", "--color-by=rgb",
          "--color-map=gray", "--color-range=0,1", "--clip=-9,-9,-9,9,9,9", "--precision=single"})
        EXPECT_EQ(coveredPixels(imageOf(fromAbove({"square.ply", option}))), 4) << option;
    for (const char* option : {"--shading=edl", "--memory-limit=9999"}) {
        EXPECT_TRUE(mentions(render(fromAbove({"square.ply", option})).err, {"--draw faces"}))
            << option;
        EXPECT_EQ(coveredPixels(read_png(folder_ / "a.png")), 4) << option;
    }
    const Outcome picked = render(fromAbove({"square.ply", "--pick", "60,20"}));
    EXPECT_EQ(nlohmann::json::parse(picked.out)["index"], 2);

    // The framing is also that of any other point file, with z up.
    folder_.write("flag.csv", "0,0,0\n4,0,0\n4,4,-1\n0,4,-1\n");
    EXPECT_EQ(imageOf({"flag.glb", "--point-size", "3"}),
              imageOf({"flag.csv", "--point-size", "3"}));
}

TEST_F(RenderFaces, RefusesWhatOnlyPointsCanDo) {
    EXPECT_TRUE(is_failure(render({"square.ply", "--draw", "faces", "--pick", "1,1"}), 2,
                           {"--pick", "--draw points"}));
    EXPECT_TRUE(is_failure(render({"square.ply", "--draw", "edges", "--clip", "0,0,0,1,1,1"}), 2,
                           {"--clip"}));
    EXPECT_TRUE(is_failure(render({"square.ply", "--draw", "faces", "--precision", "single"}), 2,
                           {"--precision"}));
}

TEST_F(RenderFaces, FramesGltfWithYUpAndSmoothEdges) {
    const Image image = imageOf({"flag.glb"});
    EXPECT_EQ(image.at(40, 28), (Color{255, 0, 0}));
    EXPECT_EQ(image.at(40, 52), (Color{0, 0, 255}));
    EXPECT_NE(image, imageOf({"flag.glb", "--supersample", "1"}));
    // With a camera, z is up as for any file. That puts the blue half, at the greater z, on top.
    const Image fromFront = imageOf({"flag.glb", "--eye", "2,-9,-0.5", "--ortho", "2"});
    EXPECT_EQ(fromFront.at(40, 30), (Color{0, 0, 255}));
    EXPECT_EQ(fromFront.at(40, 50), (Color{255, 0, 0}));
}

TEST_F(RenderFaces, DrawsFilesWithAndWithoutFacesTogether) {
    folder_.write("dots.csv", "x,y,z,r,g,b\n1,1,1,255,0,255\n3,1,-1,255,0,255\n");
    const Image image = imageOf(fromAbove(
        {"square.ply", "dots.csv", "--draw", "faces", "--point-size", "3", "--shading", "none"}));
    EXPECT_EQ(std::ranges::count(image.pixels(), Color{255, 0, 255}), 9);
    EXPECT_EQ(image.at(30, 50), (Color{255, 0, 255}));
    EXPECT_EQ(image.at(50, 50), kVertexColor) << "the face hides the point behind it";
}

TEST_F(RenderFaces, ReadsThemFromAPipe) {
    const Image expected = imageOf({"square.ply"});
    EXPECT_GT(coveredPixels(expected), 5000);
    EXPECT_TRUE(is_quiet_success(
        run({"sh", "-c", "cat square.ply | \"$0\" render - -o b.png --size 80x80", kProgram},
            folder_, environment_for(Driver::Lavapipe))));
    EXPECT_EQ(read_png(folder_ / "b.png"), expected);
}

TEST_F(RenderFaces, ReportsFaultsOfTheFile) {
    folder_.write("bad.ply", square_ply("3 0 1 4\n"));
    EXPECT_TRUE(is_failure(render({"bad.ply"}), 1, {"bad.ply:18", "uses vertex 4"}));

    folder_.write("thin.ply", square_ply("3 0 1 1\n"));
    std::filesystem::remove(folder_ / "flag.png");
    const Outcome outcome = render(fromAbove({"thin.ply", "flag.glb"}));
    EXPECT_EQ(outcome.status, 0);
    EXPECT_TRUE(mentions(outcome.err, {"thin.ply: 1 degenerate triangle",
                                       "flag.glb: cannot open its image \"flag.png\""}));
    EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 2);
}

}  // namespace
}  // namespace test
