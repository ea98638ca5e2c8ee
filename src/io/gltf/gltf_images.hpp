#pragma once

#include <map>

#include "io/gltf/gltf_document.hpp"
#include "io/gltf/gltf_uri.hpp"

namespace stillpoint::detail::gltf {

/// Loads a glTF file's images, each when it is first used.
class ImageLoader {
public:
    /// Decoded images are appended to `images`. All arguments must outlive the loader.
    ImageLoader(ReadContext& context, const Document& document, std::vector<Image>& images)
        : context_(context), document_(document), images_(images), files_(context, "image") {}

    /// Returns the position in `images` of the file's image `index`. If that image is missing,
    /// damaged or too large, adds a note and returns nullopt.
    std::optional<std::size_t> load(std::size_t index);

private:
    Image decode(std::size_t index);

    ReadContext& context_;
    const Document& document_;
    std::vector<Image>& images_;
    ExternalFiles files_;
    std::map<std::size_t, std::optional<std::size_t>> loaded_;
    std::uint64_t pixels_ = 0;  ///< The total of all decoded images.
};

}  // namespace stillpoint::detail::gltf
