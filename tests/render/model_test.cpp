#include <algorithm>

#include <glm/ext/matrix_transform.hpp>

#include <stillpoint/render/model_buffer.hpp>
#include <stillpoint/render/renderer.hpp>

#include "support/drivers.hpp"
#include "support/errors.hpp"

namespace test {
namespace {

using namespace stillpoint;

class Models : public DriverTest {
protected:
    static constexpr double kFar = 6378137.001;
    static constexpr Color kWhiteTexel{255, 255, 255};

    static glm::dmat4 shifted(double x, double y, double z = 0) {
        return glm::translate(glm::dmat4(1.0), {kFar + x, y, z});
    }

    /// An unlit square that covers the pixels from (0, 0) to (15, 15).
    static ModelPart square(Color baseColor = kWhiteTexel) {
        return {.positions = {{0, 0, 0}, {16, 0, 0}, {16, -16, 0}, {0, -16, 0}},
                .indices = {0, 1, 2, 0, 2, 3},
                .textureCoordinates = {{0, 0}, {1, 0}, {1, 1}, {0, 1}},
                .material = {.baseColor = baseColor, .lit = false},
                .transforms = {shifted(0, 0)}};
    }

    static Model texturedSquare(const Image& image) {
        Model model{.parts = {square()}, .images = {image}};
        model.parts[0].material.image = 0;
        return model;
    }

    /// Pixel (i, j) shows x from kFar + i, and y from -j down.
    Frame frameOf(const ModelBuffer& model, const ModelOptions& options = {}) {
        Frame frame = renderer_.beginFrame(
            Camera::orthographic({kFar + 16, -16, 9}, {kFar + 16, -16, 0}, {0, 1, 0}, 32));
        model.draw(frame, options);
        return frame;
    }

    Image imageOf(const Model& model, const ModelOptions& options = {}) {
        return frameOf(ModelBuffer(device(), model), options).readImage();
    }

    static testing::AssertionResult isNear(Color a, Color b) {
        if (std::max({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b)}) <= 2)
            return testing::AssertionSuccess();
        return testing::AssertionFailure() << +a.r << ", " << +a.g << ", " << +a.b;
    }

    Renderer renderer_{device(), {.width = 32, .height = 32}};
};
ON_BOTH_DRIVERS(Models);

TEST_P(Models, DrawEachInstanceOfTrianglesLinesAndPoints) {
    Model model{.parts = {square({255, 0, 0})}};
    model.parts[0].transforms.push_back(shifted(16, -16));
    model.parts.push_back({.kind = ModelPart::Kind::Lines,
                           .positions = {{20.5, -2.5, 0}, {29.5, -2.5, 0}},
                           .indices = {0, 1},
                           .material = {.baseColor = {0, 255, 0}},
                           .transforms = {shifted(0, 0)}});
    model.parts.push_back({.kind = ModelPart::Kind::Points,
                           .positions = {{0.5, -0.5, 0}},
                           .material = {.baseColor = {0, 0, 255}},
                           .transforms = {shifted(3, -20), shifted(5, -25, 2)}});
    const ModelBuffer buffer(device(), model);
    EXPECT_EQ(buffer.bounds().min, glm::dvec3(kFar, -32, 0));
    EXPECT_EQ(buffer.bounds().max, glm::dvec3(kFar + 32, 0, 2));
    EXPECT_TRUE(buffer.notes().empty());

    Frame frame = frameOf(buffer);
    const Image image = frame.readImage();
    EXPECT_EQ(std::ranges::count(image.pixels(), Color{255, 0, 0}), 2 * 16 * 16);
    EXPECT_EQ(image.at(25, 2), (Color{0, 255, 0}));
    EXPECT_EQ(image.at(3, 20), (Color{0, 0, 255}));
    EXPECT_EQ(image.at(5, 25), (Color{0, 0, 255}));
    EXPECT_EQ(buffer.partOf(frame.pickMesh(25, 2).value()), 1U);
    EXPECT_FALSE(ModelBuffer(device(), model).partOf(frame.pickMesh(25, 2).value()));

    const Image moved = frameOf(buffer, {.color = Color{9, 8, 7},
                                         .transform = glm::translate(glm::dmat4(1.0), {1, 0, 0})})
                            .readImage();
    EXPECT_EQ(moved.at(0, 0), Color());
    for (const glm::ivec2 pixel : {glm::ivec2(16, 0), {30, 2}, {4, 20}})
        EXPECT_EQ(moved.at(pixel.x, pixel.y), (Color{9, 8, 7}));
}

TEST_P(Models, MultiplyColoursInLinearLight) {
    // In sRGB, 188 is one half, 137 a quarter and 99 an eighth.
    Model model = texturedSquare(Image(1, 1, {188, 255, 255}));
    model.parts[0].material.baseColor = {188, 188, 255};
    model.parts[0].colors.assign(4, {188, 188, 188});
    EXPECT_TRUE(isNear(imageOf(model).at(8, 4), {99, 137, 188}));

    model.parts[0].kind = ModelPart::Kind::Points;
    model.parts[0].transforms = {shifted(0.5, -0.5)};
    EXPECT_TRUE(isNear(imageOf(model).at(0, 0), {137, 137, 188}));
}

TEST_P(Models, ShowATextureUprightAndWrapIt) {
    Image texture(8, 8, {0, 0, 255});
    for (int j = 0; j < 4; ++j) {
        for (int i = 0; i < 8; ++i) texture.at(i, j) = i < 4 ? Color{255, 0, 0} : Color{0, 255, 0};
    }
    Model model = texturedSquare(texture);
    for (glm::dvec2& uv : model.parts[0].textureCoordinates) uv *= 2.0;
    const Image repeated = imageOf(model);
    EXPECT_TRUE(isNear(repeated.at(1, 1), {255, 0, 0}));
    EXPECT_TRUE(isNear(repeated.at(1, 6), {0, 0, 255}));
    EXPECT_TRUE(isNear(repeated.at(9, 9), {255, 0, 0}));

    model.parts[0].material.horizontalWrap = ModelMaterial::Wrap::ClampToEdge;
    model.parts[0].material.verticalWrap = ModelMaterial::Wrap::MirroredRepeat;
    const Image wrapped = imageOf(model);
    EXPECT_TRUE(isNear(wrapped.at(9, 14), {0, 255, 0}));
    EXPECT_TRUE(isNear(wrapped.at(9, 9), {0, 0, 255}));
}

TEST_P(Models, FollowTheAlphaMode) {
    Image texture(16, 16, {255, 0, 0, 128});
    for (Color& texel : texture.pixels().first(16 * 8)) texel.a = 100;
    Model model = texturedSquare(texture);
    model.parts.push_back(square({0, 0, 255}));
    model.parts[1].transforms = {shifted(0, 0, -1)};
    ModelMaterial& material = model.parts[0].material;
    EXPECT_TRUE(isNear(imageOf(model).at(8, 2), {255, 0, 0}));

    material.alphaMode = ModelMaterial::AlphaMode::Blend;
    EXPECT_TRUE(isNear(imageOf(model).at(8, 13), {188, 0, 187}));

    material.alphaMode = ModelMaterial::AlphaMode::Mask;
    const Image masked = imageOf(model);
    EXPECT_TRUE(isNear(masked.at(8, 2), {0, 0, 255}));
    EXPECT_TRUE(isNear(masked.at(8, 13), {255, 0, 0}));

    material.image.reset();
    material.baseColor = {0, 255, 0, 128};
    EXPECT_TRUE(isNear(imageOf(model).at(8, 2), {0, 255, 0}));
    material.baseColor.a = 127;
    EXPECT_TRUE(isNear(imageOf(model).at(8, 2), {0, 0, 255}));
}

TEST_P(Models, AreLitUnlessTheMaterialOrTheDrawSaysNot) {
    Model model{.parts = {square()}};
    // The light is 60 degrees from the normal, which halves the brightness.
    ModelOptions options{.light = Light{.direction = {std::sqrt(3.0), 0, 1}, .ambient = 0}};
    EXPECT_EQ(imageOf(model, options).at(8, 4), kWhiteTexel);
    model.parts[0].material.lit = true;
    EXPECT_TRUE(isNear(imageOf(model, options).at(8, 4), {188, 188, 188}));
    model.parts[0].normals.assign(4, options.light->direction);
    EXPECT_TRUE(isNear(imageOf(model, options).at(8, 4), kWhiteTexel));
    model.parts[0].normals.clear();
    options.lit = false;
    EXPECT_EQ(imageOf(model, options).at(8, 4), kWhiteTexel);
}

TEST_P(Models, CanBeAWireframe) {
    Model model{.parts = {square({0, 255, 0})}};
    model.parts[0].transforms = {shifted(2.5, -2.5)};
    const Image image = imageOf(model, {.edges = true});
    EXPECT_EQ(image.at(10, 2), (Color{0, 255, 0}));
    EXPECT_EQ(image.at(10, 10), (Color{0, 255, 0})) << "the diagonal";
    EXPECT_EQ(image.at(14, 6), Color());
}

TEST_P(Models, NoteDegenerateTrianglesAndAnOversizeTexture) {
    // Black and white stripes average to half the light.
    const int limit = device().capabilities().maxImageSize;
    Image stripes(2 * limit, 1, kWhiteTexel);
    for (int i = 0; i < stripes.width(); i += 2) stripes.at(i, 0) = {};
    Model model = texturedSquare(stripes);
    model.parts[0].indices.insert(model.parts[0].indices.end(), {0, 0, 1, 2, 3, 2});
    const ModelBuffer buffer(device(), model);
    ASSERT_EQ(buffer.notes().size(), 2U);
    EXPECT_TRUE(mentions(buffer.notes()[0], {"scaled down to " + std::to_string(limit) + "x1"}));
    EXPECT_TRUE(mentions(buffer.notes()[1], {"2 degenerate triangles"}));
    EXPECT_TRUE(isNear(frameOf(buffer).readImage().at(8, 4), {188, 188, 188}));
}

TEST_P(Models, DrawNothingOfAnInstanceThatIsScaledToZero) {
    Model model{.parts = {square()}};
    model.parts[0].material.lit = true;
    model.parts[0].transforms = {glm::scale(shifted(4, -4), glm::dvec3(0))};
    EXPECT_EQ(imageOf(model), Image(32, 32));
    EXPECT_EQ(imageOf(Model()), Image(32, 32));
}

TEST_P(Models, NameThePartThatIsInvalid) {
    Model model{.parts = {square(), square()}};
    model.parts[1].material.image = 3;
    EXPECT_ERROR(ModelBuffer(device(), model), InvalidArgument, "part 1: ", "image 3");
    model.parts[0].name = "roof";
    model.parts[0].indices[4] = 9;
    EXPECT_ERROR(ModelBuffer(device(), model), InvalidArgument, "roof: ", "index 4 is 9");
}

}  // namespace
}  // namespace test
