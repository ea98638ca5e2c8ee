#pragma once

// The constants of the error bounds that decide whether quantized positions and fp32 keep the
// precision promise of docs/precision.md.

namespace stillpoint::detail {

/// The relative error of one fp32 operation that may round in any direction, as Vulkan allows.
constexpr double kUlp = 0x1p-23;
/// Bounds on the relative error of a few operations in doubles, and in floats.
constexpr double kDoubleError = 0x1p-50;
constexpr double kFloatError = 0x1p-20;

constexpr double kMaxPixelError = 1.0 / 64;
/// The largest relative depth error. Twice this error plus one step of a depth key stays under two
/// parts in a million.
constexpr double kMaxDepthError = 5.5 * kUlp;
/// The smallest depth for quantized positions: far above the range where doubles underflow.
constexpr double kMinQuantizedDepth = 1e-280;
/// The relative error of the perspective divide, which is a reciprocal and a product.
constexpr double kDivideError = 3.5 * kUlp;

/// The error of one row of a projection in fp32, over positions that are quantized within a box.
/// The row's values lie within `radius` of their centre, and are at most `greatest` in magnitude.
///
/// The shader sums three products and a constant. The bound holds for any order of the sum, with or
/// without fused multiply-add, so the shader needs no `precise`. In ulps:
///
///     of the greatest value   3 for the sums, and 0.5 for rounding the constant
///     of the radius           4 for half a quantization step, and 1.5 for the products
constexpr double quantized_row_error(double greatest, double radius) {
    return kUlp * (3.5 * greatest + 5.5 * radius);
}

}  // namespace stillpoint::detail
