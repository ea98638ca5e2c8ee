#include "render/culling/box_projector.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <stillpoint/numeric/error_free.hpp>

#include "render/culling/error_bounds.hpp"
#include "render/storage/point_format.hpp"

namespace stillpoint::detail {
namespace {

bool uses_floats(Precision precision) {
    return format_of(precision) != ValueFormat::Double;
}

double absolute_error_of(Precision precision) {
    if (precision == Precision::DoubleSingle) return 0x1p-46;
    return uses_floats(precision) ? kFloatError : 0;
}

}  // namespace

BoxProjector::BoxProjector(const Projection& projection, Precision precision, double margin)
    : projection_(projection),
      margin_(margin),
      relativeError_(uses_floats(precision) ? kFloatError : kDoubleError),
      absoluteError_(absolute_error_of(precision)) {
    for (std::size_t row = 0; row < Projection::kRows; ++row) {
        rows_.at(row) = {to_dvec3(projection.linear.at(row)), projection.constant.at(row).hi};
    }
    const auto& [x, y, depth] = rows_;
    const glm::dvec4 onePixel = projection.lens.perspective ? depth : glm::dvec4(0, 0, 0, 1);
    const double pad = margin + 1;
    planes_ = {depth, x + pad * onePixel, (projection.lens.size.x + pad) * onePixel - x,
               y + pad * onePixel, (projection.lens.size.y + pad) * onePixel - y};
}

BoxProjector::Extent BoxProjector::extentOf(const Bounds& box) const {
    const glm::dvec3 halfSize = 0.5 * (box.max - box.min);
    const glm::dvec3 center = (box.min - projection_.origin) + halfSize;
    const glm::dvec3 reach = glm::abs(center) + halfSize;
    return {center, halfSize,
            relativeError_ * reach + absoluteError_ * (reach + 2.0 * glm::abs(projection_.origin))};
}

BoxProjector::Range BoxProjector::rangeOf(const glm::dvec4& function, const Extent& box) const {
    const glm::dvec3 weights(std::abs(function.x), std::abs(function.y), std::abs(function.z));
    return {.center = glm::dot(glm::dvec3(function), box.center) + function.w,
            .radius = glm::dot(weights, box.halfSize),
            .error = glm::dot(weights, box.errors) + relativeError_ * std::abs(function.w)};
}

BoxProjector::Ranges BoxProjector::rangesOf(const Bounds& box) const {
    const Extent extent = extentOf(box);
    return {rangeOf(rows_[0], extent), rangeOf(rows_[1], extent), rangeOf(rows_[2], extent)};
}

FrustumTest BoxProjector::testFrustum(const Bounds& box) const {
    const Extent extent = extentOf(box);
    FrustumTest result = FrustumTest::Inside;
    for (const glm::dvec4& plane : planes_) {
        const Range range = rangeOf(plane, extent);
        if (!(range.center + range.radius + range.error >= 0)) return FrustumTest::Outside;
        if (range.center < range.radius) result = FrustumTest::Intersecting;
    }
    return result;
}

Footprint BoxProjector::footprint(const Ranges& ranges) const {
    const auto extremes = [&](std::size_t row) {
        const Range& range = ranges.at(row);
        return range.center + glm::dvec2(-1, 1) * (range.radius + range.error);
    };
    const glm::dvec2 depth = extremes(Projection::kDepth);
    const glm::dvec2 image(projection_.lens.size.x, projection_.lens.size.y);
    if (projection_.lens.perspective && depth[0] <= 0) return {{{0, 0}, image}, 0, depth[1]};

    const glm::dvec2 divisors = projection_.lens.perspective ? depth : glm::dvec2(1);
    const glm::dvec2 x = extremes(Projection::kX);
    const glm::dvec2 y = extremes(Projection::kY);
    const glm::dvec2 least(x[0], y[0]);
    const glm::dvec2 most(x[1], y[1]);
    const glm::dvec2 first = glm::min(least / divisors[0], least / divisors[1]) - (margin_ + 1);
    const glm::dvec2 end = glm::max(most / divisors[0], most / divisors[1]) + (margin_ + 2);
    return {{glm::clamp(first, glm::dvec2(0), image), glm::clamp(end, glm::dvec2(0), image)},
            depth[0],
            depth[1]};
}

double BoxProjector::spreadOf(std::size_t row, const glm::dvec3& size) const {
    return glm::dot(glm::abs(glm::dvec3(rows_.at(row))), size);
}

bool BoxProjector::keepsPromise(const BvhNode& node, const Ranges& ranges) const {
    // To quantized_row_error() of a block in a cluster, compose() adds, in ulps, 0.5 of the
    // greatest value, 1.5 of the block's radius and at most 5.5 of the cluster's radius.
    const bool isCluster = node.blockCount > 1;
    const auto blockRadius = [&](std::size_t row) {
        return 0.5 * spreadOf(row, node.largestBlock);
    };
    const auto errorOf = [&](std::size_t row, double greatest) {
        const Range& range = ranges.at(row);
        return range.error +
               (isCluster ? kUlp * (4 * greatest + 7 * blockRadius(row) + 5.5 * range.radius)
                          : quantized_row_error(greatest, range.radius));
    };

    // The relative error of depth is greatest in a block that is as near as any can be.
    const Range& depth = ranges[Projection::kDepth];
    const double nearest = depth.center - depth.radius;
    const double depthError =
        errorOf(Projection::kDepth, nearest + 2 * blockRadius(Projection::kDepth)) / nearest;
    if (!(nearest >= kMinQuantizedDepth && depthError <= kMaxDepthError)) return false;

    for (const std::size_t row : {Projection::kX, Projection::kY}) {
        const double greatest = std::abs(ranges.at(row).center) + ranges.at(row).radius;
        double pixelError = errorOf(row, greatest);
        if (projection_.lens.perspective) {
            // Only pixels near the image matter.
            const double side =
                row == Projection::kX ? projection_.lens.size.x : projection_.lens.size.y;
            const double pixel = std::min(greatest / nearest, side + margin_ + 1);
            pixelError = pixelError / nearest + pixel * (depthError + kDivideError);
        }
        if (!(pixelError < kMaxPixelError)) return false;
    }
    return true;
}

std::optional<GroupMatrix> BoxProjector::quantizedMatrix(const BvhNode& node,
                                                         const Ranges& ranges) const {
    if (!keepsPromise(node, ranges)) return std::nullopt;

    // Scale by a power of two near the node's depth, so that every coefficient fits a float.
    const int unitExponent = std::ilogb(ranges[Projection::kDepth].center);
    const double depthUnit = std::ldexp(1.0, -unitExponent);
    const double steps = node.blockCount > 1 ? 1 : kQuantizationSteps;
    GroupMatrix matrix{.depthBias = depth_key_bias(projection_, unitExponent)};
    for (std::size_t row = 0; row < Projection::kRows; ++row) {
        const double unit = projection_.scalesWithDepth(row) ? depthUnit : 1.0;
        const glm::vec3 linear(glm::dvec3(rows_.at(row)) * node.bounds.size() * unit / steps);
        const DoubleSingle center = split_double(ranges.at(row).center * unit);
        matrix.rows.at(row) = {linear.x, linear.y, linear.z, center.hi};
        matrix.centerLow.at(row) = center.lo;
    }
    return matrix;
}

GroupMatrix compose(const GroupMatrix& cluster, const BlockBox& block) {
    GroupMatrix matrix{.depthBias = cluster.depthBias};
    for (std::size_t row = 0; row < Projection::kRows; ++row) {
        const std::array<float, 4>& from = cluster.rows.at(row);
        float offset = cluster.centerLow.at(row);
        for (std::size_t axis = 0; axis < 3; ++axis) {
            matrix.rows.at(row).at(axis) = from.at(axis) * block.step.at(axis);
            // Storing the product keeps the compiler from fusing it with the sum.
            const volatile float product = from.at(axis) * block.center.at(axis);
            offset += product;
        }
        matrix.rows.at(row)[3] = from[3] + offset;
    }
    return matrix;
}

}  // namespace stillpoint::detail
