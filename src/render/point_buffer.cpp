#include <limits>

#include "common/access.hpp"
#include "common/parallel.hpp"
#include "render/coordinates.hpp"
#include "render/point_store.hpp"

namespace stillpoint {

using namespace detail;

namespace {

void require_supported(const Device& device, Precision precision) {
    const Capabilities& capabilities = device.capabilities();
    if (precision == Precision::Native && !capabilities.nativeFp64) {
        fail(ErrorCode::Unsupported, "native precision needs fp64 (shaderFloat64), which ",
             device.info().name, " lacks; use auto precision, which is exact on any device");
    }
    if ((precision == Precision::DoubleSingle || precision == Precision::SplitEye) &&
        capabilities.errorFreeForm == ErrorFreeForm::None) {
        fail(ErrorCode::Unsupported, device.info().name, " failed the self-test of double-single ",
             "arithmetic; use auto precision, which does not depend on it");
    }
}

void require_drawable(const Positions& positions, Precision precision) {
    if (positions.size() > UINT32_MAX) {
        fail(ErrorCode::InvalidArgument, positions.size(), " points are too many for one ",
             "PointBuffer; share them among buffers of at most ", UINT32_MAX);
    }
    const bool wide = precision == Precision::Auto || precision == Precision::Native;
    const double limit = wide ? kMaxCoordinate : std::numeric_limits<float>::max();
    const auto refuse = [&](std::size_t i) {
        const glm::dvec3 p = positions[i];
        const char* remedy = "this does not fit a float; use auto precision";
        if (!is_within(p, kMaxCoordinate))
            remedy = "coordinates may be at most 1e120; scale them down";
        if (!is_within(p, std::numeric_limits<double>::max())) {
            remedy = "coordinates must be finite; remove or correct the point";
        }
        fail(ErrorCode::InvalidArgument, "point ", i, " is at ", p, ": ", remedy);
    };
    const Chunks chunks(positions.size());
    parallel_for(chunks.count(), [&](std::size_t chunk) {
        for (std::size_t i = chunks.first(chunk); i < chunks.end(chunk); ++i) {
            if (!is_within(positions[i], limit)) refuse(i);
        }
    });
}

}  // namespace

PointBuffer::PointBuffer(const Device& device, Positions positions,
                         const PointBufferOptions& options)
    : PointBuffer(device, positions, {}, options) {}

PointBuffer::PointBuffer(const Device& device, Positions positions, std::span<const Color> colors,
                         const PointBufferOptions& options)
    : impl_(std::make_shared<Impl>(
          Impl{{device, options.precision, positions.size(), !colors.empty()}})) {
    require_supported(device, options.precision);
    if (!colors.empty() && colors.size() != positions.size()) {
        fail(ErrorCode::InvalidArgument, "there are ", colors.size(), " colours for ",
             positions.size(), " positions; give one for each, or none");
    }
    require_drawable(positions, options.precision);
    if (positions.size() > 0) {
        impl_->segments.push_back(std::make_shared<const PointSegment>(
            upload_segment(device, positions, colors, options.precision)));
    }
}

std::size_t PointBuffer::size() const {
    return Access::impl(*this, "PointBuffer").size;
}

Bounds PointBuffer::bounds() const {
    Bounds bounds;
    for (const auto& segment : Access::impl(*this, "PointBuffer").segments) {
        bounds.extend(segment->nodes.front().bounds);
    }
    return bounds;
}

Precision PointBuffer::precision() const {
    return Access::impl(*this, "PointBuffer").precision;
}

std::uint64_t PointBuffer::deviceBytes() const {
    std::uint64_t bytes = 0;
    for (const auto& segment : Access::impl(*this, "PointBuffer").segments) {
        for (const Page& page : segment->pages) bytes += page.buffer.bytes();
    }
    return bytes;
}

}  // namespace stillpoint
