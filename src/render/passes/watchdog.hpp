#pragma once

// An operating system resets a GPU that spends about two seconds on one submission. So a frame that
// Stillpoint submits itself is split by an upper bound on its work.
//
// The unit of work is one simple fragment. The limit for a submission, Context::maxSubmissionWork,
// takes about half a second at 500 million units a second, the rate of a slow integrated GPU.

#include "gpu/submission.hpp"
#include "render/culling/records.hpp"

namespace stillpoint::detail {

/// The work of projecting one point and drawing `size` by `size` pixels for it.
constexpr std::uint64_t point_work(Kernel kernel, int size) {
    return (kernel == Kernel::Quantized ? 3U : 31U) + static_cast<std::uint64_t>(size * size);
}
/// What the hardware rasterizer's primitive setup adds to point_work().
constexpr std::uint64_t kHardwarePointWork = 16;
/// The work of setting up one line or triangle, and of visiting `pixels` pixels for it.
constexpr std::uint64_t primitive_work(bool isExact, std::uint64_t pixels) {
    return (isExact ? 256 : 64) + 4 * pixels;
}
/// The work for each pixel of a pass that resolves, lights or copies the image.
constexpr std::uint64_t kPixelPassWork = 4;

/// The most workgroups along one axis of a dispatch that Vulkan guarantees.
constexpr std::uint32_t kMaxWorkgroups = 65535;
/// The most that vertex shaders may output in one render pass. A Mali GPU keeps all outputs until
/// the pass ends, and can lose the device past about 180 MB.
constexpr std::uint64_t kMaxVertexOutputBytes = 128 << 20;

/// The most work in one submission. A CPU driver has no watchdog, and no limit.
std::uint64_t max_submission_work(const Device& device);

/// Counts the work that is recorded into a Submission, and submits it before it passes the limit.
class SubmissionSplitter {
public:
    SubmissionSplitter(const Device& device, Submission& submission)
        : submission_(submission), limit_(max_submission_work(device)) {}

    /// Whether `work` must go into the next submission.
    [[nodiscard]] bool isTooMuch(std::uint64_t work) const {
        return recorded_ > 0 && recorded_ + work > limit_;
    }
    void add(std::uint64_t work) { recorded_ += work; }
    /// Submits the commands so far, waits, and begins the command buffer again. Call outside a
    /// render pass.
    void split();

private:
    Submission& submission_;
    std::uint64_t limit_;
    std::uint64_t recorded_ = 0;
};

}  // namespace stillpoint::detail
