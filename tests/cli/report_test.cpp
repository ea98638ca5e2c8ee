#include <nlohmann/json.hpp>

#include "cli/program.hpp"

namespace test {
namespace {

using nlohmann::json;

TEST(Info, PrintsRoundTripDigits) {
    const Scratch folder;
    folder.write("a.csv",
                 "x,y,z,r,g,b,\xFFt\n6378137.0000000009,0.1,-1e100,0,0,0,1\n7e6,0."
                 "30000000000000004,1e-30,0,0,0,1\n");
    const json info = json::parse(stillpoint_in(folder, {"info", "a.csv", "--json"}).out);
    EXPECT_EQ(info["points"], 2);
    EXPECT_EQ(info["min"], json({6378137.0000000009, 0.1, -1e100}));
    EXPECT_EQ(info["max"], json({7e6, 0.30000000000000004, 1e-30}));
    EXPECT_EQ(info["attributes"], json({"rgb", "\xC3\xBFt"}));
    EXPECT_TRUE(
        mentions(stillpoint_in(folder, {"info", "a.csv"}).out, {"6378137.000000001,0.1,-1e+100"}));
}

TEST(Info, SaysWhatEachFormatWouldLose) {
    const Scratch folder;
    folder.write("a.csv", "-6378137.125,0,1\n");
    const json formats =
        json::parse(stillpoint_in(folder, {"info", "a.csv", "--json"}).out)["precision"];
    EXPECT_EQ(formats["fp16"], json({{"spacing", nullptr}, {"maxError", nullptr}}));
    EXPECT_EQ(formats["fp32"], json({{"spacing", 0.5}, {"maxError", 0.125}}));
    EXPECT_EQ(formats["double-single"], json({{"spacing", 0x1p-25}, {"maxError", 0}}));
    EXPECT_EQ(formats["fp64"], json({{"spacing", 0x1p-30}, {"maxError", 0}}));
    EXPECT_TRUE(mentions(stillpoint_in(folder, {"info", "a.csv"}).out,
                         {"fp16           overflows", "0.5        0.125"}));
}

TEST(Info, GivesNullBoundsForNoPoints) {
    const Scratch folder;
    folder.write("a.csv", "x,y\n");
    const json info = json::parse(stillpoint_in(folder, {"info", "--json", "a.csv"}).out);
    EXPECT_EQ(info["points"], 0);
    EXPECT_TRUE(info.at("min").is_null() && info.at("max").is_null());
    EXPECT_EQ(info["attributes"], json::array());
}

class Devices : public DriverTest {};

TEST_P(Devices, SayWhichPathTheyGetAndWhy) {
    const bool strong = GetParam() == Driver::Lavapipe;
    const json device =
        json::parse(stillpoint_in(Scratch(), {"devices", "--json"}, GetParam()).out).at(0);
    EXPECT_EQ(device["capabilities"]["nativeFp64"], strong);
    EXPECT_EQ(device["rasterizer"], strong ? "compute" : "two-pass");
    EXPECT_EQ(device["default"], true);
    EXPECT_TRUE(mentions(
        stillpoint_in(Scratch(), {"devices"}, GetParam()).out,
        {strong ? "compute, because it has 64-bit" : "two-pass, because it has no 64-bit"}));
}

ON_BOTH_DRIVERS(Devices);

TEST(Program, ExplainsItself) {
    const Outcome help = stillpoint_in(Scratch(), {"render", "--help"});
    EXPECT_EQ(help.status, 0);
    EXPECT_TRUE(mentions(help.out, {"--eye", "split-eye"}));
    EXPECT_TRUE(stillpoint_in(Scratch(), {"--version"}).out.starts_with("stillpoint 0."));
    EXPECT_TRUE(is_failure(stillpoint_in(Scratch(), {}), 2, {"devices, info, render"}));
    EXPECT_TRUE(is_failure(stillpoint_in(Scratch(), {"paint"}), 2, {"paint", "--help"}));
}

}  // namespace
}  // namespace test
