// Each effect, on spheres and planes, against its closed form.

#include <numbers>
#include <optional>

#include "marching.hpp"

namespace test {
namespace {

using namespace stillpoint;

constexpr glm::ivec2 kSize{75, 53};  // No multiple of a tile or of a cone.
const Camera kOblique = Camera::perspective({2, -4, 3}, {0.2, 0, 0}, {0, 0, 1}, 0.7);
const Long3 kSun = glm::normalize(Long3(-1, -1, 2));

const std::string kBall = "float scene_distance(vec3 p, float time) { return length(p) - 1.0; }\n";
const std::string kBallOnFloor =
    "float scene_distance(vec3 p, float time) { return min(length(p) - 1.0, p.z + 1.0); }\n";
const std::string kSunLight =
    "Light scene_light(int i, vec3 p, float time) { return sun_light(vec3(-1, -1, 2), vec3(0.8)); "
    "}\n";

/// `body` starts from the Material `m`, which is white and matte.
std::string material(const std::string& body = "") {
    return "Material scene_material(vec3 p, vec3 n, float time) { Material m = matte(vec3(1)); " +
           body + " return m; }\n";
}

/// The normal where a ray meets the unit ball, unless that is near its outline.
std::optional<Long3> on_ball(const Ray& ray) {
    return miss_distance(ray) < 0.93 ? std::optional(ray.at(sphere_entry(ray, 1))) : std::nullopt;
}

/// Where a ray meets the floor, if it passes well clear of the ball.
std::optional<Long3> on_floor(const Ray& ray) {
    return miss_distance(ray) > 1.08 ? std::optional(ray.at((-1 - ray.origin.z) / ray.direction.z))
                                     : std::nullopt;
}

class ClosedForms : public SceneTest {
protected:
    using Light = std::optional<Long>;

    /// Compares the green of each pixel for which `expected` gives a light. The tolerance of the
    /// march is made small, since it offsets the rays that leave a surface.
    void expectGreen(const std::string& text, double levels,
                     const std::function<Light(const Ray&)>& expected) {
        const Scene scene = bare_scene("#pragma settings tolerance=0.01 steps=1000\n" + text);
        const Image image = renderer_.beginFrame(scene, kOblique, kSize).readImage();
        double worst = 0;
        glm::dvec2 range(255, 0);
        for_each_ray(kOblique, kSize, [&](std::size_t i, const Ray& ray) {
            const Light light = expected(ray);
            if (!light) return;
            worst = std::max(worst, std::abs(image.pixels()[i].g - encoded(*light)));
            range = {std::min(range[0], encoded(*light)), std::max(range[1], encoded(*light))};
        });
        EXPECT_LE(worst, levels);
        EXPECT_GT(range[1] - range[0], 10 * levels) << "too little varies for this to be a test";
    }
};
ON_BOTH_DRIVERS(ClosedForms);

TEST_P(ClosedForms, DepthAndNormalOfASphere) {
    const Scene scene = bare_scene("#pragma settings view=normals\n" + kBall);
    for (const Camera& camera :
         {kOblique, Camera::orthographic({5, 1, 2}, {0, 0.3, 0}, {0, 1, 1}, 2.6)}) {
        SceneFrame frame = renderer_.beginFrame(scene, camera, kSize);
        const std::vector<double> depths = frame.readDepth();
        const Image image = frame.readImage();
        int hits = 0;
        for_each_ray(camera, kSize, [&](std::size_t i, const Ray& ray) {
            const Color color = image.pixels()[i];
            if (miss_distance(ray) > 1.05) {
                ASSERT_EQ(depths[i], HUGE_VAL);
                ASSERT_EQ(color, (Color{0, 0, 0}));
            } else if (miss_distance(ray) < 0.8) {
                ++hits;
                ASSERT_NEAR(depths[i], static_cast<double>(sphere_entry(ray, 1) * ray.depthRate),
                            0.003);
                const Long3 normal = Long3(color.r, color.g, color.b) / Long{127.5} - Long{1};
                ASSERT_LT(glm::distance(normal, *on_ball(ray)), 0.05);
            }
        });
        EXPECT_GT(hits, 300);
    }
}

TEST_P(ClosedForms, LambertAndBlinnPhongUnderASunAndAPointLight) {
    const Long3 lamp(3, -2, 0);
    expectGreen(
        "#pragma settings specular=on lights=2\n" + kBall +
            material("m.color = vec3(0.5); m.specular = 0.3; m.shininess = 20.0;") +
            "Light scene_light(int i, vec3 p, float time) {"
            "  return i == 0 ? sun_light(vec3(-1, -1, 2), vec3(0.8)) : point_light(p, vec3(3, -2, "
            "0), vec3(4)); }",
        2, [&](const Ray& ray) -> Light {
            const auto n = on_ball(ray);
            if (!n) return {};
            const auto lit = [&](const Long3& toLight) {
                const Long facing = std::max<Long>(glm::dot(*n, toLight), 0);
                const Long aligned =
                    std::max<Long>(glm::dot(*n, glm::normalize(toLight - ray.direction)), 0);
                return 0.5 * facing + 0.3 * std::pow(aligned, 20) * std::min<Long>(4 * facing, 1);
            };
            return 0.8 * lit(kSun) +
                   4 / glm::dot(lamp - *n, lamp - *n) * lit(glm::normalize(lamp - *n));
        });
}

TEST_P(ClosedForms, OrenNayar) {
    expectGreen("#pragma settings diffuse=oren-nayar\n" + kBall + kSunLight +
                    material("m.roughness = 0.6;"),
                2, [](const Ray& ray) -> Light {
                    const auto n = on_ball(ray);
                    if (!n || glm::dot(*n, kSun) < 0.05) return {};
                    const auto flat = [&](const Long3& v) {
                        return glm::normalize(v - *n * glm::dot(*n, v));
                    };
                    const Long in = std::acos(glm::dot(*n, kSun));
                    const Long out = std::acos(-glm::dot(*n, ray.direction));
                    const Long azimuth =
                        std::max<Long>(glm::dot(flat(kSun), flat(-ray.direction)), 0);
                    const Long s = 0.36;
                    return 0.8 * std::cos(in) *
                           (1 - 0.5 * s / (s + 0.33) +
                            0.45 * s / (s + 0.09) * azimuth * std::sin(std::max(in, out)) *
                                std::tan(std::min(in, out)));
                });
}

TEST_P(ClosedForms, HardShadowOfASphere) {
    expectGreen("#pragma settings shadows=hard\n" + kBallOnFloor + kSunLight + material(), 1,
                [](const Ray& ray) -> Light {
                    const auto p = on_floor(ray);
                    const Long miss = p ? miss_distance({*p, kSun, 1, 0}) : 1;
                    if (std::abs(miss - 1) < 0.01) return {};
                    return miss < 1 ? 0 : 0.8 * kSun.z;
                });
}

TEST_P(ClosedForms, SoftShadowOfASphere) {
    // The least distance / t is the sine of the angle by which the ray misses, if that is small.
    expectGreen(
        "#pragma settings shadows=soft shadow-sharpness=4\n" + kBallOnFloor + kSunLight +
            material(),
        5, [](const Ray& ray) -> Light {
            const auto p = on_floor(ray);
            if (!p) return {};
            const Long angle =
                std::acos(-glm::dot(glm::normalize(*p), kSun)) - std::asin(1 / glm::length(*p));
            if (std::abs(angle) < 0.03) return {};
            return 0.8 * kSun.z * std::clamp<Long>(4 * std::sin(std::min<Long>(angle, 1)), 0, 1);
        });
}

TEST_P(ClosedForms, NoSoftLightComesThroughAThinRoof) {
    const Scene scene = bare_scene(
        "#pragma settings shadows=soft\nfloat scene_distance(vec3 p, float time) {"
        " return min(min(p.z + 1.0, abs(p.z - 5.0 - 0.1 * p.x) - 0.01), length(p) - 1.0); }\n" +
        kSunLight + material());
    const Image image = renderer_.beginFrame(scene, kOblique, kSize).readImage();
    EXPECT_EQ(std::ranges::count(image.pixels(), Color{0, 0, 0}), kSize.x * kSize.y);
}

TEST_P(ClosedForms, ABackgroundColourComesOutOfToneMappingAsItWentIn) {
    const Scene scene =
        bare_scene("#pragma settings tone-map=on exposure=2 background-top=ffe040\n" + kBall);
    EXPECT_EQ(renderer_.beginFrame(scene, kOblique, kSize).readImage().at(0, 0),
              (Color{255, 0xe0, 0x40}));
}

TEST_P(ClosedForms, OcclusionBesideAWall) {
    expectGreen(
        "#pragma settings occlusion=on occlusion-radius=0.6 occlusion-strength=1 lights=0 "
        "ambient-top=ffffff\n"
        "float scene_distance(vec3 p, float time) { return min(p.z + 1.0, 1.0 - p.y); }\n" +
            material(),
        2, [](const Ray& ray) -> Light {
            const Long toWall = 1 - ray.at((-1 - ray.origin.z) / ray.direction.z).y;
            if (toWall < 0.05) return {};
            Long open = 0;
            for (int i = 0; i < 5; ++i)
                open += std::min<Long>(toWall / (0.6 * std::exp2(-0.9 * i)), 1) / 5;
            return open;
        });
}

TEST_P(ClosedForms, GlowComesFromTheSphereAndNotFromItsBounds) {
    expectGreen(
        "#pragma settings glow=on glow-radius=0.6 glow-color=ffffff relaxation=1\n#pragma bounds "
        "half-size=1,1,1\n" +
            kBall,
        12, [](const Ray& ray) -> Light {
            const Long gap = miss_distance(ray) - 1;
            if (gap < 0.02) return {};
            return std::pow(std::max<Long>(1 - gap / 0.6, 0), 3);
        });
}

const std::string kSky =
    "#pragma settings gradient=on lights=0\nvec3 scene_background(vec3 d, float time) { return "
    "vec3(0.5 + 0.5 * d.x); }\n";

TEST_P(ClosedForms, AMirrorShowsTheBackgroundThroughHaze) {
    expectGreen("#pragma settings reflections=on\n" + kSky + kBall +
                    material("m.reflectivity = 0.5;") +
                    "vec3 scene_haze(vec3 c, vec3 from, vec3 along, float far, float time) { "
                    "return far < 1e3 ? 0.8 * c : c; }",
                2, [](const Ray& ray) -> Light {
                    const auto n = on_ball(ray);
                    if (!n) return {};
                    const Long share = 0.5 + 0.5 * std::pow(1 + glm::dot(*n, ray.direction), 5);
                    return 0.8 * share * (0.5 + 0.5 * glm::reflect(ray.direction, *n).x);
                });
}

TEST_P(ClosedForms, GlassBendsARayTwice) {
    expectGreen(
        "#pragma settings transparency=on\n" + kSky + kBall +
            material("m = glass(vec3(0.8)); m.refraction = 1.4;"),
        2, [](const Ray& ray) -> Light {
            const auto n = on_ball(ray);
            if (!n) return {};
            const Long sine = miss_distance(ray);
            const Long turn = 2 * (std::asin(sine) - std::asin(sine / 1.4));
            const Long3 inward = -glm::normalize(*n - ray.direction * glm::dot(*n, ray.direction));
            return 0.8 * (0.5 + 0.5 * (std::cos(turn) * ray.direction + std::sin(turn) * inward).x);
        });
}

TEST_P(ClosedForms, GradientAndFog) {
    expectGreen(
        "#pragma settings gradient=on background-top=ffffff background-bottom=404040 fog=5 "
        "lights=0\n" +
            kBall,
        1.5, [](const Ray& ray) -> Light {
            const Long s = std::clamp<Long>((ray.direction.z + 0.5) / 1.1, 0, 1);
            const Long background = std::lerp(decoded(0x40), Long{1}, s * s * (3 - 2 * s));
            if (miss_distance(ray) > 1.05) return background;
            return on_ball(ray)
                       ? Light(background * (1 - std::exp(-std::pow(sphere_entry(ray, 1) / 5, 2))))
                       : Light();
        });
}

TEST_P(ClosedForms, LightComesThroughWhatIsThin) {
    // Two slabs, lit from below and seen from above.
    const std::string slabs =
        "float scene_distance(vec3 p, float time) { return min(sd_box(p - vec3(1, 0, -0.02), "
        "vec3(0.9, 2, 0.02)),"
        " sd_box(p - vec3(-1, 0, -1), vec3(0.9, 2, 1))); }\n"
        "Light scene_light(int i, vec3 p, float time) { return sun_light(vec3(0, 0, -1), "
        "vec3(0.5)); }\n" +
        material("m = wax(vec3(1));");
    const auto thickAndThin = [&](const std::string& pragma) {
        const Image image =
            renderer_
                .beginFrame(bare_scene(pragma + slabs),
                            Camera::orthographic({0, 0, 5}, {0, 0, 0}, {0, 1, 0}, 2), {2, 1})
                .readImage();
        return std::pair<int, int>(image.at(0, 0).g, image.at(1, 0).g);
    };
    EXPECT_EQ(thickAndThin("#pragma settings tolerance=0.001\n"), std::pair(0, 0));
    const auto [thick, thin] = thickAndThin("#pragma settings tolerance=0.001 subsurface=on\n");
    EXPECT_GT(thick, 0);
    EXPECT_GT(thin, thick + 80);
}

/// A white half plane, x < 0.3, at z = 0 on black.
const std::string kEdge =
    "#pragma settings lights=0 tolerance=0.001\nfloat scene_distance(vec3 p, float time) { return "
    "p.z; }\n" +
    material("m.emission = vec3(p.x < 0.3);");

TEST_P(ClosedForms, AntiAliasingGivesAPixelItsCoverage) {
    const Scene scene = bare_scene("#pragma settings samples=55\n" + kEdge);
    for (const double covered : {0.0, 0.2, 0.5, 0.9}) {
        const glm::dvec3 middle(0.3 + 0.5 - covered, 0, 0);
        const Image image =
            renderer_
                .beginFrame(
                    scene, Camera::orthographic(middle + glm::dvec3(0, 0, 1), middle, {0, 1, 0}, 1),
                    {1, 1})
                .readImage();
        EXPECT_NEAR(static_cast<double>(decoded(image.at(0, 0).g)), covered, 0.02);
    }
}

TEST_P(ClosedForms, DepthOfFieldBlursByTheCircleOfConfusion) {
    const Scene scene =
        bare_scene("#pragma settings samples=144 depth-of-field=on aperture=0.1\n" + kEdge);
    const Camera camera = Camera::perspective({0.3, 0, 10}, {0.3, 0, 0}, {0, 1, 0}, 0.005);
    for (const double focus : {0.0, 5.0}) {
        SceneSettings settings = scene.settings();
        settings.focus = focus;
        const Image image =
            renderer_.beginFrame(scene, camera, {30, 1}, {.settings = settings}).readImage();
        const double radius = focus == 0 ? 1e-9 : 0.1 * (10 - focus);
        for (int i = 0; i < 30; ++i) {
            const double x = std::clamp((i + 0.5 - 15) * 0.05 / radius, -1.0, 1.0);
            const double segment = (std::acos(x) - x * std::sqrt(1 - x * x)) / std::numbers::pi;
            EXPECT_NEAR(static_cast<double>(decoded(image.at(i, 0).g)), segment, 0.04)
                << focus << ' ' << i;
        }
    }
}

TEST_P(ClosedForms, TheViewOfStepsShowsTheCounts) {
    SceneFrame frame = renderer_.beginFrame(
        bare_scene("#pragma settings view=steps steps=100 cones=off relaxation=1\n"
                   "float scene_distance(vec3 p, float time) { return min(p.z, 0.1); }"),
        Camera::orthographic({0, 0, 2.41}, {0, 0, 0}, {0, 1, 0}, 0.1), {1, 1});
    EXPECT_EQ(frame.readCounts(), std::vector<std::uint32_t>{25});  // At 2.41, 2.31, ... 0.01.
    const Color color = frame.readImage().at(0, 0);
    EXPECT_EQ(color.r, 255);
    EXPECT_NEAR(color.g, 127.5, 1);
    EXPECT_EQ(color.b, 0);
}

}  // namespace
}  // namespace test
