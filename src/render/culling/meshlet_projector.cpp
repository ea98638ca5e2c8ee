#include "render/culling/meshlet_projector.hpp"

#include <numbers>

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>
#include <glm/vector_relational.hpp>

#include "render/camera/coordinates.hpp"
#include "render/culling/error_bounds.hpp"
#include "render/storage/point_format.hpp"

namespace stillpoint::detail {
namespace {

glm::dmat3 magnitudes_of(const glm::dmat3& matrix) {
    return {glm::abs(matrix[0]), glm::abs(matrix[1]), glm::abs(matrix[2])};
}

}  // namespace

MeshletProjector::MeshletProjector(const Projection& projection, int lineWidth)
    : projection_(projection),
      // Snapping the cap of a line to the pixel grid moves it by up to half a pixel.
      margin_(kMaxPixelError + (lineWidth > 0 ? 0.5 * lineWidth + 1 : 0)),
      linear_(to_dvec3(projection.linear[0]), to_dvec3(projection.linear[1]),
              to_dvec3(projection.linear[2])),
      constant_(to_dvec3(projection.constant)),
      offset_(-projection.origin),
      instanceLinear_(linear_) {}

void MeshletProjector::setInstance(const glm::dmat4& transform, std::size_t index) {
    require_affine(transform, index);
    hasInstance_ = true;
    instance_ = transform;
    offset_ = glm::dvec3(transform[3]) - projection_.origin;
    instanceLinear_ = glm::transpose(instance_) * linear_;
    for (int row = 0; row < 3; ++row) require_magnification(instanceLinear_[row], index);
}

MeshletProjector::Box MeshletProjector::locate(const Bounds& bounds) const {
    const glm::dvec3 halfSize = 0.5 * bounds.size();
    const glm::dvec3 center = (instance_ * bounds.min + offset_) + instance_ * halfSize;
    // The magnitude of all that was rounded. Without an instance, the first two terms are exact.
    const glm::dvec3 rounded =
        glm::abs(center) +
        (hasInstance_ ? magnitudes_of(instance_) * (glm::abs(bounds.min) + 2.0 * halfSize) +
                            glm::abs(offset_)
                      : 2.0 * halfSize);
    const glm::dvec3 centers = center * linear_ + constant_;
    const glm::dvec3 radii = halfSize * magnitudes_of(instanceLinear_);
    const glm::dvec3 errors =
        2 * kDoubleError * (rounded * magnitudes_of(linear_) + glm::abs(constant_));
    const auto row = [&](int i) {
        return Row{instanceLinear_[i], centers[i], radii[i], errors[i]};
    };
    return {halfSize, {row(0), row(1), row(2)}};
}

MeshletProjector::Row MeshletProjector::shifted(const Box& box, int axis, double origin) const {
    const Row& row = box.rows[static_cast<std::size_t>(axis)];
    if (!projection_.lens.perspective)
        return {row.linear, row.center - origin, row.radius,
                row.error + kDoubleError * std::abs(origin)};
    const Row& depth = box.rows[Projection::kDepth];
    const glm::dvec3 linear = row.linear - origin * depth.linear;
    return {linear, row.center - origin * depth.center, glm::dot(glm::abs(linear), box.halfSize),
            row.error + std::abs(origin) * depth.error};
}

bool MeshletProjector::isInView(const Box& box) const {
    const auto overlaps = [&](int axis) {
        return shifted(box, axis, -margin_).greatest() >= 0 &&
               shifted(box, axis, projection_.lens.size[axis] + margin_).least() <= 0;
    };
    return box.rows[Projection::kDepth].greatest() >= 0 && overlaps(0) && overlaps(1);
}

ProjectedMeshlet MeshletProjector::project(const PrimitiveBounds& meshlet) const {
    Box box = locate(meshlet.bounds);
    if (!isInView(box)) return {};
    const Lens& lens = projection_.lens;
    const glm::dvec2 image(lens.size);
    const Row& depth = box.rows[Projection::kDepth];
    const bool isInFront = depth.least() >= kMinQuantizedDepth;
    const bool isBounded = isInFront || !lens.perspective;
    // A meshlet around the eye has no bound, but few of its primitives can be very near.
    const double nearest = !lens.perspective ? 1 : isInFront ? depth.least() : depth.greatest() / 8;
    const double farthest = lens.perspective ? depth.greatest() : 1;
    const double depthSpread =
        lens.perspective ? glm::dot(glm::abs(depth.linear), meshlet.largestPrimitive) : 0;

    ProjectedMeshlet result{{{0, 0}, lens.size}};
    glm::ivec2 origin = lens.size / 2;
    for (int axis = 0; axis < 2; ++axis) {
        Row& row = box.rows[static_cast<std::size_t>(axis)];
        if (isBounded) {
            const double center = row.center / (lens.perspective ? depth.center : 1);
            origin[axis] = static_cast<int>(std::clamp(center, -image[axis], 2 * image[axis]));
        }
        row = shifted(box, axis, origin[axis]);
        const double spread = glm::dot(glm::abs(row.linear), meshlet.largestPrimitive);
        const double reach = isBounded ? row.magnitude() / nearest : image[axis];
        result.primitiveSize[axis] = (spread + reach * depthSpread) / nearest;
        if (!isBounded) continue;
        // The pixels whose centres are in reach. A tiny meshlet of triangles often has none.
        const double center = origin[axis] - 0.5;
        const double least =
            center + std::min(row.least() / nearest, row.least() / farthest) - margin_;
        const double greatest =
            center + std::max(row.greatest() / nearest, row.greatest() / farthest) + margin_;
        result.pixels.first[axis] =
            static_cast<int>(std::clamp(std::ceil(least), 0.0, image[axis]));
        result.pixels.end[axis] = static_cast<int>(std::clamp(greatest + 1, 0.0, image[axis]));
    }
    if (result.pixels.empty()) return {};
    if (isInFront) result.matrix = matrixOf(box, origin);
    if (!result.matrix) {
        const glm::dvec2 visible(result.pixels.size());
        result.primitiveSize =
            glm::mix(visible, result.primitiveSize, glm::lessThan(result.primitiveSize, visible));
    }
    return result;
}

std::optional<MeshletMatrix> MeshletProjector::matrixOf(const Box& box, glm::ivec2 origin) const {
    const Lens& lens = projection_.lens;
    const auto errorOf = [](const Row& row) {
        return row.error + quantized_row_error(row.magnitude(), row.radius);
    };
    const Row& depth = box.rows[Projection::kDepth];
    const double depthError = errorOf(depth) / depth.least();
    if (!(depthError <= kMaxDepthError)) return std::nullopt;

    // Setting up and evaluating an edge function rounds in proportion to the pixel coordinates.
    constexpr double kSetupError = 16 * kUlp;
    const double divisor = lens.perspective ? depth.least() : 1;
    const double relativeError = kSetupError + (lens.perspective ? depthError + kDivideError : 0);
    const auto pixelErrorOf = [&](const Row& row) {
        return errorOf(row) / divisor + (row.magnitude() / divisor + 1) * relativeError;
    };
    const double error = std::max(pixelErrorOf(box.rows[0]), pixelErrorOf(box.rows[1]));
    // The margin also bridges the error of a neighbour on the exact path, which evaluates its edge
    // functions in fp32 from the corner of the image.
    const double margin = error + 3 * kUlp * std::max(lens.size.x, lens.size.y);
    if (!(std::numbers::sqrt2 * (error + margin) < kMaxPixelError)) return std::nullopt;

    // Scale by a power of two near the meshlet's depth, so that every coefficient fits a float.
    const int unitExponent = std::ilogb(depth.center);
    const double depthUnit = std::ldexp(1.0, -unitExponent);
    MeshletMatrix matrix{.origin = {origin.x, origin.y},
                         .depthBias = depth_key_bias(projection_, unitExponent),
                         .margin = static_cast<float>(margin)};
    for (std::size_t i = 0; i < Projection::kRows; ++i) {
        const double unit = projection_.scalesWithDepth(i) ? depthUnit : 1.0;
        const glm::vec3 linear(box.rows[i].linear * box.halfSize * unit * (2 / kQuantizationSteps));
        matrix.rows[i] = {linear.x, linear.y, linear.z,
                          static_cast<float>(box.rows[i].center * unit)};
    }
    return matrix;
}

}  // namespace stillpoint::detail
