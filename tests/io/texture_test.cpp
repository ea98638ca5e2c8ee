#include <cstdio>

#include <jpeglib.h>

#include <stillpoint/data/read_model.hpp>

#include "io/gltf_file.hpp"

namespace test {
namespace {

using namespace stillpoint;

/// A JPEG of 16x16 pixels whose top half is orange and whose bottom half is blue.
std::string two_tone_jpeg() {
    jpeg_compress_struct jpeg{};
    jpeg_error_mgr errors{};
    jpeg.err = jpeg_std_error(&errors);
    jpeg_create_compress(&jpeg);
    std::vector<unsigned char> bytes(4096);
    unsigned char* start = bytes.data();
    unsigned long size = bytes.size();
    jpeg_mem_dest(&jpeg, &start, &size);
    jpeg.image_width = jpeg.image_height = 16;
    jpeg.input_components = 3;
    jpeg.in_color_space = JCS_RGB;
    jpeg_set_defaults(&jpeg);
    jpeg_set_quality(&jpeg, 100, TRUE);
    jpeg_start_compress(&jpeg, TRUE);
    for (int j = 0; j < 16; ++j) {
        std::vector<JSAMPLE> row;
        const Color color = j < 8 ? Color{240, 120, 20} : Color{20, 40, 200};
        for (int i = 0; i < 16; ++i) row.insert(row.end(), {color.r, color.g, color.b});
        JSAMPROW rows = row.data();
        jpeg_write_scanlines(&jpeg, &rows, 1);
    }
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    return {start, start + size};
}

class ModelTexture : public testing::Test {
protected:
    /// Reads a file with two textured primitives, whose TEXCOORD_1 is (0, 0), (1, 0), (0, 1).
    /// `image` is its entry in `images`, and buffer view 1 holds `embedded`.
    Model readWith(const nlohmann::json& image, const std::string& embedded = "????",
                   std::string_view reference = R"({"index": 0, "texCoord": 1})") {
        nlohmann::json patch = nlohmann::json::parse(R"({
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_1": 1}, "material": 0},
                                       {"attributes": {"POSITION": 0, "TEXCOORD_1": 1}, "material": 0}]}],
            "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
                {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 3, "type": "VEC2"}],
            "bufferViews": [{"buffer": 0, "byteLength": 60}, {"buffer": 0, "byteOffset": 60}],
            "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0, 1]}}],
            "textures": [{"source": 0, "sampler": 0}], "samplers": [{"wrapS": 33071, "wrapT": 33648}]})");
        patch["images"] = nlohmann::json::array({image});
        patch["bufferViews"][1]["byteLength"] = embedded.size();
        patch["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"] =
            nlohmann::json::parse(reference);
        const GltfFile file(patch.dump(), bytes_of<float>({0, 0, 1, 0, 0, 1}) + embedded);
        return read_model(folder_.write("a.glb", file.glb()), {}, &report_);
    }

    /// Whether the model has its base colour but no texture, and one note that holds `parts`.
    testing::AssertionResult isOnlyNoted(const Model& model,
                                         std::initializer_list<std::string_view> parts) const {
        const ModelMaterial& material = model.parts.at(0).material;
        if (material.image || material.baseColor != Color{255, 0, 0} || report_.notes.size() != 1)
            return testing::AssertionFailure() << report_.notes.size() << " notes";
        return mentions(report_.notes[0], parts);
    }

    static nlohmann::json pngUri(const std::string& base64) {
        return {{"uri", "data:image/png;base64," + base64}};
    }

    Scratch folder_;
    ReadReport report_;
};

TEST_F(ModelTexture, IsReadOnceFromAFileOrABufferView) {
    Image image(3, 2, {10, 20, 30});
    image.at(2, 0) = {200, 100, 0, 50};
    write_png(folder_ / "my skin.png", image);
    for (const Model& model : {readWith({{"uri", "my%20skin.png"}}),
                               readWith({{"bufferView", 1}}, read_file(folder_ / "my skin.png"))}) {
        EXPECT_EQ(model.images, std::vector{image});
        const ModelPart& part = model.parts.at(1);
        EXPECT_EQ(part.material.image, 0U);
        EXPECT_EQ(part.material.horizontalWrap, ModelMaterial::Wrap::ClampToEdge);
        EXPECT_EQ(part.material.verticalWrap, ModelMaterial::Wrap::MirroredRepeat);
        EXPECT_EQ(part.textureCoordinates, (std::vector<glm::dvec2>{{0, 0}, {1, 0}, {0, 1}}));
    }
}

TEST_F(ModelTexture, IgnoresTheGammaOfAPngInADataUri) {
    // One grey pixel of 16 bits, 0x4040, with a gamma of 1.
    const Model model =
        readWith(pngUri("iVBORw0KGgoAAAANSUhEUgAAAAEAAAABEAAAAABq7kcWAAAABGdBTUEAAYagMeiWXwAAAAtJRE"
                        "FUeJxjcHAAAADDAIHf34LmAAAAAElFTkSuQmCC"));
    EXPECT_EQ(model.images, std::vector{Image(1, 1, {64, 64, 64})});
}

TEST_F(ModelTexture, MayBeAJpeg) {
    const Image image = readWith({{"bufferView", 1}}, two_tone_jpeg()).images.at(0);
    EXPECT_NEAR(image.at(15, 0).r, 240, 3);
    EXPECT_NEAR(image.at(15, 0).g, 120, 3);
    EXPECT_NEAR(image.at(0, 15).b, 200, 3);
    EXPECT_EQ(image.at(0, 15).a, 255);
}

TEST_F(ModelTexture, IsTransformedAsTheExtensionsExampleSays) {
    // KHR_texture_transform describes these values as the lower left quadrant, turned by 90
    // degrees.
    const Model model = readWith({{"bufferView", 1}}, two_tone_jpeg(), R"({"index": 0, "extensions":
        {"KHR_texture_transform": {"offset": [0, 1], "rotation": 1.57079632679, "scale": [0.5, 0.5], "texCoord": 1}}})");
    const std::vector<glm::dvec2> expected{{0, 1}, {0, 0.5}, {0.5, 1}};
    for (std::size_t i = 0; i < 3; ++i) {
        EXPECT_NEAR(model.parts.at(0).textureCoordinates.at(i).x, expected[i].x, 1e-9);
        EXPECT_NEAR(model.parts.at(0).textureCoordinates.at(i).y, expected[i].y, 1e-9);
    }
}

TEST_F(ModelTexture, ThatCannotBeUsedIsANote) {
    const nlohmann::json embedded{{"bufferView", 1}};
    EXPECT_TRUE(isOnlyNoted(readWith({{"uri", "gone.png"}}),
                            {"a.glb", "cannot open its image \"gone.png\"", "base colour"}));
    EXPECT_TRUE(isOnlyNoted(readWith({{"uri", "../a.png"}}), {"outside the file's folder"}));
    EXPECT_TRUE(isOnlyNoted(readWith({{"uri", ""}}), {"is not a file"}));
    EXPECT_TRUE(isOnlyNoted(readWith({{"bufferView", 9}}), {"bufferViews[9]"}));
    EXPECT_TRUE(isOnlyNoted(readWith(embedded, "RIFF"), {"images[0]", "neither PNG nor JPEG"}));

    write_png(folder_ / "a.png", Image(9, 9));
    const std::string png = read_file(folder_ / "a.png");
    EXPECT_TRUE(isOnlyNoted(readWith(embedded, png.substr(0, png.size() - 20)), {"damaged PNG"}));
    const std::string jpeg = two_tone_jpeg();
    EXPECT_TRUE(
        isOnlyNoted(readWith(embedded, jpeg.substr(0, jpeg.size() - 20)), {"damaged", "JPEG"}));

    EXPECT_TRUE(readWith(embedded, png, R"({"index": 0})").images.empty());
    EXPECT_TRUE(
        mentions(report_.notes.at(0), {"TEXCOORD_0 of meshes[0].primitives[0] is missing"}));
}

TEST_F(ModelTexture, WithAHugeSizeInItsHeaderIsANote) {
    EXPECT_TRUE(isOnlyNoted(readWith(pngUri("iVBORw0KGgoAAAANSUhEUgABhqAAAYagCAAAAACNOVQUAAAACUlEQV"
                                            "R4nGMAAAABAAFe/335AAAAAElFTkSuQmCC")),
                            {"100000x100000 pixels exceed the limit"}));
    EXPECT_TRUE(isOnlyNoted(readWith(pngUri("iVBORw0KGgoAAAANSUhEUgAAPoAAAD6ACAAAAABkFYACAAAACUlEQV"
                                            "R4nGMAAAABAAFe/335AAAAAElFTkSuQmCC")),
                            {"too few for 16000x16000"}));
}

}  // namespace
}  // namespace test
