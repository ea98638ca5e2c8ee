#pragma once

#include <functional>

#include <stillpoint/data/read_points.hpp>
#include <stillpoint/data/write_points.hpp>

namespace stillpoint {

/// Options for convert_points().
struct ConvertOptions {
    /// How the inputs are read. By default with all attributes. Naming an attribute that no input
    /// has is an error.
    ReadOptions read{.attributes = {kAllAttributes}};
    WriteOptions write{};  ///< How the output is written.
    /// Called from time to time with the fraction of the inputs that has been read, if that is
    /// known.
    std::function<void(double)> onProgress{};
};

/// Writes the points of `inputs`, one file after another, to `output`, in the format that its name
/// gives. Memory does not grow with the files. The write is atomic, and the report has a note for
/// anything that the output does not keep.
///
/// From LAS or LAZ to either of them, the records are copied, so that every field, extra byte and
/// variable-length record survives. With several inputs, that takes the same point format in all.
/// Throws if the inputs state different coordinate systems, or if one of several is a pipe.
STILLPOINT_API ReadReport convert_points(const std::vector<std::filesystem::path>& inputs,
                                         const std::filesystem::path& output,
                                         const ConvertOptions& options = {});

}  // namespace stillpoint
