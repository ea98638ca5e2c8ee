#pragma once

#include <functional>
#include <optional>

#include <stillpoint/gpu/device.hpp>

namespace bench {

/// Submits what `record` records between two time stamps, and returns the milliseconds between
/// them. Nothing if the queue has no time stamps.
std::optional<double> device_milliseconds(const stillpoint::Device& device,
                                          const std::function<void(VkCommandBuffer)>& record);

}  // namespace bench
