#include <cmath>

#include "io/las_file.hpp"

namespace test {
namespace {

using namespace stillpoint;

TEST(Las, ReadsEveryFormatOfEveryVersion) {
    constexpr std::array kLastFormat{1, 1, 3, 5, 10, 10};
    for (int minor = 0; minor <= 5; ++minor) {
        for (int format = 0; format <= kLastFormat.at(static_cast<std::size_t>(minor)); ++format) {
            SCOPED_TRACE(testing::Message() << "LAS 1." << minor << ", format " << format);
            const PointCloud cloud = read(las_file(minor, format, minor % 2 == 0 ? 0 : 7));
            ASSERT_EQ(cloud.positions.size(), 3U);
            EXPECT_EQ(cloud.positions[2], glm::dvec3(6000000.75, -4000003, 268435456.5));
            EXPECT_EQ(cloud.findAttribute("intensity")->values,
                      (std::vector<double>{60001, 60002, 60003}));
            EXPECT_EQ(cloud.findAttribute("classification")->values[1],
                      format >= 6 || minor == 0 ? 0xA2 : 2);
            const bool colored =
                std::string_view("..cc.c.cc.c")[static_cast<std::size_t>(format)] == 'c';
            EXPECT_EQ(cloud.colors,
                      (colored ? std::vector<Color>{{255, 128, 1}, {255, 128, 2}, {255, 128, 3}}
                               : std::vector<Color>()));
        }
    }
}

TEST(Las, FindsTheColourScaleAndIgnoresUnusedColour) {
    EXPECT_EQ(read(las_file(2, 2, 0, 1)).colors.at(2), (Color{255, 128, 3}));
    EXPECT_EQ(read(las_file(2, 2, 0, 257)).colors.at(2), (Color{255, 128, 3}));
    EXPECT_TRUE(read(las_file(2, 2, 0, 0)).colors.empty());
}

TEST(Las, ReadsExtraBytesDescribedBeforeOrAfterThePoints) {
    for (const bool isExtended : {false, true}) {
        ReadReport report;
        const PointCloud cloud = read(las_with_extra_bytes(isExtended), {}, &report);
        ASSERT_EQ(names_of(cloud),
                  (Names{"intensity", "classification", "Range", "Pair_0", "Pair_1"}));
        EXPECT_EQ(cloud.attributes[2].values[0], 97);
        EXPECT_TRUE(std::isnan(cloud.attributes[2].values[1]));
        EXPECT_EQ(cloud.attributes[2].values[2], 104);
        EXPECT_EQ(cloud.attributes[4].values, (Numbers{9, 9, 9}));
        EXPECT_EQ(report.notes, Names());
    }
    std::string tooWide = las_with_extra_bytes(false);
    put<std::uint8_t>(tooWide, 375 + 54 + 192 + 2, 10);
    ReadReport report;
    EXPECT_EQ(read(tooWide, {}, &report).attributes.size(), 2U);
    EXPECT_TRUE(mentions(report.notes.at(0), {"extra bytes"}));
}

TEST(Las, BelievesNeitherBoundsNorTheFieldsOfLaterVersions) {
    std::string file = las_file(2, 1);
    const Points positions = read(file).positions;
    put<std::uint16_t>(file, 94, 400);  // The junk after the header is now part of it.
    put<std::uint32_t>(file, 100, 0xFFFFFFFF);
    put(file, 179, std::array{std::nan(""), 5.0, -1.0, 1.0, 0.0, 0.0});
    EXPECT_EQ(read(file).positions, positions);
}

TEST(Las, SaysWhenTheCountMayBeTooLow) {
    std::string file = las_file(2, 1);
    put<std::uint32_t>(file, 107, 2);
    ReadReport report;
    EXPECT_EQ(read(file, {}, &report).positions.size(), 2U);
    EXPECT_TRUE(mentions(report.notes.at(0), {"more follows the 2 points"}));
}

TEST(Las, OfTwoCountsBelievesTheLegacyOne) {
    std::string file = las_file(4, 1);
    put<std::uint64_t>(file, 247, 120);
    ReadReport report;
    EXPECT_EQ(read(file, {}, &report).positions.size(), 3U);
    EXPECT_TRUE(mentions(report.notes.at(0), {"two point counts, 3 and 120"}));
}

TEST(Las, ComparesNoDataInTheFieldsOwnType) {
    std::string file = las_with_extra_bytes(false);
    constexpr std::size_t kRange = 375 + 54 + 192;
    put(file, kRange + 2, std::array<std::uint8_t, 2>{9, 1});  // A float, with a no-data value.
    put(file, kRange + 40, -9999.9);
    put<std::uint8_t>(file, kRange + 192 + 2, 0);  // The pair of bytes is now part of it.
    put(file, file.size() - 4, -9999.9F);
    const Numbers values = read(file).findAttribute("Range")->values;
    EXPECT_TRUE(!std::isnan(values[1]) && std::isnan(values[2]));
}

TEST(Las, ReadsTheAttributesThatAreAskedForInTheirOrder) {
    // The junk in these records is 0xEE, or binary 1110 1110, in every byte.
    ReadReport report;
    const PointCloud legacy =
        read(las_file(2, 1),
             {.attributes = {"Number_Of_Returns", "nir", "scan_angle", "withheld", "+"}}, &report);
    EXPECT_EQ(names_of(legacy), (Names{"number_of_returns", "scan_angle", "withheld", "intensity",
                                       "classification"}));
    for (std::size_t i = 0; const double value : {5, -18, 1})
        EXPECT_EQ(legacy.attributes[i++].values[0], value);
    EXPECT_EQ(report.availableAttributes.back(), "gps_time");

    const PointCloud modern = read(las_file(4, 8), {.attributes = {kAllAttributes}});
    for (const auto& [name, value] : {std::pair("return_number", 14.0),
                                      {"scanner_channel", 2},
                                      {"synthetic", 0},
                                      {"overlap", 1},
                                      {"scan_angle", -4370 * 0.006},
                                      {"point_source_id", 0xEEEE},
                                      {"nir", 0xEEEE}})
        EXPECT_EQ(modern.findAttribute(name)->values[0], value) << name;
    EXPECT_EQ(names_of(read(las_file(4, 8), {.attributes = {}})), Names());
    EXPECT_EQ(read("x,y,a,b,c\n0,0,1,2,3\n", {.attributes = {"c", "a"}}).attributes.at(0).values,
              Numbers{3});
}

TEST(Las, GivesTheCoordinateSystemAsItIsStated) {
    const auto withRecords = [](const std::vector<std::pair<std::uint16_t, std::string>>& records) {
        std::string file = las_file(2, 0);
        std::size_t at = 227;
        for (const auto& [id, payload] : records) {
            file.replace(at + 2, 16, "LASF_Projection", 16);
            put(file, at + 18, std::array{id, static_cast<std::uint16_t>(payload.size())});
            file.replace(at + 54, payload.size(), payload);
            at += 54 + payload.size();
        }
        put(file, 100, static_cast<std::uint32_t>(records.size()));
        return read(file).coordinateSystem;
    };
    const std::string wkt = R"(PROJCS["NAD83 / Oregon",GEOGCS["NAD83"]])";
    EXPECT_EQ(withRecords({{2112, wkt + '\0'}}).wkt, wkt);
    EXPECT_EQ(withRecords({{2112, wkt}}).name(), "NAD83 / Oregon");
    const CoordinateSystem keys =
        withRecords({{34735, bytes_of<std::uint16_t>({1, 1, 0, 3, 1026, 34737, 5, 2, 2057, 34736, 1,
                                                      0, 3072, 0, 1, 2992})},
                     {34737, "a|Name|"}});
    EXPECT_EQ(keys.geoKeys, (std::vector<GeoKey>{{.id = 1026, .text = "Name"}, {3072, 2992}}));
    EXPECT_EQ(keys.name(), "EPSG:2992");
    EXPECT_TRUE(withRecords({}).empty());
}

TEST(Las, RefusesAFileCutAnywhere) {
    const std::string whole = las_file(4, 7);
    for (std::size_t size = 4; size < whole.size(); ++size) {
        EXPECT_ERROR(read(whole.substr(0, size)), InvalidFile, "survey.csv", "truncated", "again");
    }
    EXPECT_ERROR(read(whole.substr(0, whole.size() - 1)), InvalidFile, "after 2 of the 3 points");
}

TEST(Las, RefusesADamagedHeader) {
    const auto with = [](std::size_t offset, auto value) {
        std::string file = las_file(4, 6);
        put(file, offset, value);
        return file;
    };
    EXPECT_ERROR(read(with(247, std::uint64_t{1} << 62U)), InvalidFile,
                 "after 3 of the 4611686018427387904");
    EXPECT_ERROR(read(with(247, std::uint64_t{0})), InvalidFile, "counts no points");
    EXPECT_TRUE(read(with(235, std::array<std::uint32_t, 5>{575, 0, 1, 0, 0})).positions.empty());
    EXPECT_ERROR(read(with(24, std::uint8_t{2})), InvalidFile, "LAS 2.4");
    EXPECT_ERROR(read(with(104, std::uint8_t{11})), InvalidFile, "point format 11");
    EXPECT_ERROR(read(with(104, std::uint8_t{0x86})), InvalidFile, "LAZ", "compression record");
    EXPECT_ERROR(read(with(105, std::uint16_t{29})), InvalidFile, "29 bytes", "needs 30");
    EXPECT_ERROR(read(with(96, std::uint32_t{100})), InvalidFile, "at byte 100");
    EXPECT_ERROR(read(with(139, 0.0)), InvalidFile, "scale");
    EXPECT_ERROR(read(with(155, std::nan(""))), InvalidFile, "finite");
    EXPECT_ERROR(read(with(235, std::array<std::uint32_t, 3>{575 + 60, 0, 1})), InvalidFile,
                 "extended records");
}

}  // namespace
}  // namespace test
