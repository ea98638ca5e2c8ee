#include <algorithm>
#include <cmath>

#include "io/reading.hpp"

namespace test {
namespace {

using namespace stillpoint;

/// A PLY file in one of the three formats, written value by value.
class PlyFile {
public:
    PlyFile(std::string_view format, std::string_view declarations)
        : bytes(joined({"ply\nformat ", format, " 1.0\ncomment end_header is below\n", declarations,
                        "end_header\n"})),
          format_(format) {}

    template <class... T>
    PlyFile& record(T... values) {
        (add(values), ...);
        if (format_ == "ascii") bytes += "\n";
        return *this;
    }

    std::string bytes;

private:
    template <class T>
    void add(T value) {
        std::string raw = bytes_of({value});
        if (format_ == "binary_big_endian") std::ranges::reverse(raw);
        bytes += format_ == "ascii" ? std::to_string(+value) + " " : raw;
    }

    std::string format_;
};

constexpr std::array kPlyFormats{"ascii", "binary_little_endian", "binary_big_endian"};
constexpr std::string_view kXyz = "property double x\nproperty double y\nproperty double z\n";
using Byte = std::uint8_t;

TEST(Ply, ReadsEveryScalarTypeInEveryFormat) {
    for (const char* format : kPlyFormats) {
        PlyFile file(format,
                     "element vertex 1\nproperty int16 z\nproperty float64 x\nproperty float "
                     "y\nproperty char a\nproperty uint8 b\n"
                     "property list uchar short skipped\nproperty ushort c\nproperty int "
                     "d\nproperty uint32 e\nproperty int64 f\n");
        file.record(std::int16_t{-300}, 6378137.015625, 0.5F, std::int8_t{-7}, Byte{200}, Byte{2},
                    short{1}, short{2}, std::uint16_t{60000}, -70000, 4000000000U,
                    std::int64_t{-5000000000});
        const PointCloud cloud = read(file.bytes);
        EXPECT_EQ(cloud.positions, (Points{{6378137.015625, 0.5, -300}})) << format;
        Numbers values;
        for (const Attribute& attribute : cloud.attributes)
            values.push_back(attribute.values.at(0));
        EXPECT_EQ(values, (Numbers{-7, 200, 60000, -70000, 4e9, -5e9})) << format;
    }
}

TEST(Ply, ReadsAsciiFloatsAsDoubles) {
    for (const std::string end : {"\n", "\r\n", "\r"}) {
        const std::string file =
            joined({"\xEF\xBB\xBFply", end, "format ascii 1.0", end, "element vertex 1", end,
                    "property float x", end, "property float y", end, "end_header", end, end,
                    "6378137.001 0.1"});
        EXPECT_EQ(read(file).positions, (Points{{6378137.001, 0.1, 0}}));
    }
    EXPECT_EQ(read("ply\rformat binary_big_endian 1.0\relement vertex 1\rproperty uchar "
                   "x\rproperty uchar y\rend_header\r\n\r")
                  .positions,
              (Points{{10, 13, 0}}));
}

TEST(Ply, FindsColoursByNameAndScale) {
    const auto color = [](const std::string& type, const std::string& prefix,
                          const std::string& values) {
        std::string declarations = joined({"element vertex 1\n", kXyz});
        for (const char* channel : {"blue", "red", "green"})
            declarations += joined({"property ", type, " ", prefix, channel, "\n"});
        return read(PlyFile("ascii", declarations).bytes + "0 0 0 " + values).colors.at(0);
    };
    EXPECT_EQ(color("uchar", "", "1 0 1"), (Color{0, 1, 1}));
    EXPECT_EQ(color("float", "diffuse_", "1 0 0.5"), (Color{0, 128, 255}));
    EXPECT_EQ(color("float", "", "200 0 100"), (Color{0, 100, 200}));
    EXPECT_EQ(color("ushort", "", "65535 0 512"), (Color{0, 2, 255}));
    EXPECT_ERROR(color("float", "", "-1 0 0"), InvalidFile, "\"blue\" holds -1, not a colour");
}

std::string square_with_faces(const char* format, bool facesFirst, double secondX = 1) {
    const std::string vertices = joined({"element vertex 4\n", kXyz});
    const std::string faces =
        "element edge 1\nproperty int a\nelement face 1\nproperty char kind\nproperty list uchar "
        "int vertex_indices\n"
        "element tristrips 1\nproperty list int int vertex_indices\n";
    PlyFile file(format, facesFirst ? faces + vertices : vertices + faces);
    for (const bool writesFaces : {facesFirst, !facesFirst}) {
        if (writesFaces) {
            file.record(7).record(Byte{9}, Byte{4}, 0, 1, 2, 3).record(8, 0, 1, 3, 2, -1, 3, 2, 0);
        } else {
            file.record(0.0, 0.0, 0.0)
                .record(secondX, 0.0, 0.0)
                .record(1.0, 1.0, 0.0)
                .record(0.0, 1.0, 0.0);
        }
    }
    return file.bytes;
}

TEST(Ply, KeepsFacesInAnyOrderOfElements) {
    for (const char* format : kPlyFormats) {
        for (const bool facesFirst : {false, true}) {
            const PointCloud cloud = read(square_with_faces(format, facesFirst));
            EXPECT_EQ(cloud.positions, (Points{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}));
            EXPECT_EQ(cloud.triangles,
                      (Triangles{{0, 1, 2}, {0, 2, 3}, {0, 1, 3}, {3, 1, 2}, {3, 2, 0}}));

            const std::string damaged = square_with_faces(format, facesFirst, std::nan(""));
            EXPECT_ERROR(read(damaged), InvalidFile, "\"x\" holds nan", "--skip-bad-rows");
            ReadReport report;
            EXPECT_EQ(read(damaged, {.skipBadRows = true}, &report).triangles,
                      (Triangles{{0, 1, 2}, {2, 1, 0}}));
            EXPECT_EQ(report.skippedRows, 1U);
        }
    }
}

TEST(Ply, RefusesAFileCutAnywhere) {
    for (const char* format : kPlyFormats) {
        const std::string whole = square_with_faces(format, false);
        for (std::size_t size = 3; size < whole.size() - (format[0] == 'a' ? 2 : 0); ++size) {
            EXPECT_ERROR(read(whole.substr(0, size)), InvalidFile, "survey.csv") << format << size;
        }
    }
}

TEST(Ply, NamesWhatIsWrong) {
    const auto ascii = [](std::string_view declarations, const char* body) {
        return read(PlyFile("ascii", declarations).bytes + body);
    };
    const std::string one = joined({"element vertex 1\n", kXyz});
    const std::string withFace = one + "element face 1\nproperty list uchar int vertex_index\n";
    EXPECT_ERROR(ascii(joined({"element vertex 9000000000000000000\n", kXyz}), "1 2 3"),
                 InvalidFile, "truncated", "9000000000000000000");
    EXPECT_ERROR(ascii(joined({"element vertex -1\n", kXyz}), ""), InvalidFile,
                 ":4:", "needs a count");
    EXPECT_ERROR(ascii(one, "1 two 3"), InvalidFile, ":9:", "\"y\" holds \"two\"");
    EXPECT_ERROR(ascii(one, "1 2 3 4"), InvalidFile, ":9:", "more values");
    EXPECT_ERROR(ascii(one, "1 2 3\n4 5 6"), InvalidFile, ":10:", "more follows");
    EXPECT_ERROR(read(square_with_faces(kPlyFormats[1], true) + "junk"), InvalidFile,
                 "more follows");
    EXPECT_ERROR(ascii(withFace, "1 2 3\n3 0 0 1"), InvalidFile, ":12:", "uses vertex 1");
    EXPECT_ERROR(ascii(withFace, "1 2 3\n4000000000 0 0 0"), InvalidFile, "line ends");
    EXPECT_ERROR(ascii(one + "property real t\n", ""), InvalidFile, ":8:", "\"real\"");
    EXPECT_ERROR(ascii(one + "property int x\n", "1 2 3 4"), InvalidFile, "\"x\" twice");
    EXPECT_ERROR(ascii("element vertex 0\nproperty int x\n", ""), InvalidFile,
                 "no property named \"y\"");
    EXPECT_ERROR(ascii("element face 0\n", ""), InvalidFile, "0 elements named \"vertex\"");
    EXPECT_ERROR(read(PlyFile("binary", one).bytes), InvalidFile, ":2:", "\"binary\"");
    EXPECT_EQ(ascii("element nothing 18000000000000000000\n" + one, "1 2 3").positions.size(), 1U);
}

TEST(Ply, ColoursGaussianSplats) {
    const std::string header =
        " 1.0\nelement vertex 2\nproperty float x\nproperty float y\nproperty float f_dc_0\n"
        "property float f_dc_1\nproperty float f_dc_2\nend_header\n";
    // 255 * (0.5 + 0.28209479 * c) is 199.4 for 1, 55.6 for -1 and 145.5 for 0.25.
    for (const std::string& content :
         {"ply\nformat ascii" + header + "0 0 1 -1 0.25\n0 0 9 -9 nan\n",
          "ply\nformat binary_little_endian" + header +
              bytes_of<float>({0, 0, 1, -1, 0.25, 0, 0, 9, -9, NAN})}) {
        const PointCloud cloud = read(content);
        EXPECT_EQ(cloud.colors, (Palette{{199, 56, 145}, {255, 0, 0}}));
        EXPECT_EQ(names_of(cloud), (Names{"f_dc_0", "f_dc_1", "f_dc_2"}));
        EXPECT_EQ(PointReader(Scratch().write("a", content)).next().value().colors, cloud.colors);
    }
}

}  // namespace
}  // namespace test
