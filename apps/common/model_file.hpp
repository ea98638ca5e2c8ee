#pragma once

#include <filesystem>

#include <stillpoint/render/model_buffer.hpp>

namespace stillpoint::cli {

/// A file with faces, on the device.
struct ModelFile {
    ModelBuffer buffer;
    // The primitive counts, over all instances.
    std::uint64_t points = 0;
    std::uint64_t lines = 0;
    std::uint64_t triangles = 0;
};

/// Uploads `model`, which was read from `path`, and prints the upload's notes to standard error.
/// Notes and errors start with the path.
ModelFile upload_model_file(const Device& device, const Model& model,
                            const std::filesystem::path& path);

/// The supersampling factor for an image of faces, if the user chose none: up to 3, and less for a
/// large image, to bound its time and memory.
int default_supersampling(glm::ivec2 size, int maxImageSize);

}  // namespace stillpoint::cli
