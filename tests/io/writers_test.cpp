#include <bit>
#include <cfloat>
#include <cstring>

#include <stillpoint/data/write_points.hpp>

#include "io/reading.hpp"
#include "support/random.hpp"

namespace test {
namespace {

using namespace stillpoint;

/// A cloud whose positions are random bit patterns of finite doubles.
PointCloud cloud_of_any_bits(std::size_t count) {
    Random random(5);
    const auto any = [&] {
        return std::bit_cast<double>(random.bits() &
                                     ~(std::uint64_t{1} << (52 + random.below(11))));
    };
    const auto channel = [&] { return static_cast<std::uint8_t>(random.below(256)); };
    PointCloud cloud{{{-0.0, DBL_MAX, DBL_TRUE_MIN}}, {{1, 2, 3}}, {{"t", {-HUGE_VAL}}}};
    while (cloud.positions.size() < count) {
        cloud.positions.push_back({any(), any(), any()});
        cloud.colors.push_back({channel(), channel(), channel()});
        cloud.attributes[0].values.push_back(any());
    }
    return cloud;
}

/// Writes `cloud` to a file called `name`, and reads the file back.
PointCloud through(const std::string& name, const PointCloud& cloud) {
    const Scratch folder;
    write_points(folder / name, cloud);
    return read_points(folder / name);
}

TEST(Writers, LoseNoBit) {
    const PointCloud cloud = cloud_of_any_bits(100000);
    for (const char* name : {"a.csv", "a.PLY"}) {
        const PointCloud back = through(name, cloud);
        ASSERT_EQ(back.positions.size(), cloud.positions.size());
        EXPECT_EQ(std::memcmp(static_cast<const void*>(back.positions.data()),
                              cloud.positions.data(), 24 * cloud.positions.size()),
                  0)
            << name;
        EXPECT_EQ(back.colors, cloud.colors);
        EXPECT_EQ(back.attributes.at(0).values, cloud.attributes[0].values);
        EXPECT_EQ(through(name, {{{0, 0, 0}}, {{1, 0, 1}}}).colors, (Palette{{1, 0, 1}}));
        EXPECT_TRUE(through(name, {}).positions.empty());
    }
}

TEST(Writers, WriteWhatTheFormatsDefine) {
    const PointCloud cloud{
        {{0.1, 6378137.001, -1e-30}}, {{255, 0, 7}}, {{"t", {2.5}}}, {{0, 0, 0}}};
    const Scratch folder;
    write_points(folder / "a.csv", cloud);
    EXPECT_EQ(read_file(folder / "a.csv"), "x,y,z,r,g,b,t\n0.1,6378137.001,-1e-30,255,0,7,2.5\n");
    write_points(folder / "a.ply", cloud);
    const std::string header =
        "ply\nformat binary_little_endian 1.0\nelement vertex 1\nproperty double "
        "x\nproperty double y\nproperty double z\n"
        "property uchar red\nproperty uchar green\nproperty uchar blue\nproperty double t\n"
        "element face 1\nproperty list uchar uint vertex_indices\nend_header\n";
    EXPECT_EQ(read_file(folder / "a.ply"), joined({header, bytes_of({0.1, 6378137.001, -1e-30}),
                                                   bytes_of<std::uint8_t>({255, 0, 7}),
                                                   bytes_of({2.5}), "\3", std::string(12, '\0')}));
}

TEST(Writers, KeepNamesInertAndApart) {
    PointCloud cloud{{{1, 2, 3}}};
    for (const char* name : {"=1+2", "\t@cmd", "a,\"b\"", "t\nend_header", "\x1B[2J", "X", "z", "r",
                             "g", "b", "12", "", "x (m)", "h\u00F6he"}) {
        cloud.attributes.push_back({name, {static_cast<double>(cloud.attributes.size())}});
    }
    const PointCloud csv = through("a.csv", cloud);
    EXPECT_EQ(names_of(csv),
              (Names{"'=1+2", "'@cmd", "a,\"b\"", "t end_header", "[2J", "attribute_X", "z_2",
                     "attribute_r", "g", "b", "_12", "attribute", "x (m)", "h\u00F6he"}));
    const PointCloud ply = through("a.ply", cloud);
    EXPECT_EQ(ply.attributes.at(3).name, "t_end-header");
    for (const PointCloud* back : {&csv, &ply}) {
        EXPECT_EQ(back->positions, cloud.positions);
        for (std::size_t i = 0; i < cloud.attributes.size(); ++i)
            EXPECT_EQ(back->attributes.at(i).values.at(0), i);
    }
}

TEST(Writers, NamesNeverPassForRowsOrHeaders) {
    for (const char* name : {"band 2 to 3 nm", "a;1;2;b", "a;x;y;b", "a|1|2|b", "a x y b"}) {
        const PointCloud back = through("a.csv", {.attributes = {{name, {}}}});
        EXPECT_TRUE(back.positions.empty());
        EXPECT_EQ(names_of(back), Names{name});
    }
}

TEST(Writers, MakeTheSameFileFromChunks) {
    const PointCloud first{{{1, 2, 3}, {4, 5, 6}}, {{9, 9, 9}, {8, 8, 8}}, {}, {{0, 1, 1}}};
    const PointCloud second{{{7, 8, 9}}, {{1, 1, 1}}};
    const PointCloud whole{{{1, 2, 3}, {4, 5, 6}, {7, 8, 9}},
                           {{9, 9, 9}, {8, 8, 8}, {1, 1, 1}},
                           {},
                           {{0, 1, 1}, {0, 1, 2}}};
    for (const std::string extension : {".csv", ".ply"}) {
        const Scratch folder;
        write_points(folder / ("whole" + extension), whole);
        PointWriter writer(folder / ("chunks" + extension));
        for (const PointCloud& chunk :
             {PointCloud(), first, second, PointCloud{.triangles = {{0, 1, 2}}}})
            writer.write(chunk);
        writer.commit();
        EXPECT_EQ(read_file(folder / ("chunks" + extension)),
                  read_file(folder / ("whole" + extension)));
        EXPECT_ERROR(writer.write(first), InvalidArgument, "committed");
    }
}

TEST(Writers, LeaveNothingHalfWritten) {
    const Scratch folder;
    const std::string path = folder.write("a.ply", "old");
    EXPECT_ERROR(write_points(path, {{{0, 0, 0}, {0, std::nan(""), 0}}}), InvalidArgument,
                 "point 1", "not finite");
    EXPECT_ERROR(write_points(path, {{{0, 0, 0}}, Palette(2)}), InvalidArgument, "2 colours for 1");
    EXPECT_ERROR(write_points(path, {{{0, 0, 0}}, {}, {{"t", {}}}}), InvalidArgument,
                 "\"t\" has 0 values");
    EXPECT_ERROR(write_points(path, {{{0, 0, 0}}, {}, {}, {{0, 0, 1}}}), InvalidArgument,
                 "uses point 1");
    EXPECT_ERROR(write_points(folder / "a.e57", {}), InvalidArgument, ".csv, .ply, .las or .laz");
    {
        PointWriter writer(path);
        writer.write({{{0, 0, 0}}});
        EXPECT_ERROR(writer.write({{{0, 0, 0}}, Palette(1)}), InvalidArgument, "differs");
        EXPECT_ERROR(writer.commit(), InvalidArgument, "failed");
    }
    EXPECT_EQ(folder.names(), Names{"a.ply"});
    EXPECT_EQ(read_file(path), "old");
}

}  // namespace
}  // namespace test
