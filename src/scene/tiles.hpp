#pragma once

// A picture is computed in tiles, a few at a time. The GLSL side is shaders/tiles/tiles.glsl.

#include <optional>

#include <stillpoint/gpu/bindings.hpp>

#include "scene/reals.hpp"
#include "scene/sampling.hpp"

namespace stillpoint::detail {

constexpr int kTileSide = 32;
constexpr std::uint32_t kGroupsAcrossTile = kTileSide / 8;  ///< With a thread for each pixel.
constexpr std::uint32_t kMostTilesAtOnce = 1024;

/// The push constants of the kernels. tiles.glsl says what each is.
struct TileConstants {
    PackedReal3 origin{};
    PackedReal3 direction{};
    glm::vec3 right{};
    float time = 0;
    glm::vec3 down{};
    float weight = 1;
    glm::ivec2 size{};
    glm::vec2 coneCell{};
    std::uint32_t firstTile = 0;
    std::uint32_t tileStride = 0;
    float perspective = 0;
    float maxDistance = 0;
    std::uint32_t firstIteration = 0;
    std::uint32_t lastIteration = 0;
    std::uint32_t iterationLimit = 0;
    std::uint32_t zero = 0;
};

/// The tiles first, first + stride, and so on, counted round and round the picture.
struct Tiles {
    std::uint32_t first = 0;
    std::uint32_t stride = 0;
    std::uint32_t count = 1;
};

/// A picture's memory on the device.
class Canvas {
public:
    Canvas(const Device& owner, glm::ivec2 size);

    [[nodiscard]] glm::ivec2 size() const {
        return {colors.options().width, colors.options().height};
    }
    [[nodiscard]] std::uint32_t tileCount() const;
    /// The fewest tiles that keep the device busy. A GPU takes as long for one as for dozens.
    [[nodiscard]] std::uint32_t leastTiles() const;

    /// Makes a kernel the current one, with all of its resources, after all that came before.
    using Bind = std::function<void(const Pipeline&)>;
    /// Submits the dispatches that `record` records over `tiles`, with `scratch` at binding 3, and
    /// waits. Returns false if a thread reported that it did not finish.
    [[nodiscard]] bool run(TileConstants constants, const Tiles& tiles, const Buffer& scratch,
                           const std::function<void(VkCommandBuffer, const Bind&)>& record) const;

    /// A buffer of at least this size, for what a kernel keeps between passes.
    const Buffer& scratch(std::uint64_t bytes);

    Device device;
    Texture colors;  ///< Linear light, and then depth.
    Texture counts;

private:
    Buffer report_;
    std::optional<Buffer> scratch_;
};

/// What fills a canvas.
class TileKernel {
public:
    virtual ~TileKernel() = default;

    /// Works on one sample of some tiles, and returns whether that is done. If not, it is called
    /// again with the next `round`, counted from 0.
    virtual bool advance(Canvas& canvas, const Sample& sample, const Tiles& tiles,
                         std::uint32_t round) = 0;
};

/// Hands out all tiles of all samples, in portions that take about the time asked for.
///
/// A tile's cost is not known beforehand, and a surface can cost a thousand times what the sky
/// does. So each portion is spread over the whole picture, which makes the last a good guide to the
/// next, and portions start small.
class TileSchedule {
public:
    /// A portion has `least` tiles, if that many are left, however long they take.
    TileSchedule(std::uint32_t tiles, int samples, std::uint32_t least = 1);

    [[nodiscard]] int samplesDone() const { return static_cast<int>(done_ / tiles_); }
    [[nodiscard]] double progress() const {
        return static_cast<double>(done_) / (1.0 * tiles_ * samples_);
    }

    /// The next tiles of the sample under way.
    [[nodiscard]] Tiles next(double seconds) const;
    /// Takes note that those are done, and of their longest dispatch.
    void finish(const Tiles& tiles, double seconds);

private:
    std::uint32_t tiles_;
    int samples_;
    std::uint32_t stride_;
    std::uint64_t done_ = 0;
    double secondsEach_ = 0;
    std::uint32_t least_;
    std::uint32_t most_;
};

}  // namespace stillpoint::detail
