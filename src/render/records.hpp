#pragma once

// What the host tells the point shaders. The twins are in shaders/points/records.glsl, and a test
// holds these structs against their reflection.

#include <array>
#include <cstdint>

namespace stillpoint::detail {

/// The arithmetic that projects a block. Each has its file in shaders/points.
enum class Kernel : std::uint8_t { Quantized, Exact, Native, DoubleSingle, SplitEye, Single };

/// A block in view.
struct BlockRecord {
    std::array<std::array<float, 4>, 3> rows{};  ///< For the kernels that use floats.
    std::int32_t depthBias = 0;
    std::uint32_t first = 0;  ///< Its first point in its page.
    std::uint32_t count = 0;
    std::uint32_t padding = 0;
};

/// The number magnitude * 2^exponent, negated if `negative` is not 0. See wide.glsl.
struct WideNumber {
    std::uint64_t magnitude = 0;
    std::int32_t exponent = 0;
    std::uint32_t negative = 0;
};

/// A drawPoints() call. Aligned so that any device can bind one out of an array.
struct alignas(256) DrawRecord {
    /// Projection::linear and constant, a row at a time. The native kernel finds doubles in the
    /// magnitudes.
    std::array<WideNumber, 12> rows{};
    std::array<std::uint64_t, 4> origin{};  ///< Three doubles, or three pairs of hi and lo.
    std::array<std::int32_t, 2> imageSize{};
    std::uint32_t perspective = 0;
    std::int32_t farthestExponent = 0;
    std::uint32_t color = 0;
    std::uint32_t hasColors = 0;
    std::int32_t pointSize = 1;
    std::uint32_t zero = 0;  ///< For STILLPOINT_OPAQUE_ZERO.
};

/// The push constants of the compute rasterizer: the part of a draw that lies in one page.
struct BatchConstants {
    std::uint32_t firstBlock = 0;   ///< That of the first workgroup.
    std::uint32_t firstNumber = 0;  ///< What stands for the page's first point in a pixel.
    std::uint32_t pagePoints = 0;
    std::uint32_t streamStart = 0;  ///< In texels: of the positions, or to resolve, of the colours.
};

}  // namespace stillpoint::detail
