#include <bit>
#include <cmath>
#include <numbers>

#include "io/e57_file.hpp"
#include "io/every_way.hpp"
#include "support/random.hpp"

namespace test::e57 {
namespace {

using namespace stillpoint;

/// A scan of the points (x, 2, 3), with further fields and elements.
ScanData along_x(const Numbers& x, const std::vector<FieldData>& more = {}, std::string xml = "") {
    ScanData scan{x.size(),
                  {floats("cartesianX", x), floats("cartesianY", std::vector(x.size(), 2.0F)),
                   integers("cartesianZ", 3, 3, {})},
                  std::move(xml)};
    scan.fields.insert(scan.fields.end(), more.begin(), more.end());
    return scan;
}

PointCloud read_scans(const std::vector<ScanData>& scans) {
    return read_every_way(File(scans).bytes());
}

/// Reads a file of three points after replacing `from` in its XML.
PointCloud read_with_xml(std::string_view from, std::string_view to) {
    File file({along_x({1, 2, 3}, {}, "<name>Hall</name>")});
    file.xml = with_replaced(file.xml, from, to);
    return read(file.bytes());
}

/// Reads a file of three points after overwriting its binary part from `offset`. The section starts
/// at byte 48, and its first packet at byte 80.
PointCloud read_with_bytes(std::size_t offset, std::string_view bytes) {
    File file({along_x({1, 2, 3})});
    file.binary.replace(offset, bytes.size(), bytes);
    return read(file.bytes());
}

std::string repeated(std::string_view text, int count) {
    std::string all;
    for (int i = 0; i < count; ++i) all += text;
    return all;
}

TEST(E57, KeepsEveryBitOfFloatsAndScaledIntegers) {
    const std::string scaled = "type='ScaledInteger' scale='0.25' offset=' +6e6 '";
    EXPECT_EQ(read_scans({{2,
                           {floats<double>("cartesianX", {6378137.001, -1e-300}),
                            floats<float>("cartesianY", {0.1F, 3e38F}),
                            integers("cartesianZ", -1000, 1000, {-999, 2}, scaled)}}})
                  .positions,
              (Points{{6378137.001, 0.1F, 5999750.25}, {-1e-300, 3e38F, 6000000.5}}));
}

TEST(E57, ReadsIntegersOfEveryWidth) {
    Random random(57);
    for (unsigned bits = 1; bits <= 64; ++bits) {
        const std::int64_t min = INT64_MIN >> (64 - bits);
        std::vector<std::int64_t> values{min, ~min};
        while (values.size() < 23)
            values.push_back(std::bit_cast<std::int64_t>(random.bits()) >> (64 - bits));
        const PointCloud cloud =
            read_scans({along_x(Numbers(23), {integers("n", min, ~min, values)})});
        EXPECT_EQ(cloud.attributes.at(0).values, Numbers(values.begin(), values.end())) << bits;
    }
}

TEST(E57, ConvertsSphericalCoordinates) {
    constexpr double kPi = std::numbers::pi;
    const Points points = read_scans({{3,
                                       {floats<double>("sphericalRange", {2, 9, 4}),
                                        floats<double>("sphericalAzimuth", {kPi / 2, 0, kPi}),
                                        floats<double>("sphericalElevation", {0, 0, kPi / 6}),
                                        integers("sphericalInvalidState", 0, 2, {0, 1, 0})}}})
                              .positions;
    const Points expected{{0, 2, 0}, {-std::sqrt(12), 0, 2}};
    ASSERT_EQ(points.size(), 2);
    for (std::size_t i = 0; i < 2; ++i) EXPECT_LT(glm::distance(points[i], expected[i]), 2e-14);
}

TEST(E57, AppliesEachScansPose) {
    const std::string shift = "<translation><x>6378137.5</x><y/><z>-1</z></translation>";
    // A third of a turn about (1, 1, 1) takes x to y, y to z and z to x.
    const std::string turn = "<rotation><w>2</w><x>2</x><y>2</y><z>2</z></rotation>";
    EXPECT_EQ(read_scans({along_x({1}, {}, "<pose>" + turn + shift + "</pose>"), along_x({}),
                          along_x({1}), along_x({1}, {}, "<pose>" + shift + "</pose>")})
                  .positions,
              (Points{{6378140.5, 1, 1}, {1, 2, 3}, {6378138.5, 2, 2}}));

    ReadReport report;
    const File zeros({along_x({1}, {}, "<pose><rotation><w/><x/><y/><z/></rotation></pose>")});
    EXPECT_EQ(read(zeros.bytes(), {}, &report).positions, (Points{{1, 2, 3}}));
    EXPECT_TRUE(mentions(report.notes.at(0), {"rotation of scan 1 is all zeros"}));
}

TEST(E57, LeavesOutInvalidPointsAndValues) {
    const PointCloud cloud = read_scans({along_x(
        {1, 2, 3, NAN, 5},
        {integers("cartesianInvalidState", 0, 2, {0, 1, 2, 0, 0}),
         floats<float>("intensity", {10, 20, 30, 40, 50}), integers("timeStamp", 7, 7, {}),
         integers("isIntensityInvalid", 0, 1, {1, 0, 0, 0, 0}), integers("colorRed", 9, 9, {}),
         integers("isTimeStampInvalid", 0, 1, {0, 0, 0, 0, 1}), integers("colorGreen", 8, 8, {}),
         integers("isColorInvalid", 0, 1, {0, 0, 0, 0, 1}), integers("colorBlue", 7, 7, {})})});
    EXPECT_EQ(cloud.positions, (Points{{1, 2, 3}, {5, 2, 3}}));
    EXPECT_EQ(cloud.colors, (Palette{{9, 8, 7}, {255, 255, 255}}));
    ASSERT_EQ(names_of(cloud), (Names{"intensity", "timeStamp"}));
    EXPECT_TRUE(same_bits(cloud.attributes[0].values, {NAN, 50}));
    EXPECT_TRUE(same_bits(cloud.attributes[1].values, {7, NAN}));
}

TEST(E57, ScalesColoursAndIntensitiesByTheirLimits) {
    const std::vector fields{
        integers("colorRed", 0, 65535, {120, 900}), integers("colorGreen", 0, 1023, {1023, 341}),
        floats<float>("colorBlue", {0.2F, -1}), integers("intensity", 0, 400, {100, 300})};
    const std::string limits =
        "<colorLimits><colorRedMinimum>100</colorRedMinimum><colorRedMaximum>200</colorRedMaximum>"
        "</colorLimits><intensityLimits><intensityMinimum>100</intensityMinimum><intensityMaximum "
        "type='ScaledInteger' scale='0.5'>600</intensityMaximum></intensityLimits>";
    const PointCloud cloud = read_scans({along_x({1, 2}, fields, limits), along_x({1, 2}, fields)});
    EXPECT_EQ(cloud.colors, (Palette{{51, 255, 51}, {255, 85, 0}, {0, 255, 51}, {4, 85, 0}}));
    EXPECT_EQ(cloud.attributes.at(0).values, (Numbers{0, 1, 0.25, 0.75}));
    EXPECT_EQ(read(File({along_x({1, 2}, fields, limits)}).bytes(), {.colorMax = 510}).colors.at(0),
              (Color{60, 255, 0}));
}

TEST(E57, JoinsScansWithDifferentFields) {
    const FieldData nested{
        "<a:b type='Structure'><c type='Integer' minimum='0' maximum='9'/></a:b>", "\6"};
    const std::string file =
        File({along_x({1}, {{"<label type='String'/>", "\6abc"}, nested}),
              along_x({2},
                      {integers("rowIndex", 0, 9, {4}), integers("colorRed", 0, 255, {1}),
                       integers("colorGreen", 0, 255, {0}), integers("colorBlue", 0, 255, {1})})})
            .bytes();
    const PointCloud cloud = read_every_way(file);
    EXPECT_EQ(cloud.colors, (Palette{{255, 255, 255}, {1, 0, 1}}));
    ASSERT_EQ(names_of(cloud), (Names{"a:b/c", "rowIndex"}));
    EXPECT_TRUE(same_bits(cloud.attributes[0].values, {6, NAN}));
    EXPECT_TRUE(same_bits(cloud.attributes[1].values, {NAN, 4}));
    ReadReport report;
    read(file, {}, &report);
    EXPECT_TRUE(mentions(report.notes.at(0), {"text are left out: \"label\""}));
    EXPECT_TRUE(read_scans({}).positions.empty());
}

TEST(E57, ReadsLargeScansHoweverTheirFieldsAreInterleaved) {
    Numbers x;
    std::vector<std::int64_t> rows;
    Points expected;
    for (int i = 0; i < 160001; ++i) {
        x.push_back(i + 0.5);
        rows.push_back(i % 2000);
        expected.emplace_back(i + 0.5, 2, 3);
    }
    for (const bool oneFieldAtATime : {false, true}) {
        ScanData scan = along_x(x, {integers("rowIndex", 0, 1999, rows)});
        scan.pieceBytes = 20001;
        scan.oneFieldAtATime = oneFieldAtATime;
        const std::string file = File({scan}).bytes();
        const PointCloud cloud = read_every_way(file);
        EXPECT_TRUE(cloud.positions == expected);
        EXPECT_TRUE(cloud.attributes.at(0).values == Numbers(rows.begin(), rows.end()));

        const Scratch folder;
        PointReader reader(folder.write("a.e57", file));
        const auto count = static_cast<double>(reader.next().value().positions.size());
        EXPECT_NEAR(reader.progress().value(), count / 160001, 1e-3);
    }
}

TEST(E57, NamesThePageThatIsDamagedOrMissing) {
    const std::string file = File({along_x(Numbers(100))}).bytes();
    for (std::size_t at = 12; at < file.size(); at += 101) {
        std::string damaged = file;
        damaged[at] ^= 4;
        EXPECT_ERROR(read(damaged), InvalidFile, "checksum",
                     "page at byte " + std::to_string(at / 1024 * 1024));
        EXPECT_ERROR(read(file.substr(0, at)), InvalidFile, "truncated");
    }
}

TEST(E57, RefusesAFalseFileHeader) {
    File file({along_x({1})});
    file.xmlLength = UINT64_MAX;
    EXPECT_ERROR(read(file.bytes()), InvalidFile, "the XML, 18446744073709551615 bytes", "not fit");
    file.pageSize = 0;
    EXPECT_ERROR(read(file.bytes()), InvalidFile, "in pages of 0");
    file.version = 2;
    EXPECT_ERROR(read(file.bytes()), InvalidFile, "version 2.0");
}

TEST(E57, RefusesFalseCountsAndOffsets) {
    EXPECT_ERROR(read_with_xml("Count='3'", "Count='9000000000000000000'"), InvalidFile,
                 "scan 1 (\"Hall\") counts 9000000000000000000 points, which do not fit");
    EXPECT_ERROR(read_with_xml("Count='3'", "Count='4'"), InvalidFile, "fewer of \"cartesianX\"");
    EXPECT_ERROR(read_with_xml("Count='3'", "Count='2'"), InvalidFile, "more of \"cartesianX\"");
    EXPECT_ERROR(read_with_xml("Offset='48'", "Offset='49'"), InvalidFile, "is not at byte 49");
    EXPECT_ERROR(read_with_xml("Offset='48'", "Offset='1021'"), InvalidFile, "within a checksum");
    EXPECT_ERROR(read_with_xml("Offset='48'", "Offset='4800'"), InvalidFile, "from byte 4800");

    // Constant fields take no room, so they cannot confirm a count.
    ScanData constant{2,
                      {integers("cartesianX", 1, 1, {}), integers("cartesianY", 2, 2, {}),
                       integers("cartesianZ", 3, 3, {})}};
    EXPECT_EQ(read_scans({constant}).positions, Points(2, {1, 2, 3}));
    constant.count = UINT64_MAX;
    EXPECT_ERROR(read_scans({constant}), InvalidFile, "do not fit");

    File shared({along_x(Numbers(1000))});
    const std::size_t start = shared.xml.find("<vectorChild>");
    shared.xml.insert(start, shared.xml.substr(start, shared.xml.find("</data3D>") - start));
    EXPECT_ERROR(read(shared.bytes()), InvalidFile, "up to scan 2 claim more bytes");
}

TEST(E57, RefusesFalseSectionsAndPackets) {
    EXPECT_ERROR(read_with_bytes(62, "\1"), InvalidFile, "section of scan 1", "does not fit");
    EXPECT_ERROR(read_with_bytes(64, "\1"), InvalidFile, "does not contain its first packet");
    EXPECT_ERROR(read_with_bytes(80, "\7"), InvalidFile, "packet at byte 80 is of an unknown type");
    EXPECT_ERROR(read_with_bytes(82, uint16(0)), InvalidFile, "80 is shorter than its header");
    EXPECT_ERROR(read_with_bytes(82, uint16(999)), InvalidFile, "80 runs past the end");
    EXPECT_ERROR(read_with_bytes(84, uint16(4)), InvalidFile, "80 does not have the scan's 3");
    EXPECT_ERROR(read_with_bytes(86, uint16(99)), InvalidFile, "80 is shorter than the data");
}

TEST(E57, NamesTheLineOfAFaultInTheXml) {
    EXPECT_ERROR(read_with_xml("</data3D>", "</data>"), InvalidFile,
                 "line 3 of the XML: mismatched");
    EXPECT_ERROR(read_with_xml("</e57Root>", ""), InvalidFile, "line 3 of the XML");
    EXPECT_ERROR(read_with_xml("Count='3'", "Count='-3'"), InvalidFile, "line 3", "has \"-3\"");
    EXPECT_ERROR(read_with_xml("recordCount", "count"), InvalidFile, "has no \"recordCount\"");
    EXPECT_ERROR(read_with_xml("minimum='3'", "minimum='4'"), InvalidFile, "maximum below");
    EXPECT_ERROR(read_with_xml("'Float'", "'Blob'"), InvalidFile, "unknown type \"Blob\"");
    EXPECT_ERROR(read_with_xml("single", "half"), InvalidFile, "unknown precision \"half\"");
    EXPECT_ERROR(read_with_xml("cartesianY", "y"), InvalidFile, "has neither cartesianX");
    EXPECT_ERROR(read_with_xml("<codecs/>", "<codecs><c><zip/></c></codecs>"), InvalidFile,
                 "\"zip\" is a codec");
    EXPECT_ERROR(
        read_with_xml("<name>", "<pose><translation><x>NaN</x><y/><z/></translation></pose><name>"),
        InvalidFile, "\"x\" of the pose is nan");
}

TEST(E57, LimitsTheXml) {
    EXPECT_ERROR(read_with_xml("<e57Root", "<!DOCTYPE a [<!ENTITY b 'c'>]><e57Root"), InvalidFile,
                 "line 2 of the XML: a DOCTYPE");
    EXPECT_ERROR(read_with_xml("Hall", "&b;"), InvalidFile, "undefined entity");
    EXPECT_ERROR(read_with_xml("Hall", repeated("<a>", 10000)), InvalidFile, "more than 64 deep");
    EXPECT_ERROR(read_with_xml("Hall", repeated("<a b='' c='' d=''/>", 250000)), InvalidFile,
                 "more than 1000000 elements");
    EXPECT_ERROR(read_with_xml("Hall", "<a b='" + std::string(3 << 20, 'c') + "'/>"), InvalidFile,
                 "longer than 1 MiB");
    EXPECT_ERROR(read_with_xml("</proto", repeated("<a type='String'/>", 254) + "</proto"),
                 InvalidFile, "limit of 256 fields");
    EXPECT_EQ(read_with_xml("Hall", std::string(3 << 20, 'c')).positions.size(), 3);
    EXPECT_ERROR(read_with_xml("Hall", std::string(64 << 20, 'c')), InvalidFile, "limit is 64 MiB");
}

}  // namespace
}  // namespace test::e57
