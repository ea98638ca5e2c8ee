#include <nlohmann/json.hpp>

#include <stillpoint/data/read_points.hpp>
#include <stillpoint/data/write_points.hpp>

#include "cli/program.hpp"
#include "cli/terraces.hpp"

namespace test {
namespace {

using namespace stillpoint;

/// Under the least limit, a batch has fewer than 200,000 points.
class Streamed : public DriverTest {
protected:
    void SetUp() override {
        write_points(folder_ / "a.ply", terraces_.cloud);
        const Outcome refusal = stillpoint_in(
            folder_,
            Terraces::fromAbove({"render", "a.ply", "-o", "a.png", "--memory-limit", "20"}),
            GetParam());
        ASSERT_TRUE(is_failure(refusal, 1, {"--memory-limit 20 leaves no room"}));
        limit_ = std::to_string(std::stoi(refusal.err.substr(refusal.err.find("give ") + 5)));
    }

    /// `shell` comes before the program, in a shell.
    Outcome render(std::vector<std::string> arguments, const std::string& shell = "") const {
        arguments.insert(arguments.begin(), {"sh", "-c", shell + " \"$0\" \"$@\"", kProgram,
                                             "render", "--memory-limit", limit_});
        Outcome outcome = run(Terraces::fromAbove(arguments), folder_, environment_for(GetParam()));
        // Validation and the sanitizers take memory that no plan allows for.
        if (outcome.err.starts_with("stillpoint: took ")) outcome.err.clear();
        return outcome;
    }

    Scratch folder_;
    Terraces terraces_{500000};
    std::string limit_;
};

TEST_P(Streamed, AFileOrAPipeGivesTheRightPictureAndPick) {
    for (const bool isPiped : {false, true}) {
        const Outcome outcome = render({isPiped ? "-" : "a.ply", "-o", "a.png", "--pick", "7,5"},
                                       isPiped ? "cat a.ply | TMPDIR=." : "");
        ASSERT_EQ(outcome.err, "");
        EXPECT_TRUE(read_png(folder_ / "a.png") == terraces_.picture());
        EXPECT_EQ(nlohmann::json::parse(outcome.out)["index"],
                  terraces_.winners[5 * Terraces::kWidth + 7]);
    }
    EXPECT_EQ(folder_.names(), (std::vector<std::string>{"a.ply", "a.png"}));
    EXPECT_TRUE(is_failure(render({"-", "-o", "b.png"}, "cat a.ply | TMPDIR=/no/such"), 1,
                           {"/no/such", "TMPDIR"}));
}

TEST_P(Streamed, PicksTheFirstOfTwoThatAreAsNear) {
    std::string first = "6378137.3,-0.3\n";
    for (int i = 0; i < 70000; ++i) first += "6378200,-50\n";
    folder_.write("b.csv", first);
    folder_.write("c.csv", "6378141.3,-0.3\n");
    const Outcome outcome = render({"b.csv", "c.csv", "--pick", "2,0", "--pick-radius", "3"});
    EXPECT_EQ(nlohmann::json::parse(outcome.out)["file"], "b.csv") << outcome.err;
}

TEST_P(Streamed, SharesOneColourScaleWithWhatIsHeldWhole) {
    folder_.write("b.csv", "x,y,z,time\n6378137.3,-0.3,60,-900000\n");
    ASSERT_TRUE(is_quiet_success(
        render({"b.csv", "-", "--color-by", "time", "-o", "a.png"}, "cat a.ply |")));
    ASSERT_TRUE(is_quiet_success(stillpoint_in(
        folder_,
        Terraces::fromAbove({"render", "b.csv", "a.ply", "--color-by", "time", "-o", "b.png"}),
        GetParam())));
    EXPECT_TRUE(read_png(folder_ / "a.png") == read_png(folder_ / "b.png"));
}

ON_BOTH_DRIVERS(Streamed);

TEST(APipe, ThatFitsInMemoryNeedsNoTemporaryFolder) {
    const Scratch folder;
    const Terraces terraces(300000);
    write_points(folder / "a.csv", terraces.cloud);
    ASSERT_GT(std::filesystem::file_size(folder / "a.csv"), ReadOptions().pipeBytesInMemory);
    const auto words = Terraces::fromAbove({"sh", "-c", R"(cat a.csv | TMPDIR=/no/such "$0" "$@")",
                                            kProgram, "render", "-", "-o", "a.png"});
    ASSERT_TRUE(is_quiet_success(run(words, folder, environment_for(Driver::Lavapipe))));
    EXPECT_TRUE(read_png(folder / "a.png") == terraces.picture());
}

TEST(AStreamedFile, NamesAPointThatIsTooFarOut) {
    const Scratch folder;
    folder.write("a.csv", "0,0,0\n1e200,1,1\n");
    EXPECT_TRUE(is_failure(
        stillpoint_in(folder, {"render", "a.csv", "-o", "a.png", "--memory-limit", "9999"}), 1,
        {"a.csv: point 1 is at"}));
}

TEST(ManyFiles, AreAllDrawnAndCanBePicked) {
    const Scratch folder;
    std::vector<std::string> arguments{"render", "-o",      "a.png", "--pick",
                                       "1,0",    "--color", "ffffff"};
    for (int i = 0; i < 560; ++i)
        arguments.push_back(
            folder.write(std::to_string(i), std::to_string(6378137.3 + i % 80) + "," +
                                                std::to_string(-0.3 - std::floor(i / 80.0))));
    const Outcome outcome = stillpoint_in(folder, Terraces::fromAbove(arguments));
    EXPECT_EQ(nlohmann::json::parse(outcome.out)["file"], folder / "1") << outcome.err;
    const Image image = read_png(folder / "a.png");
    EXPECT_EQ(std::ranges::count(image.pixels().first(560), Color{255, 255, 255}), 560);
}

}  // namespace
}  // namespace test
