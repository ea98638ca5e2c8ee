#include <nlohmann/json.hpp>

#include <stillpoint/data/write_points.hpp>

#include "cli/mesh_files.hpp"
#include "cli/program.hpp"
#include "cli/terraces.hpp"

namespace test {
namespace {

using namespace stillpoint;

/// All on this machine, through shared memory.
Outcome on_ranks(int ranks, const Scratch& folder, std::vector<std::string> arguments,
                 Driver driver = Driver::Lavapipe) {
    constexpr const char* kMpiProgram = BIN_DIR "/stillpoint-mpi";
    arguments.insert(arguments.begin(), {"timeout", "300", MPIEXEC, "-n", std::to_string(ranks),
                                         kMpiProgram, "render"});
    std::vector<std::string> environment = environment_for(driver);
    environment.insert(
        environment.end(),
        {"OMPI_ALLOW_RUN_AS_ROOT=1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1",
         "OMPI_MCA_rmaps_base_oversubscribe=1", "OMPI_MCA_hwloc_base_binding_policy=none",
         "OMPI_MCA_pml=ob1", "OMPI_MCA_btl=self,vader",
         "OMPI_MCA_btl_vader_single_copy_mechanism=none", "OMPI_MCA_oob_tcp_if_include=lo",
         // Open MPI 5 has other names for these.
         "PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe",
         "PRTE_MCA_hwloc_default_binding_policy=none"});
    // Jobs that start at the same time would race to make one session folder.
    const Scratch session;
    environment.push_back("TMPDIR=" + session.path().string());
    return run(arguments, folder, environment);
}

TEST(RanksWithFaces, GiveThePictureOfOneProcess) {
    const Scratch folder;
    folder.write("dots.csv", "1,1,1\n3,1,-1\n5,5,2\n");
    folder.write("square.ply", square_ply("3 0 1 1\n"));
    write_flag_glb(folder);
    const Outcome one = stillpoint_in(
        folder, {"render", "dots.csv", "square.ply", "flag.glb", "--size", "90x60", "-o", "1.png"});
    const Outcome three = on_ranks(
        3, folder, {"dots.csv", "square.ply", "flag.glb", "--size", "90x60", "-o", "3.png"});
    EXPECT_TRUE(mentions(one.err, {"1 degenerate triangle"}));
    EXPECT_EQ(std::pair(three.status, three.err), std::pair(0, one.err));
    EXPECT_EQ(read_png(folder / "3.png"), read_png(folder / "1.png"));
}

class Ranks : public DriverTest {};

TEST_P(Ranks, OneTwoAndThreeGiveThePictureAndThePickOfOneProcess) {
    const Scratch folder;
    const Terraces terraces(90000);
    write_points(folder / "a.ply", terraces.cloud);
    // A winner from the last rank, whose index counts the points of all the others.
    const auto late =
        static_cast<int>(std::ranges::max_element(terraces.winners) - terraces.winners.begin());
    const std::string pixel =
        std::to_string(late % Terraces::kWidth) + "," + std::to_string(late / Terraces::kWidth);
    for (const int ranks : {1, 2, 3}) {
        const Outcome outcome =
            on_ranks(ranks, folder, Terraces::fromAbove({"a.ply", "-o", "a.png", "--pick", pixel}),
                     GetParam());
        ASSERT_EQ(std::pair(outcome.status, outcome.err), std::pair(0, std::string()));
        EXPECT_TRUE(read_png(folder / "a.png") == terraces.picture()) << ranks;
        EXPECT_EQ(nlohmann::json::parse(outcome.out)["index"], std::ranges::max(terraces.winners))
            << ranks;
    }
}

TEST_P(Ranks, AgreeOnTheCameraAndTheColoursAndLightTheMerge) {
    const Scratch folder;
    std::vector<std::string> arguments{"--size", "160x120", "--supersample", "2", "-o", "a.png"};
    for (int file = 0; file < 4; ++file) {  // Each has a strip of a wave, and its own heights.
        std::string text = "x,y,z\n";
        for (int i = 0; i < 3000 * (file + 1); ++i) {
            const double x = file + std::fmod(0.7548776662 * i, 1);
            const double y = 3 * std::fmod(0.5698402910 * i, 1);
            text += std::to_string(5e6 + x) + "," + std::to_string(y) + "," +
                    std::to_string(0.3 * x + 0.3 * std::sin(3 * y)) + "\n";
        }
        arguments.push_back(folder.write(std::to_string(file) + ".csv", text));
    }
    ASSERT_TRUE(is_quiet_success(on_ranks(3, folder, arguments, GetParam())));
    const Image merged = read_png(folder / "a.png");
    arguments.insert(arguments.begin(), "render");
    ASSERT_TRUE(is_quiet_success(stillpoint_in(folder, arguments, GetParam())));
    const Image alone = read_png(folder / "a.png");

    // Files are cut into other blocks, which may round a depth, or a point on a pixel's edge,
    // otherwise.
    int unlike = 0;
    for (std::size_t i = 0; i < alone.pixels().size(); ++i)
        unlike += std::abs(alone.pixels()[i].g - merged.pixels()[i].g) > 1 ? 1 : 0;
    EXPECT_LE(unlike, 20);
    EXPECT_LT(std::ranges::count(alone.pixels(), Color()), 15000);
}

ON_BOTH_DRIVERS(Ranks);

TEST(ALaterRank, WinsATieAsALaterPointDoes) {
    const Scratch folder;
    folder.write("a.csv", "x,y,r,g,b\n0,0,200,0,0\n0,0,250,0,0\n0,0,9,99,9\n");
    const Outcome outcome =
        on_ranks(5, folder, {"a.csv", "-o", "a.png", "--size", "1x1", "--pick", "0,0"});
    EXPECT_EQ(read_png(folder / "a.png").at(0, 0), (Color{9, 99, 9})) << outcome.err;
    EXPECT_EQ(nlohmann::json::parse(outcome.out)["index"], 2);
}

TEST(ALaterRank, IsNotPickedFromJustBehindWhatIsSeen) {
    const Scratch folder;
    folder.write("a.csv", "x,y,z,r,g,b\n0,0,0.0000,9,99,9\n");
    folder.write("b.csv", "x,y,z,r,g,b\n0,0,-.0009,99,9,9\n");
    const Outcome outcome =
        on_ranks(2, folder,
                 {"a.csv", "b.csv", "-o", "a.png", "--size", "1x1", "--pick", "0,0", "--eye",
                  "0,0,1000", "--target", "0,0,0", "--ortho", "1"});
    EXPECT_EQ(read_png(folder / "a.png").at(0, 0), (Color{9, 99, 9})) << outcome.err;
    EXPECT_EQ(nlohmann::json::parse(outcome.out)["file"], "a.csv");
}

TEST(ARanksFailure, EndsTheJobWithItsCauseAndLeavesTheOutputAlone) {
    const Scratch folder;
    std::string text = "x,y\n";
    for (int i = 0; i < 3000; ++i) text += i == 2800 ? "1,n/a\n" : "1,2\n";
    folder.write("a.csv", text);
    folder.write("old.png", "old");
    for (const char* output : {"old.png", "new.png"})
        EXPECT_TRUE(is_failure(on_ranks(3, folder, {"a.csv", "-o", output}), 1,
                               {"rank 2: a.csv:2802: ", "n/a"}));
    EXPECT_TRUE(
        is_failure(on_ranks(2, folder, {"-", "-o", "new.png"}), 1, {"pipe cannot be shared"}));

    const Outcome usage = on_ranks(3, folder, {"a.csv", "--size", "0"});
    EXPECT_TRUE(is_failure(usage, 2, {"--size"}));
    EXPECT_EQ(usage.err.find("--size"), usage.err.rfind("--size"));
    EXPECT_EQ(read_file(folder / "old.png"), "old");
    EXPECT_EQ(folder.names(), (std::vector<std::string>{"a.csv", "old.png"}));
}

}  // namespace
}  // namespace test
