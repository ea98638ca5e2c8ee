#pragma once

#include <stdexcept>
#include <string>

#include <stillpoint/export.hpp>

namespace stillpoint {

/// The kind of a failure, for code that handles it. Later releases may add kinds.
enum class ErrorCode {
    InvalidArgument,  ///< A value that cannot be used, or an object that was moved from.
    InvalidFile,      ///< A file's content is damaged or not understood.
    InvalidShader,    ///< A shader does not compile, or cannot be translated.
    Io,               ///< The system refused to read or write a file.
    NoDevice,         ///< There is no Vulkan driver, or no device that fits.
    Unsupported,      ///< The request is sound, but beyond this device.
    OutOfMemory,      ///< The driver has no memory left, on the device or the host.
    DeviceLost,       ///< The device stopped working. Create a new Device.
    Driver,           ///< Any other failed Vulkan call.
};

/// Every failure of the library. `what()` names the thing, the place and the way out.
class STILLPOINT_API Error : public std::runtime_error {
public:
    /// A failure of kind `code`, described by `message`.
    Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}

    /// The kind of failure.
    [[nodiscard]] ErrorCode code() const noexcept { return code_; }

private:
    ErrorCode code_;
};

}  // namespace stillpoint
