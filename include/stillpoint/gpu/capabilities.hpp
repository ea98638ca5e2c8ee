#pragma once

#include <cstdint>

namespace stillpoint {

/// How a shader must be written for this driver's compiler to keep rounding-error terms.
enum class ErrorFreeForm {
    Precise,  ///< GLSL's `precise` is honoured. The GLSL library needs no setting.
    Guarded,  ///< Each result must be hidden from the compiler: define STILLPOINT_OPAQUE_ZERO.
    None,     ///< No form passed the self-test. Only double-single arithmetic is affected.
};

/// What a Device can do: what its driver offers, less what was masked.
struct Capabilities {
    bool nativeFp64 = false;     ///< Shaders may use doubles.
    bool int64 = false;          ///< Shaders may use 64-bit integers.
    bool int64Atomics = false;   ///< Shaders may use 64-bit atomics on buffers.
    bool unifiedMemory = false;  ///< The host writes device memory directly, with no staging.
    ErrorFreeForm errorFreeForm = ErrorFreeForm::None;  ///< Found by a test on the device.
    int maxImageSize = 0;              ///< The greatest width or height, in pixels.
    int maxPointSize = 1;              ///< The greatest size of a hardware point, in pixels.
    std::uint64_t maxBufferBytes = 0;  ///< The most that a shader can bind of one buffer.
    std::uint64_t maxTexels = 0;       ///< The most elements of a texel buffer.
};

/// Set a field to false, or lower it, to make a device act as a weaker one.
struct CapabilityMask {
    bool nativeFp64 = true;                     ///< If false, Precision::Native is refused.
    bool int64 = true;                          ///< Also masks int64Atomics.
    bool int64Atomics = true;                   ///< If false, Rasterizer::Compute is refused.
    bool unifiedMemory = true;                  ///< If false, uploads are staged.
    bool precise = true;                        ///< If false, ErrorFreeForm::Precise is not tried.
    bool largePoints = true;                    ///< If false, hardware points are one pixel.
    std::uint64_t maxBufferBytes = UINT64_MAX;  ///< At least 1 MiB. Also bounds pages of points.
};

}  // namespace stillpoint
