#pragma once

#include <string>

#include <stillpoint/gpu/device.hpp>

namespace bench {

/// What to print beside any figure.
inline std::string describe(const stillpoint::DeviceInfo& device) {
    return device.name + ", " + device.driver +
           (device.type == VK_PHYSICAL_DEVICE_TYPE_CPU ? ": a CPU driver, not a GPU" : "");
}

}  // namespace bench
