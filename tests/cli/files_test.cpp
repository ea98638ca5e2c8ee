#include <nlohmann/json.hpp>

#include "cli/program.hpp"

namespace test {
namespace {

/// Runs `stillpoint` with a file of `folder` piped to it.
Outcome piped(const Scratch& folder, const std::string& file, std::vector<std::string> arguments) {
    const std::string program = BIN_DIR "/stillpoint";
    arguments.insert(arguments.begin(), {"sh", "-c", "cat \"$0\" | \"$@\"", file, program});
    return run(arguments, folder, environment_for(Driver::Lavapipe));
}

TEST(Convert, GoesThroughPlyAndBackUnchanged) {
    const Scratch folder;
    ASSERT_TRUE(is_quiet_success(
        stillpoint_in(folder, {"generate", "menger", "--points", "5e4", "--seed", "3", "--offset",
                               "-6378137,0,1e6", "-o", "a.csv"})));
    ASSERT_TRUE(is_quiet_success(piped(folder, "a.csv", {"convert", "-", "b.ply"})));
    ASSERT_TRUE(is_quiet_success(piped(folder, "b.ply", {"convert", "-", "c.csv"})));
    EXPECT_TRUE(read_file(folder / "a.csv") == read_file(folder / "c.csv"));
    const auto info = nlohmann::json::parse(piped(folder, "b.ply", {"info", "-", "--json"}).out);
    EXPECT_EQ(info["points"], 50000);
    EXPECT_NEAR(info["min"][0].get<double>(), -6378138, 0.01);
    EXPECT_NEAR(info["max"][2].get<double>(), 1000001, 0.01);
}

TEST(Convert, TakesEachReadingOptionAndSaysWhatItDropped) {
    const Scratch folder;
    folder.write("a.txt", "1:2\nN:E:\xC2:R:G:B\n1,234:2:3:100:0:50\nbad\n");
    const Outcome outcome =
        stillpoint_in(folder, {"convert", "a.txt", "a.csv", "--skip-lines", "1", "--delimiter", ":",
                               "--decimal", "comma", "--columns", "1,2", "--encoding", "CP1251",
                               "--color-max", "100", "--skip-bad-rows"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_TRUE(mentions(outcome.err, {"skipped 1 bad row", "a.txt:4:"}));
    EXPECT_EQ(read_file(folder / "a.csv"), "x,y,z,r,g,b,\u0412\n1.234,2,0,255,0,128,3\n");
}

TEST(Convert, LeavesFilesAloneWhenItFails) {
    const Scratch folder;
    folder.write("a.csv", "1,2,3\n4,five,6\n");
    folder.write("b.ply", "old");
    EXPECT_TRUE(is_failure(stillpoint_in(folder, {"convert", "a.csv", "b.ply"}), 1, {"a.csv:2:"}));
    EXPECT_TRUE(
        is_failure(piped(folder, "a.csv", {"convert", "-", "b.ply"}), 1, {"standard input:2:"}));
    EXPECT_TRUE(
        is_failure(stillpoint_in(folder, {"convert", "a.csv", "./a.csv"}), 2, {"also an input"}));
    EXPECT_TRUE(
        is_failure(stillpoint_in(folder, {"convert", "a.csv", "b.e57"}), 2, {".ply or .csv"}));
    EXPECT_TRUE(
        is_failure(stillpoint_in(folder, {"generate", "cube", "--points", "1", "-o", "b.ply"}), 2,
                   {"menger"}));
    EXPECT_TRUE(
        is_failure(stillpoint_in(folder, {"generate", "menger", "--points", "-1", "-o", "b.ply"}),
                   2, {"--points"}));
    EXPECT_EQ(folder.names(), (std::vector<std::string>{"a.csv", "b.ply"}));
    EXPECT_EQ(read_file(folder / "b.ply"), "old");
}

TEST(Convert, JoinsAFolderIntoLazWhoseFieldsInfoAndRenderCanUse) {
    const Scratch folder;
    std::filesystem::create_directory(folder / "tiles");
    folder.write("tiles/a.csv", "x,y,z,gps_time\n0,0,0,300000000.5\n");
    folder.write("tiles/b.csv", "x,y,z,gps_time\n4,4,0,300000009\n");
    ASSERT_TRUE(is_quiet_success(stillpoint_in(folder, {"convert", "tiles", "-o", "a.laz"})));
    const auto info = nlohmann::json::parse(piped(folder, "a.laz", {"info", "-", "--json"}).out);
    EXPECT_EQ(info["attributes"], (std::vector<std::string>{"intensity", "classification"}));
    EXPECT_EQ(info["ranges"]["gps_time"], (std::vector{300000000.5, 300000009.0}));
    ASSERT_TRUE(is_quiet_success(
        stillpoint_in(folder, {"convert", "a.laz", "a.csv", "--attributes", "gps_time"})));
    EXPECT_EQ(read_file(folder / "a.csv"), "x,y,z,gps_time\n0,0,0,300000000.5\n4,4,0,300000009\n");

    for (const std::string input : {"tiles", "a.laz"}) {
        ASSERT_TRUE(is_quiet_success(stillpoint_in(
            folder,
            {"render", input, "--size", "32x32", "--color-by", "gps_time", "-o", input + ".ppm"})));
    }
    EXPECT_EQ(read_file(folder / "a.laz.ppm"), read_file(folder / "tiles.ppm"));
    EXPECT_TRUE(
        is_failure(stillpoint_in(folder, {"render", "a.laz", "--color-by", "time", "-o", "b.ppm"}),
                   1, {"return_number", "gps_time"}));
    // A wildcard must not make the last input the output.
    EXPECT_TRUE(is_failure(
        stillpoint_in(folder, {"convert", "a.laz", "tiles/a.csv", "tiles/b.csv"}), 2, {"-o"}));
    EXPECT_TRUE(is_failure(stillpoint_in(folder, {"convert", "tiles", "-o", "tiles/a.csv"}), 2,
                           {"also an input"}));
}

TEST(Info, PrintsNamesAsPlainText) {
    const Scratch folder;
    folder.write("a.csv", "x,y,\x1B[31mt\u202E\n1,2,3\n");
    EXPECT_TRUE(mentions(stillpoint_in(folder, {"info", "a.csv"}).out, {"attributes  [31mt\n"}));
}

TEST(Columns, OneThatBecameZCanStillBeColouredBy) {
    const Scratch folder;
    folder.write("a.csv", "x;y;Elevation\n0;0;0,5\n1;1;2\n");
    ASSERT_TRUE(is_quiet_success(
        piped(folder, "a.csv",
              {"render", "-", "--size", "32x32", "--color-by", "Elevation", "-o", "a.ppm"})));
    ASSERT_TRUE(is_quiet_success(stillpoint_in(
        folder, {"render", "a.csv", "--size", "32x32", "--color-by", "height", "-o", "b.ppm"})));
    EXPECT_TRUE(read_file(folder / "a.ppm") == read_file(folder / "b.ppm"));
}

}  // namespace
}  // namespace test
