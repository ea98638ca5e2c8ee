// Writing LAS from a PointCloud, and converting several files into one.

#include <cmath>

#include <stillpoint/data/convert_points.hpp>

#include "io/las_file.hpp"
#include "support/random.hpp"

namespace test {
namespace {

using namespace stillpoint;

class LasWriter : public testing::Test {
protected:
    /// Writes `cloud`, and reads all of it back.
    PointCloud roundTrip(const PointCloud& cloud, const WriteOptions& options = {}) {
        notes_ = write_points(folder_ / "a.laz", cloud, options);
        return read_points(folder_ / "a.laz", {.attributes = {kAllAttributes}});
    }

    PointCloud convertAll(const Names& contents, const std::string& output,
                          const ConvertOptions& options = {}) {
        std::vector<std::filesystem::path> inputs;
        inputs.reserve(contents.size());
        for (const std::string& content : contents)
            inputs.emplace_back(folder_.write("in" + std::to_string(inputs.size()), content));
        notes_ = convert_points(inputs, folder_ / output, options).notes;
        return read_points(folder_ / output, {.attributes = {kAllAttributes}});
    }

    [[nodiscard]] std::string allNotes() const {
        std::string text;
        for (const std::string& note : notes_) text += note + "\n";
        return text;
    }

    Scratch folder_;
    Names notes_;
};

TEST_F(LasWriter, KeepsEveryBitOfPositionsThatFitSomeGrid) {
    Random random(1);
    PointCloud cloud;
    for (int i = 0; i < 1000; ++i) {
        // Any doubles within a metre at Earth radius, floats, and what a LAS reader computes.
        cloud.positions.emplace_back(6378137 + random.uniform(0, 1),
                                     static_cast<float>(random.uniform(10, 900)),
                                     static_cast<double>(random.below(1 << 30)) * 0.01);
    }
    EXPECT_EQ(roundTrip(cloud).positions, cloud.positions);
    EXPECT_EQ(notes_, Names());
    for (const Points& points :
         {Points{{1e300, -0.3, 0}}, {{0x1p-700, 7, 3e9}, {0x3p-700, -7, 3e9 + 1}}, {}})
        EXPECT_EQ(roundTrip({points}).positions, points);
}

TEST_F(LasWriter, KeepsEveryDecimalOfText) {
    PointCloud cloud;
    for (int i = 0; i < 5000; ++i)
        cloud.positions.emplace_back((512000000.0 + 997 * i) / 1000, (i - 2500) / 10.0, i % 7);
    const PointCloud back = roundTrip(cloud);
    EXPECT_EQ(back.grid.value().scale, glm::dvec3(0.001, 0.1, 1));
    EXPECT_TRUE(mentions(allNotes(), {"every decimal", "last bit"}));
    for (std::size_t i = 0; i < 5000; ++i)
        ASSERT_EQ(glm::round(back.positions[i] * 1000.0) / 1000.0, cloud.positions[i]);
}

TEST_F(LasWriter, RoundsOnlyWhenAllowedTo) {
    const PointCloud cloud{{{0, 1.0 / 3, 0}, {0, 6378137.12345678, 0}}};
    EXPECT_ERROR(roundTrip(cloud), InvalidArgument, "a.laz", "y coordinates", "--scale 1e-2");
    EXPECT_ERROR(roundTrip(cloud, {.scale = 0.001}), InvalidArgument, "2^32 steps of 0.001",
                 "--scale 1e-2");
    EXPECT_ERROR(roundTrip(cloud, {.scale = 0}), InvalidArgument, "scale is 0");
    EXPECT_ERROR(write_points(folder_ / "a.ply", cloud, {.scale = 1}), InvalidArgument, "only LAS");
    EXPECT_ERROR(write_points(folder_ / "a.copc.laz", cloud), InvalidArgument, "COPC");
    EXPECT_EQ(folder_.names(), Names());
    const PointCloud back = roundTrip(cloud, {.scale = 0.002});
    EXPECT_NEAR(back.positions[0].y, 0.334, 1e-9);
    EXPECT_NEAR(back.positions[1].y, 6378137.124, 1e-9);
}

TEST_F(LasWriter, StoresEachAttributeInItsFieldOrInExtraBytes) {
    const std::string longName = std::string(31, 'n') + "\u00E9";
    const PointCloud cloud{
        .positions = {{0, 0, 0}, {1, 1, 1}},
        .colors = {{255, 0, 1}, {7, 128, 254}},
        .attributes = {{"Classification", {2, 200}},
                       {"intensity", {0.25, 1}},
                       {"nir", {0, 65535}},
                       {"withheld", {0, 1}},
                       {"range", {-1e300, 0.1}},
                       {longName, {-70000, 3}}},
        .triangles = {{0, 1, 1}},
        .coordinateSystem = {
            "PROJCS[\"A grid\"]",
            {{3072, 32633}, {.id = 2057, .numbers = {6378137}}, {.id = 1026, .text = "text"}}}};
    const PointCloud back = roundTrip(cloud);
    EXPECT_EQ(back.colors, cloud.colors);
    EXPECT_EQ(back.coordinateSystem, cloud.coordinateSystem);
    const Names stored{"classification", "intensity_2", "nir",
                       "withheld",       "range",       std::string(31, 'n')};
    for (std::size_t i = 0; i < stored.size(); ++i)
        EXPECT_EQ(back.findAttribute(stored[i])->values, cloud.attributes[i].values);
    EXPECT_EQ(back.findAttribute("return_number")->values, (Numbers{1, 1}));
    EXPECT_TRUE(mentions(allNotes(), {"stored as \"intensity_2\"", "no faces"}));
    // Point format 8, and then a float, a double and an int32.
    EXPECT_EQ(get<std::uint16_t>(read_file(folder_ / "a.laz"), 105), 38 + 4 + 8 + 4);
}

TEST_F(LasWriter, ChunksAndACloudFromLasGiveTheSameRecordsAgain) {
    for (const int format : {3, 7}) {
        std::string las = las_file(4, format, 0, 257);
        // In format 3, this is a scan angle of one degree, which later formats cannot store.
        put<std::uint8_t>(las, 575 + 16, 1);
        const PointCloud cloud = read(las, {.attributes = {kAllAttributes}});
        PointWriter writer(folder_ / "b.las");
        writer.write(cloud);
        writer.write({});
        writer.write(cloud);
        writer.commit();
        const std::string records = las.substr(get<std::uint32_t>(las, 96));
        EXPECT_EQ(read_file(folder_ / "b.las").substr(375), records + records);
        EXPECT_EQ(writer.notes(), Names());
    }
}

TEST_F(LasWriter, TilesWithDifferentGridsAreJoinedRecordByRecord) {
    const std::string first = las_with_extra_bytes(false);
    std::string second = first;
    put(second, 131, std::array{0.125, 1.0, 0.125, 6e6 + 100, -4e6 - 0.5, 1.0});
    const PointCloud both = convertAll({first, second}, "a.las");
    Points expected = read(first).positions;
    std::ranges::copy(read(second).positions, std::back_inserter(expected));
    EXPECT_EQ(both.positions, expected);
    EXPECT_EQ(notes_, Names());
    const std::string file = read_file(folder_ / "a.las");
    EXPECT_EQ(file.substr(375, 630), first.substr(375, 630));
    EXPECT_TRUE(file.ends_with(first.substr(first.size() - 23)));
    EXPECT_EQ(get<double>(file, 179), 6000100.125);
    EXPECT_EQ(get<double>(file, 187), 6000000.25);
    EXPECT_EQ(convertAll({first}, "b.laz", {.write = {.scale = 100}}).positions[0],
              glm::dvec3(6e6, -4e6, 268435500));
}

TEST_F(LasWriter, DifferentFilesAreJoinedWithANoteForEachGap) {
    const std::string mesh =
        "ply\nformat ascii 1.0\nelement vertex 3\nproperty int x\nproperty int y\nproperty int t\n"
        "element face 1\nproperty list uchar int vertex_indices\nend_header\n0 0 7\n1 0 8\n0 1 "
        "9\n3 0 1 2\n";
    const PointCloud all = convertAll({"x,y,r,g,b\n5,5,255,0,0\n", mesh}, "a.ply");
    EXPECT_EQ(all.positions, (Points{{5, 5, 0}, {0, 0, 0}, {1, 0, 0}, {0, 1, 0}}));
    EXPECT_EQ(all.triangles, (Triangles{{1, 2, 3}}));
    EXPECT_EQ(all.colors[1], (Color{255, 255, 255}));
    EXPECT_TRUE(std::isnan(all.attributes.at(0).values[0]) && all.attributes[0].values[3] == 9);
    EXPECT_TRUE(
        mentions(allNotes(), {"only some inputs have t;", "only some inputs have colours"}));
    EXPECT_ERROR(convertAll({mesh}, "b.ply", {.read = {.attributes = {"u"}}}), InvalidArgument,
                 "\"u\"", "choose from t");

    const auto lasIn = [&](std::uint16_t code) {
        write_points(folder_ / "c.las",
                     {.positions = {{1, 2, 3}}, .coordinateSystem = {.geoKeys = {{3072, code}}}});
        return read_file(folder_ / "c.las");
    };
    EXPECT_ERROR(convertAll({lasIn(32633), lasIn(32634)}, "b.las"), InvalidArgument, "in1",
                 "EPSG:32634", "in0", "EPSG:32633");
    convertAll({lasIn(32633)}, "b.csv");
    EXPECT_TRUE(mentions(allNotes(), {"coordinate system is left out"}));
    convertAll({las_file(2, 2, 3, 100)}, "b.csv");
    EXPECT_TRUE(mentions(allNotes(), {"undescribed extra bytes", "low 8 bits"}));
}

TEST(Folders, StandForThePointFilesInThem) {
    const Scratch folder;
    EXPECT_ERROR(find_point_files(folder.path()), InvalidArgument, "no point files");
    for (const char* name : {"b.LAZ", "a.ply", ".hidden.las", "b.lax", "photo.jpg"})
        folder.write(name, "");
    folder.write("c.txt", "1 2 3\n");
    folder.write("README.txt", "These are the tiles.\n");
    std::filesystem::create_directory(folder / "old");
    ReadReport report;
    EXPECT_EQ(
        find_point_files(folder.path(), {}, &report),
        (std::vector<std::filesystem::path>{folder / "a.ply", folder / "b.LAZ", folder / "c.txt"}));
    ASSERT_EQ(report.notes.size(), 2);
    EXPECT_TRUE(mentions(report.notes[0] + report.notes[1], {"README.txt", "old: this folder"}));
    EXPECT_EQ(find_point_files(folder / "photo.jpg").at(0), folder / "photo.jpg");
}

}  // namespace
}  // namespace test
