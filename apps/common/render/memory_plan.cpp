#include "apps/common/render/memory_plan.hpp"

#include <algorithm>
#include <bit>
#include <iostream>
#include <thread>

#include "platform/system_memory.hpp"

namespace stillpoint::cli {
namespace {

constexpr double kMebibyte = 1 << 20;

/// Host memory per point of a batch, with a colour and a scalar: 36 bytes as read, 20 for sorting,
/// and 44 on the device, which may be the CPU. The two sets of resident points (see
/// MemoryPlan::maxResidentPoints()) each add a quarter of 48 bytes.
constexpr double kHostBytesPerPoint = 128;
/// Extra memory per point for the hardware rasterizer on a CPU driver, which sets up every
/// primitive of a point list before it draws any.
constexpr double kCpuDriverBytesPerPoint = 256;
constexpr double kDeviceBytesPerPoint = 72;
constexpr double kMinBatchPoints = 1 << 16;
constexpr double kMaxBatchPoints = 1 << 30;

/// The memory that depends on the image size: two layers, the visibility buffer, the two buffers
/// that dilate large points, and with several MPI ranks the copies that are composited.
double image_bytes(const RenderArguments& arguments, const Communicator& communicator) {
    // Covers every copy from the compositor's render target to the encoded file.
    constexpr double kBytesPerPixel = 24;
    const int supersampling = arguments.style.frame.supersampling;
    const double bytesPerSample = communicator.world().size > 1 ? 80 : 40;
    return 1.0 * arguments.view.size.x * arguments.view.size.y *
           (supersampling * supersampling * bytesPerSample + kBytesPerPixel);
}

/// The memory for the driver's shader compiler and for the file readers, which parse text on up to
/// 32 cores.
double working_bytes() {
    return (64 + 8 * std::clamp(std::thread::hardware_concurrency(), 4U, 32U)) * kMebibyte;
}

/// The size of the largest device-local memory heap, or infinity if the device shares the host's
/// memory.
double device_local_bytes(const Device& device) {
    if (device.capabilities().unifiedMemory) return HUGE_VAL;
    VkPhysicalDeviceMemoryProperties memory{};
    vkGetPhysicalDeviceMemoryProperties(device.handles().physicalDevice, &memory);
    VkDeviceSize largest = 0;
    for (const VkMemoryHeap& heap : std::span(memory.memoryHeaps, memory.memoryHeapCount)) {
        if ((heap.flags & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT) != 0)
            largest = std::max(largest, heap.size);
    }
    return static_cast<double>(largest);
}

/// An upper bound on the number of points in the files: the count that a compressed format states,
/// or else one for every four bytes. Infinite if an input is a pipe.
double max_points_in(const RenderArguments& arguments) {
    double points = 0;
    for (const std::filesystem::path& file : arguments.files) {
        const std::optional<std::uint64_t> size = regular_file_size(file);
        if (!size) return HUGE_VAL;
        const PointReader header(file, arguments.reading.read, FilePart{0, 0});
        points += static_cast<double>(header.report().statedPoints.value_or(*size / 4));
    }
    return points;
}

/// The bytes available for points by default. `bytes` is divided among the ranks on this node, the
/// `fixed` overhead is subtracted, and half of the rest is left for other programs.
double default_point_bytes(double bytes, double fixed, const Communicator& communicator) {
    return 0.5 * (bytes / communicator.node().size - fixed);
}

/// The bytes available for points under --memory-limit. Throws if the smallest batch does not fit.
double point_bytes_under_limit(double mebibytes, double fixed, double bytesPerPoint) {
    const double committed = static_cast<double>(detail::resident_bytes()) + fixed;
    const double minMebibytes = (committed + kMinBatchPoints * bytesPerPoint) / kMebibyte;
    if (mebibytes >= minMebibytes) return mebibytes * kMebibyte - committed;
    // Suggest slightly more than the minimum, which varies from run to run.
    throw std::runtime_error("--memory-limit " + format_number(mebibytes) +
                             " leaves no room for points beside the driver and the picture; give " +
                             format_number(std::ceil(minMebibytes) + 8) +
                             " or more, or a smaller --size");
}

}  // namespace

MemoryPlan plan_memory(const RenderArguments& arguments, const Device& device,
                       Rasterizer rasterizer, const Communicator& communicator) {
    const bool drawsPointListsOnCpu =
        rasterizer == Rasterizer::Hardware && device.info().type == VK_PHYSICAL_DEVICE_TYPE_CPU;
    const double bytesPerPoint =
        kHostBytesPerPoint + (drawsPointListsOnCpu ? kCpuDriverBytesPerPoint : 0);
    const double image = image_bytes(arguments, communicator);
    const double fixed = working_bytes() + image;
    const auto available = static_cast<double>(detail::available_bytes());
    const double hostBytes =
        arguments.memoryLimit
            ? point_bytes_under_limit(*arguments.memoryLimit, fixed, bytesPerPoint)
            : default_point_bytes(available, fixed, communicator);
    const double points =
        std::clamp(std::min(hostBytes / bytesPerPoint,
                            default_point_bytes(device_local_bytes(device), image, communicator) /
                                kDeviceBytesPerPoint),
                   kMinBatchPoints, kMaxBatchPoints);
    // Batch boundaries decide depth ties. Rounding down to a power of two keeps the image from
    // changing with each megabyte of free memory.
    return {.batchPoints = std::bit_floor(static_cast<std::size_t>(points)),
            // A small glTF file can expand to any number of points, so with --memory-limit the file
            // sizes are not trusted.
            .keepsAllResident = !arguments.memoryLimit && communicator.world().size == 1 &&
                                max_points_in(arguments) <= points};
}

void warn_if_over_memory_limit(const RenderArguments& arguments) {
    const double peak = std::ceil(static_cast<double>(detail::peak_resident_bytes()) / kMebibyte);
    if (!arguments.memoryLimit || peak <= *arguments.memoryLimit) return;
    std::cerr
        << "stillpoint: took " << format_number(peak)
        << " MiB, which is over --memory-limit; glTF files and faces are held whole, and a driver "
           "may need more than was allowed for\n";
}

}  // namespace stillpoint::cli
