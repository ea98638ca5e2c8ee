#include "render/camera/projection.hpp"

#include <limits>

#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>

#include "common/text.hpp"
#include "render/camera/coordinates.hpp"

namespace stillpoint::detail {
namespace {

constexpr int kKeyFractionBits = 21;

std::string name_of_transform(std::optional<std::size_t> instance) {
    return instance ? "the transform of instance " + std::to_string(*instance) : "the transform";
}

/// The least-squares solution p of `linear * p = goal`, by Gram-Schmidt orthogonalization. A
/// singular matrix has many solutions, and any of them will do.
glm::dvec3 nearest_preimage(const glm::dmat3& linear, glm::dvec3 goal) {
    glm::dmat3 axes(0);
    for (int i = 0; i < 3; ++i) {
        glm::dvec3 orthogonal = linear[i];
        for (int j = 0; j < i; ++j) orthogonal -= glm::dot(orthogonal, axes[j]) * axes[j];
        if (length_of(orthogonal) > 1e-12 * length_of(linear[i]))
            axes[i] = orthogonal / length_of(orthogonal);
    }
    glm::dvec3 p(0);
    for (int i = 2; i >= 0; --i) {
        if (axes[i] == glm::dvec3(0)) continue;
        const double coordinate = glm::dot(goal, axes[i]) / glm::dot(linear[i], axes[i]);
        if (std::abs(coordinate) <= kMaxEyeCoordinate) p[i] = coordinate;
        goal -= p[i] * linear[i];
    }
    return p;
}

}  // namespace

Lens Lens::of(const Camera& camera, glm::ivec2 size) {
    const double height =
        camera.isOrthographic() ? camera.viewHeight() : 2 * std::tan(camera.fovYRadians() / 2);
    return {size, !camera.isOrthographic(), glm::dvec2(size.y / height), 0.5 * glm::dvec2(size)};
}

Lens Lens::resized(glm::ivec2 newSize) const {
    const glm::dvec2 factor = glm::dvec2(newSize) / glm::dvec2(size);
    return {newSize, perspective, focal * factor, center * factor, depthOffset};
}

CameraAxes::CameraAxes(const Camera& camera)
    : forward(normalize(exact_difference(camera.target(), camera.eye()))),
      right(normalize(cross(forward, normalize(to_double_double(camera.up()))))),
      down(cross(forward, right)) {}

Projection::Projection(const Camera& camera, const Lens& imageLens)
    : lens(imageLens),
      origin(camera.eye()),
      targetExponent(std::ilogb(length_of(camera.target() - camera.eye()))) {
    const CameraAxes axes(camera);
    linear = {axes.right * DoubleDouble{lens.focal.x}, axes.down * DoubleDouble{lens.focal.y},
              axes.forward};
    constant[kDepth] = {lens.depthOffset};
    for (const auto& [row, center] : {std::pair(kX, lens.center.x), std::pair(kY, lens.center.y)}) {
        if (lens.perspective) {
            linear.at(row) = linear.at(row) + axes.forward * DoubleDouble{center};
        } else {
            constant.at(row) = {center};
        }
    }
}

Projection Projection::withTransform(const glm::dmat4& transform) const {
    if (transform == glm::dmat4(1)) return *this;
    require_affine(transform);
    Projection result = *this;
    result.origin = nearest_preimage(glm::dmat3(transform), origin - glm::dvec3(transform[3]));

    Vector3dd residual = exact_difference(transform[3], origin);
    for (int i = 0; i < 3; ++i)
        residual = residual + to_double_double(transform[i]) * DoubleDouble{result.origin[i]};
    for (std::size_t row = 0; row < kRows; ++row) {
        const Vector3dd& worldRow = linear.at(row);
        result.linear.at(row) = {dot(worldRow, to_double_double(transform[0])),
                                 dot(worldRow, to_double_double(transform[1])),
                                 dot(worldRow, to_double_double(transform[2]))};
        result.constant.at(row) = constant.at(row) + dot(worldRow, residual);
        require_magnification(to_dvec3(result.linear.at(row)));
    }
    return result;
}

void require_affine(const glm::dmat4& transform, std::optional<std::size_t> instance) {
    for (int column = 0; column < 4; ++column) {
        if (!is_within(transform[column], kMaxCoordinate) ||
            transform[column].w != (column == 3 ? 1 : 0)) {
            fail(ErrorCode::InvalidArgument, "column ", column, " of ", name_of_transform(instance),
                 " is ", glm::dvec3(transform[column]), " over ", transform[column].w,
                 "; a transform needs ", "finite numbers of at most ", kMaxCoordinate,
                 ", and 0, 0, 0, 1 as its last row");
        }
    }
}

void require_magnification(const glm::dvec3& row, std::optional<std::size_t> instance) {
    if (!is_within(row, kMaxScale)) {
        fail(ErrorCode::InvalidArgument, name_of_transform(instance),
             " and the camera together magnify by more than ", kMaxScale,
             "; scale the positions themselves");
    }
}

int farthest_depth_exponent(const Projection& projection) {
    return std::clamp(340, projection.targetExponent + 40, projection.targetExponent + 440);
}

std::int32_t depth_key_bias(const Projection& projection, int unitExponent) {
    // Outside this range every depth key saturates anyway. Clamping keeps the sum within 32 bits.
    constexpr int kFloatBias = 127;
    const int binades = std::clamp(farthest_depth_exponent(projection) - unitExponent, -127, 640);
    return kInfiniteKey + ((binades + kFloatBias) << kKeyFractionBits);
}

double depth_from_key(const Projection& projection, std::uint32_t key) {
    if (key <= kInfiniteKey) return std::numeric_limits<double>::infinity();
    const std::int32_t steps = kInfiniteKey - static_cast<std::int32_t>(key);
    const double fraction =
        std::ldexp((steps & ((1 << kKeyFractionBits) - 1)) + 0.5, -kKeyFractionBits);
    return std::ldexp(1 + fraction,
                      farthest_depth_exponent(projection) + (steps >> kKeyFractionBits)) -
           projection.lens.depthOffset;
}

}  // namespace stillpoint::detail
