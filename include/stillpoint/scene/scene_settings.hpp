#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <stillpoint/data/color.hpp>
#include <stillpoint/export.hpp>

namespace stillpoint {

/// How a surface scatters light.
enum class SceneDiffuse {
    Off,        ///< Not at all.
    Lambert,    ///< Equally in all directions.
    OrenNayar,  ///< For rough surfaces, such as clay or the Moon.
};

/// What a solid does to the light behind it.
enum class SceneShadows { Off, Hard, Soft };

/// What the pixels of a scene show.
enum class SceneView {
    Shaded,   ///< The lit picture.
    Normals,  ///< x, y and z from -1 to 1, as red, green and blue from 0 to 255.
    Steps,    ///< How many a ray took: from black through red and yellow to white at the limit.
};

/// How a scene is marched and lit. An effect that is off is compiled out, so changing any field but
/// `samples`, `maxDistance` and those of depth of field compiles the scene again.
///
/// A radius or depth is in the scene's units. In a close view it shrinks to a fifth of the view's
/// height, so that an effect works at any depth.
struct STILLPOINT_API SceneSettings {
    SceneView view = SceneView::Shaded;  ///< The picture, or a way to inspect it.
    int samples = 5;                     ///< For each pixel. More than 1 is anti-aliasing.

    int lights = 1;                                ///< How many times scene_light() is asked.
    SceneDiffuse diffuse = SceneDiffuse::Lambert;  ///< For all materials.
    bool specular = true;                          ///< Blinn-Phong highlights.
    Color ambientTop{124, 142, 170};               ///< The light on what faces up z,
    Color ambientBottom{92, 84, 78};               ///< and on what faces down.

    SceneShadows shadows = SceneShadows::Soft;  ///< From every light.
    double shadowSharpness = 12;  ///< A soft shadow is the least of this * distance / t.
    double shadowReach = 0;  ///< Unless 0, only what is within this many view heights casts one.

    bool occlusion = true;           ///< Ambient light is dimmed where other surfaces are near.
    double occlusionRadius = 0.5;    ///< How near counts as near.
    double occlusionStrength = 1.5;  ///< 0 is none.

    bool glow = false;               ///< Rays that pass near a surface, and meet none, are lit.
    double glowRadius = 0.25;        ///< How near a ray must pass.
    Color glowColor{110, 150, 255};  ///< At its brightest.

    bool reflections = false;   ///< Whether materials that have reflectivity mirror.
    bool transparency = false;  ///< Whether those that are transparent let rays through.
    int bounces = 4;            ///< How many further rays those two may send for a sample.

    bool subsurface = false;       ///< Light comes through parts that are thinner than the depth.
    double subsurfaceDepth = 0.5;  ///< How far it gets.

    bool depthOfField = false;  ///< It needs many samples.
    double aperture = 0.02;     ///< The radius of the lens over the distance in focus.
    double focus = 0;           ///< That distance, or 0 for the distance to the camera's target.

    bool gradient = true;               ///< Without it, the whole background has the top colour.
    Color backgroundTop{88, 132, 196};  ///< Looking up z,
    Color backgroundBottom{226, 226, 222};  ///< and looking down.
    double fog = 0;  ///< Unless 0, the distance over which all but 1/e fades into the background.

    double exposure = 1;  ///< What all light is multiplied by.
    bool toneMap = true;  ///< Whether bright light is rolled off, or else clipped.

    int steps = 300;         ///< The most that a ray takes.
    double tolerance = 0.5;  ///< A ray has met a surface when it is within this many pixels.
    /// How far a ray goes. With 0, that is 1000 times the distance from the origin to the eye and
    /// on to the target, or all through the bounds if the scene has some.
    double maxDistance = 0;

    // These three save time. They need a distance that is never more than the true one.

    double relaxation = 4;  ///< Steps are up to this many times the distance, if that proves safe.
    bool cones = true;      ///< Bundles of rays cross empty space together.
    bool clipToBounds = true;  ///< Rays are marched only within the scene's bounds.

    /// The fields' names in scene files and on the command line, such as "glow-radius".
    [[nodiscard]] static std::vector<std::string> names();
    /// Sets a field from text: "on" or "off", a number, "RRGGBB", or a choice such as "oren-nayar".
    void set(std::string_view name, std::string_view value);
    /// A field, as text that set() reads back exactly.
    [[nodiscard]] std::string get(std::string_view name) const;

    /// Whether every field is equal.
    friend bool operator==(const SceneSettings&, const SceneSettings&) = default;
};

}  // namespace stillpoint
