#include <bit>

#include <stillpoint/data/image.hpp>

#include "support/errors.hpp"
#include "support/files.hpp"
#include "support/random.hpp"

namespace test {
namespace {

using namespace stillpoint;

TEST(Image, ChecksItsSizeAndIndices) {
    EXPECT_ERROR(Image(0, 3), InvalidArgument, "0x3");
    EXPECT_ERROR(Image(2, 3).at(2, 0), InvalidArgument, "(2, 0)", "2x3");
    EXPECT_ERROR(Image(2, 3).at(0, -1), InvalidArgument, "outside");
    EXPECT_ERROR(write_png("unwritten.png", Image()), InvalidArgument, "no pixels");
}

TEST(Image, IsWrittenAsPpmRowByRow) {
    Image image(2, 2, {'a', 'b', 'c'});
    image.at(1, 0) = {'x', 'y', 'z', 9};
    const Scratch folder;
    write_ppm(folder / "out.ppm", image);
    EXPECT_EQ(read_file(folder / "out.ppm"), "P6\n2 2\n255\nabcxyzabcabc");
}

TEST(Image, SurvivesPngEvenAsNoise) {
    Random random(1);
    const Scratch folder;
    for (const auto& [width, height, opaque] :
         {std::tuple(97, 61, true), {97, 61, false}, {1, 3000, false}}) {
        Image image(width, height);
        for (Color& pixel : image.pixels()) {
            pixel = std::bit_cast<Color>(static_cast<std::uint32_t>(random.bits()));
            if (opaque) pixel.a = 255;
        }
        write_png(folder / "out.png", image);
        EXPECT_TRUE(read_png(folder / "out.png") == image);
        EXPECT_EQ(read_file(folder / "out.png").at(25), opaque ? 2 : 6);  // The colour type.
    }
    EXPECT_EQ(folder.names(), std::vector<std::string>{"out.png"});
}

TEST(Image, IsWrittenThroughALink) {
    const Scratch folder;
    std::filesystem::create_symlink(folder.write("real.ppm", "old"), folder / "link.ppm");
    write_ppm(folder / "link.ppm", Image(1, 1));
    EXPECT_TRUE(std::filesystem::is_symlink(folder / "link.ppm"));
    EXPECT_TRUE(read_file(folder / "real.ppm").starts_with("P6"));
}

TEST(Image, ThatCannotBeWrittenSaysWhy) {
    EXPECT_ERROR(write_png("/no/such/out.png", Image(1, 1)), Io, "/no/such/out.png",
                 "No such file");
    EXPECT_ERROR(write_ppm("/dev/full", Image(1, 1)), Io, "No space left");
}

}  // namespace
}  // namespace test
