#include <fstream>
#include <future>

#include <sys/stat.h>

#include <stillpoint/data/convert_points.hpp>

#include "io/las_file.hpp"
#include "support/random.hpp"

namespace test {
namespace {

using namespace stillpoint;

/// `file` after convert_points() to a file with this ending.
std::string converted(std::string_view file, const std::string& ending) {
    const Scratch folder;
    convert_points({folder.write("in", file)}, folder / ("out" + ending));
    return read_file(folder / ("out" + ending));
}

std::string from_hex(std::string_view digits) {
    std::string bytes;
    for (std::size_t i = 0; i < digits.size(); i += 2)
        bytes += static_cast<char>(std::stoi(std::string(digits.substr(i, 2)), nullptr, 16));
    return bytes;
}

/// A LAS 1.4 file with these records.
std::string las_of(int format, const std::string& records, std::size_t extraBytes = 0) {
    std::string file = las_file(4, format, extraBytes).substr(0, 375) + records;
    put<std::uint32_t>(file, 96, 375);
    put<std::uint32_t>(file, 107, 0);
    put<std::uint64_t>(file, 247, records.size() / get<std::uint16_t>(file, 105));
    return file;
}

/// Points whose x counts up from 0, and whose other bytes sometimes change.
std::string survey_las(int format, int count) {
    Random random(static_cast<std::uint64_t>(format));
    std::string record = las_record(format, 0, 256) + "ab";
    std::string records;
    for (int i = 0; i < count; ++i) {
        put(record, 0, i);
        record[4 + random.bits() % (record.size() - 4)] = static_cast<char>(random.bits());
        records += record;
    }
    return las_of(format, records, 2);
}

std::size_t first_chunk(const std::string& laz) {
    return get<std::uint32_t>(laz, 96) + 8U;
}

std::size_t chunk_table(const std::string& laz) {
    return get<std::uint64_t>(laz, first_chunk(laz) - 8);
}

/// The offset of a field of the compression record, if that is the only record.
constexpr std::size_t compression_field(std::size_t offset) {
    return 375 + 54 + offset;
}

PointCloud read_from_pipe(const std::string& content) {
    const Scratch folder;
    EXPECT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
    const auto writing = std::async(
        std::launch::async, [&] { std::ofstream(folder / "pipe", std::ios::binary) << content; });
    return read_points(folder / "pipe", {.attributes = {kAllAttributes}});
}

TEST(Laz, GivesTheBytesOfTheFormatsWorkedExample) {
    struct Point {
        std::array<std::int32_t, 3> position;
        std::uint16_t intensity;
        int number;
        int count;
        char classification;
        std::uint64_t time;
        std::array<std::uint16_t, 3> color;
        int channel;
    };
    std::string format3;
    std::string format7;
    for (const Point& p :
         {Point{{1000, 2000, 300}, 50, 1, 1, 2, 0x4059000000000000, {256, 512, 768}, 0},
          Point{{1010, 2003, 298}, 55, 1, 2, 5, 0x4059000029F16B12, {256, 512, 1024}, 1},
          Point{{1012, 2004, 250}, 20, 2, 2, 2, 0x4059000029F16B12, {300, 300, 300}, 1}}) {
        const std::string start = bytes_of({p.position}) + bytes_of({p.intensity});
        const std::string end = bytes_of({p.time}) + bytes_of({p.color});
        format3 += joined({start,
                           bytes_of<char>({static_cast<char>(p.number + 8 * p.count),
                                           p.classification, 0, 0, 0, 0}),
                           end});
        format7 += joined(
            {start,
             bytes_of<char>({static_cast<char>(p.number + 16 * p.count),
                             static_cast<char>(16 * p.channel), p.classification, 0, 0, 0, 0, 0}),
             end});
    }
    const std::string interleaved =
        format3.substr(0, 34) +
        from_hex("E0452388281074BBA795A377BF82427C262469FCCC166ABE2A000000");
    const std::string layered =
        format7.substr(0, 36) + bytes_of<std::uint32_t>({3, 9, 6, 6, 0, 6, 0, 0, 0, 8, 7}) +
        from_hex(
            "A816750A8F0592000011CF920000000501FE0000003542280000002F8DAF018D000000C00293F3000000");
    for (const auto& [las, chunk] :
         {std::pair(las_of(3, format3), interleaved), {las_of(7, format7), layered}}) {
        const std::string laz = converted(las, ".laz");
        EXPECT_EQ(laz.substr(first_chunk(laz), chunk_table(laz) - first_chunk(laz)), chunk);
        EXPECT_EQ(converted(laz, ".las"), las);
    }
}

TEST(Laz, MatchesFilesThatLaszipCompressedByteForByte) {
    if (!real_data()) GTEST_SKIP() << "STILLPOINT_REAL_DATA is not set";
    const std::filesystem::path twins = *real_data() / "../formats/twins";
    if (!std::filesystem::exists(twins)) GTEST_SKIP() << "the twin files are missing";
    int checked = 0;
    for (std::filesystem::path path : std::filesystem::directory_iterator(twins)) {
        if (path.extension() != ".laz") continue;
        const std::string laz = read_file(path);
        const std::string las = read_file(path.replace_extension(".las"));
        EXPECT_TRUE(converted(laz, ".las") == las) << path;
        EXPECT_EQ(read_from_pipe(laz).positions, read(las).positions) << path;
        ++checked;
    }
    EXPECT_GE(checked, 20);
}

TEST(Laz, EachFormatComesBackWholeInPartsAndFromAPipe) {
    for (int format = 0; format <= 10; ++format) {
        SCOPED_TRACE(format);
        const int count = format % 5 == 0 ? 100001 : 2000;
        const std::string las = survey_las(format, count);
        const std::string laz = converted(las, ".laz");
        EXPECT_LT(laz.size(), las.size() / 3);
        EXPECT_TRUE(converted(laz, ".las") == las);
        const PointCloud expected = read(las);
        EXPECT_EQ(read_from_pipe(laz).positions, expected.positions);

        const Scratch folder;
        const std::string path = folder.write("a", laz);
        Points all;
        for (const FilePart part :
             {FilePart{0, 0.3}, {0.3, 0.3}, {0.3, 0.4}, {0.4, 0.7}, {0.7, 1}}) {
            PointReader reader(path, {}, part);
            while (const std::optional<PointCloud> chunk = reader.next())
                all.insert(all.end(), chunk->positions.begin(), chunk->positions.end());
        }
        EXPECT_EQ(all, expected.positions);
    }
}

TEST(Laz, ALayerThatIsNotAskedForIsNotDecoded) {
    const std::string las = survey_las(6, 500);
    std::string laz = converted(las, ".laz");
    // The layers of the two extra bytes come last, after that of the times.
    const auto layerBytes = [&](std::size_t layer) {
        return get<std::uint32_t>(laz, first_chunk(laz) + 32 + 4 + 4 * layer);
    };
    put(laz, chunk_table(laz) - layerBytes(10) - layerBytes(9) - layerBytes(8), UINT32_MAX);
    EXPECT_EQ(read(laz).positions, read(las).positions);
    EXPECT_ERROR(read(laz, {.attributes = {"gps_time"}}), InvalidFile, "chunk 0", "invalid start");
}

TEST(Laz, AFileWithoutItsTableIsReadWithANote) {
    for (const int format : {1, 6}) {
        const std::string las = survey_las(format, 60000);
        std::string laz = converted(las, ".laz");
        laz.resize(chunk_table(laz));
        put<std::uint64_t>(laz, first_chunk(laz) - 8, first_chunk(laz) - 8);
        ReadReport report;
        EXPECT_EQ(read(laz, {}, &report).positions, read(las).positions);
        EXPECT_TRUE(mentions(report.notes.at(0), {"interrupted"}));
        EXPECT_ERROR(read(laz.substr(0, laz.size() - 99)), InvalidFile, "chunk 1 at byte", "ends");
    }
}

TEST(Laz, RefusesAFileCutAnywhere) {
    for (const int format : {3, 7}) {
        const std::string laz = converted(survey_las(format, 30), ".laz");
        for (std::size_t size = 4; size < laz.size(); ++size)
            EXPECT_ERROR(read(laz.substr(0, size)), InvalidFile, "survey.csv") << size;
        EXPECT_ERROR(read(laz.substr(0, laz.size() - 99)), InvalidFile, "truncated", "chunk table");
        EXPECT_ERROR(read_from_pipe(laz.substr(0, laz.size() - 30)), InvalidFile, "chunk 0",
                     "cut short");
    }
}

TEST(Laz, RefusesLyingCountsAndSizesAtOnce) {
    for (const int format : {3, 7}) {
        SCOPED_TRACE(format);
        const std::string laz = converted(survey_las(format, 1000), ".laz");
        const auto with = [&](std::size_t offset, auto value, std::string file = "") {
            if (file.empty()) file = laz;
            put(file, offset, value);
            return file;
        };
        EXPECT_ERROR(read(with(247, std::uint64_t{1} << 60U)), InvalidFile, "chunk table",
                     "at most 50000 of the");
        EXPECT_ERROR(read(with(247, std::uint64_t{1001})), InvalidFile, "chunk 0");
        EXPECT_ERROR(read(with(247, std::uint64_t{999})), InvalidFile, "chunk 0");
        EXPECT_ERROR(read(with(247, std::uint64_t{0})), InvalidFile, "more than the 0 points");
        EXPECT_ERROR(
            read(with(247, std::uint64_t{4000000000}, with(compression_field(12), 4000000000U))),
            InvalidFile, "chunk 0");
        EXPECT_ERROR(read(with(chunk_table(laz) + 4, UINT32_MAX)), InvalidFile,
                     "cannot be 4294967295 chunks");
        EXPECT_ERROR(read(with(chunk_table(laz), 1U)), InvalidFile, "version");
        EXPECT_ERROR(read(with(chunk_table(laz) + 8, std::uint8_t{0xE0})), InvalidFile, "chunk");
        EXPECT_ERROR(read(with(first_chunk(laz) - 8, std::uint64_t{5})), InvalidFile, "at byte 5");
        EXPECT_ERROR(read(with(compression_field(0), std::uint16_t{9})), InvalidFile,
                     "no compressor 9");
        EXPECT_ERROR(read(with(compression_field(36), std::uint16_t{21})), InvalidFile, "items");
        EXPECT_ERROR(read(with(compression_field(38), std::uint16_t{1})), InvalidFile,
                     "version 1 of item");
        if (format < 6) continue;
        EXPECT_ERROR(read(with(first_chunk(laz) + 38 + 4, UINT32_MAX)), InvalidFile,
                     "lengths of its layers");
    }
}

}  // namespace
}  // namespace test
