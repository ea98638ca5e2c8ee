#pragma once

// The structs that the CPU passes to the shaders. tests/render/records_test.cpp checks their layout
// against the shaders' reflection.

#include <array>
#include <cstdint>

#include "render/storage/point_format.hpp"

namespace stillpoint::detail {

/// A software floating-point number: magnitude * 2^exponent, negated if `negative` is not 0. See
/// shaders/common/soft_float.glsl.
struct SoftFloat {
    std::uint64_t magnitude = 0;
    std::int32_t exponent = 0;
    std::uint32_t negative = 0;

    friend bool operator==(const SoftFloat&, const SoftFloat&) = default;
};

/// Where a draw's colours come from. PointId writes each point's ID as its colour, for picking.
enum class ColorSource : std::uint32_t { Constant, PerVertex, Scalar, PointId };

/// The constants of one draw. Mirrors Draw in shaders/common/draw.glsl. The alignment lets any
/// device bind one element of an array of these records.
struct alignas(256) DrawRecord {
    /// Projection::linear and Projection::constant, row by row. For the native kernel, each
    /// `magnitude` holds the bits of a double instead.
    std::array<SoftFloat, 12> rows{};
    /// Projection::origin, as three doubles or three hi + lo pairs.
    std::array<std::uint64_t, 4> origin{};
    std::array<std::int32_t, 2> imageSize{};
    std::uint32_t perspective = 0;
    std::int32_t farthestExponent = 0;

    /// The clip box: minimum and maximum x, then y, then z, in the points' ValueFormat.
    std::array<std::uint64_t, 6> clip{};
    /// A zero that the shader compiler cannot fold, for STILLPOINT_OPAQUE_ZERO.
    std::uint32_t zero = 0;
};

/// A kernel is the shader code that decodes and projects the points of a block, in one kind of
/// arithmetic. Each kernel has a file in shaders/points/kernels.
enum class Kernel : std::uint8_t { Quantized, Exact, Native, DoubleSingle, SplitEye, Single };

/// The size and shape of a draw's points. Mirrors Shape in shaders/points/shape.glsl.
struct ShapeRecord {
    std::int32_t size = 1;  ///< The point size in samples. With `worldSize`, the largest size.
    std::uint32_t isRound = 0;
    /// The point size in samples at depth 1, in the depth unit of `worldSizeBias`. 0 if the size
    /// does not depend on depth.
    float worldSize = 0;
    std::int32_t worldSizeBias = 0;

    friend bool operator==(const ShapeRecord&, const ShapeRecord&) = default;
};

/// Maps a scalar to an entry of the colour maps: firstEntry + (scalar - low) * scale.
struct ScaleRecord {
    SoftFloat low{};
    SoftFloat scale{};
    alignas(16) std::uint32_t firstEntry = 0;

    friend bool operator==(const ScaleRecord&, const ScaleRecord&) = default;
};

/// Where the points of a block get their colours. Mirrors Paint in shaders/points/color.glsl.
struct Paint {
    /// The byte offset of the first point's colour or scalar in its pool, or the constant colour.
    std::uint32_t address = 0;
    /// The ColorSource in bits 0 to 3, the scalar's ValueFormat in bits 4 to 7, and above them the
    /// pool's index in DispatchPlan::colorPools.
    std::uint32_t kind = 0;
    std::uint32_t stride = 0;  ///< The bytes from one point's colour or scalar to the next.
    std::uint32_t scale = 0;   ///< The offset of the ScaleRecord in the frame data.
};

/// The projection's x, y and depth rows, for the kernels that compute in fp32.
using FloatRows = std::array<std::array<float, 4>, 3>;

/// What a rasterizer needs to draw one block. Mirrors Block in shaders/points/block.glsl.
struct alignas(16) BlockRecord {
    static constexpr std::uint32_t kNoneRemoved = UINT32_MAX;

    FloatRows rows{};
    std::int32_t depthBias = 0;
    std::uint32_t first = 0;  ///< The offset of the first position in its pool, in kernel parts.
    std::uint32_t count = 0;
    /// The ID of the first point. A point ID identifies a point within a frame: it is the block's
    /// number in the draw list times kBlockCapacity, plus the point's index in the block.
    std::uint32_t firstPointId = 0;
    std::uint32_t drawIndex = 0;  ///< The index of the DrawRecord.
    /// The index of the first point's bit in DrawList::removedBits.
    std::uint32_t firstRemovedBit = kNoneRemoved;
};

/// The input of shaders/points/cull.comp: one block, or several blocks of one cluster.
struct GroupRecord {
    static constexpr std::uint32_t kAppend = UINT32_MAX;

    /// The first block. For several blocks, `rows` are those of the cluster (see GroupMatrix).
    BlockRecord block{};
    Paint paint{};
    std::array<float, 3> centerLow{};
    /// The fraction of the points to draw, in units of 2^-32, or 0 to draw all.
    std::uint32_t keptFraction = 0;
    std::uint32_t firstBox = 0;  ///< The offset of the first BlockBox in its pool.
    std::uint32_t blockCount = 0;
    /// The index of the first BlockRecord to write. With kAppend, the blocks are frustum culled,
    /// and the visible ones are added to the end of the list.
    std::uint32_t firstOutput = 0;
    std::uint32_t firstSlot = 0;  ///< BlockBox::first of the first block.
};

// In the constants below, an offset into the frame data or into a pool counts uvec4s.

/// The push constants of shaders/points/cull.comp.
struct CullConstants {
    /// The least x and y, and the greatest x and y, at which a point's centre may be visible.
    std::array<float, 4> window{};
    std::uint32_t groups = 0;        ///< The offset of the GroupRecords.
    std::uint32_t singleBlocks = 0;  ///< How many records, at the start, have only one block.
    std::uint32_t groupCount = 0;
    std::uint32_t arguments = 0;  ///< The offset of the VkDispatchIndirectCommand.
    std::uint32_t blocks = 0;     ///< The offset of the BlockRecords.
    std::uint32_t paints = 0;     ///< The offset of the frame's Paints.
    std::uint32_t perspective = 0;
};

/// The push constants of shaders/points/rasterize.comp.
struct RasterizeConstants {
    ShapeRecord shape{};
    /// The rectangle of pixels that may be written, whose first pixel is entry 0 of the target.
    std::array<std::int32_t, 2> areaFirst{};
    std::array<std::int32_t, 2> areaSize{};
    std::int32_t rowLength = 0;  ///< The number of entries in each row of the target.
    std::uint32_t perspective = 0;
    std::uint32_t blocks = 0;  ///< The offset of the BlockRecords.
    std::uint32_t paints = 0;
    std::uint32_t isDepthPass = 0;  ///< For the two-pass rasterizer.
};

/// The push constants of shaders/points/point.vert.
struct HardwareConstants {
    BlockRecord block{};
    Paint paint{};
    ShapeRecord shape{};
    std::array<std::int32_t, 2> imageSize{};
    std::uint32_t perspective = 0;
};

/// The push constants of shaders/points/dilate.comp and dilate_by_depth.comp.
struct DilateConstants {
    ShapeRecord shape{};
    std::array<std::int32_t, 2> size{};  ///< The size of the output.
    std::int32_t firstRow = 0;           ///< The first output row of this dispatch.
    std::int32_t rowLength = 0;
    std::uint32_t isVertical = 0;  ///< The direction in which the input is scanned.
    std::int32_t lineCount = 0;    ///< The width of the filter across that direction.
    std::int32_t runLength = 0;    ///< How many times each thread repeats its work.
    std::uint32_t reaches = 0;     ///< The offset of Dilation::reaches.
    std::int32_t tilesPerRow = 0;
};

/// Mirrors EyeDome in shaders/composite/eye_dome.glsl.
struct EyeDomeRecord {
    /// Converts a depth in the unit of `bias` to pixels. Under perspective, the factor applies at
    /// depth 1.
    float scale = 0;
    std::int32_t bias = 0;
    float strength = 0;
    std::uint32_t perspective = 0;
};

/// The push constants of shaders/points/resolve.comp and resolve.vert.
struct ResolveConstants {
    EyeDomeRecord eyeDome{};
    std::array<std::int32_t, 2> areaFirst{};
    std::array<std::int32_t, 2> areaSize{};
    std::int32_t rowLength = 0;
    std::uint32_t paints = 0;
    std::uint32_t pool = 0;  ///< Only points whose colours are in this pool are resolved.
    std::uint32_t background = 0;
    /// Only entries whose low words are from `firstId` to `lastId` are resolved into a layer.
    std::uint32_t firstId = 0;
    std::uint32_t lastId = 0;
};

/// The push constants of shaders/composite/composite.vert.
struct CompositeConstants {
    std::array<float, 4> background{};  ///< sRGB, with straight alpha.
    EyeDomeRecord eyeDome{};
    /// The value for the host application's depth buffer is [0] + [1] * depth, or under perspective
    /// [0] + [1] / depth. It is clamped to between [2] and [3].
    std::array<float, 4> depthTerms{};
    /// The target pixel at which the first pixel of the source lands.
    std::array<std::int32_t, 2> origin{};
    std::array<std::int32_t, 2> sourceSize{};
    std::int32_t depthBias = 0;
    std::int32_t rowLength = 0;  ///< Of the visibility buffer, if that is the source.
};

/// The push constants of shaders/composite/image.frag, which draws an ImageBatch.
struct ImageConstants {
    std::array<float, 2> scale;  ///< Converts layer pixels to pixels of the source image.
    float depthOffset;           ///< See Lens::depthOffset.
    std::int32_t depthBias;
};

}  // namespace stillpoint::detail
