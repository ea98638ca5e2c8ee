#include "render/projection.hpp"

#include "render/coordinates.hpp"

namespace stillpoint::detail {

Projection::Projection(const Camera& camera, int imageWidth, int imageHeight)
    : width(imageWidth),
      height(imageHeight),
      perspective(!camera.isOrthographic()),
      origin(camera.eye()),
      targetExponent(std::ilogb(length_of(camera.target() - camera.eye()))) {
    const Vector3dd forward = normalize(exact_difference(camera.target(), camera.eye()));
    const Vector3dd right = normalize(cross(forward, normalize(widened(camera.up()))));
    const Vector3dd down = cross(forward, right);
    const DoubleDouble centerX{0.5 * width};
    const DoubleDouble centerY{0.5 * height};

    // A double will do for the scale: its error moves a point in proportion to its pixel offset.
    if (perspective) {
        const DoubleDouble focal{0.5 * height / std::tan(camera.fovYRadians() / 2)};
        linear = {right * focal + forward * centerX, down * focal + forward * centerY, forward};
    } else {
        const DoubleDouble scale{height / camera.viewHeight()};
        linear = {right * scale, down * scale, forward};
        constant = {centerX, centerY, {}};
    }
}

int farthest_depth_exponent(const Projection& projection) {
    return std::clamp(340, projection.targetExponent + 40, projection.targetExponent + 440);
}

std::int32_t depth_key_bias(const Projection& projection, int unitExponent) {
    // Beyond these ends every key saturates anyway. Clamping keeps the sum inside 32 bits.
    constexpr int kFloatBias = 127;
    const int binades = std::clamp(farthest_depth_exponent(projection) - unitExponent, -127, 640);
    return kFarthestDepthKey + ((binades + kFloatBias) << kDepthKeyFractionBits);
}

}  // namespace stillpoint::detail
