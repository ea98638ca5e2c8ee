#pragma once

#include <set>

#include "io/source.hpp"

namespace stillpoint::detail::gltf {

/// Reads a glTF file's external buffers or images. To prevent path traversal, only regular files in
/// the glTF file's folder or its subfolders are read, even when a symbolic link points elsewhere.
class ExternalFiles {
public:
    /// `kind` is what messages call a file: "buffer" or "image".
    ExternalFiles(const ReadContext& context, const char* kind) : context_(context), kind_(kind) {}

    /// Returns up to `length` bytes of the file that the relative `uri` names.
    std::string read(std::string_view uri, std::uint64_t length);

private:
    const ReadContext& context_;
    const char* kind_;
    std::multiset<std::filesystem::path> opened_;
};

/// Returns the content of a base64 `data:` URI. Characters outside the base64 alphabet are skipped.
std::string decode_data_uri(std::string_view uri);

}  // namespace stillpoint::detail::gltf
