#include "io/gltf/gltf_images.hpp"

#include "io/gltf/gltf_accessor.hpp"
#include "io/gltf/gltf_json.hpp"
#include "io/image/decode_image.hpp"
#include "io/sanitize_text.hpp"

namespace stillpoint::detail::gltf {
namespace {

constexpr std::uint64_t kMaxImagePixels = 1 << 28;
constexpr std::uint64_t kMaxTotalPixels = 1 << 30;
constexpr std::uint64_t kMaxImageFileBytes = 1 << 30;

}  // namespace

std::optional<std::size_t> ImageLoader::load(std::size_t index) {
    const auto [entry, isNew] = loaded_.try_emplace(index);
    if (!isNew) return entry->second;
    try {
        images_.push_back(decode(index));
        pixels_ += images_.back().pixels().size();
        entry->second = images_.size() - 1;
    } catch (const Error& error) {
        context_.addErrorAsNote(error, "the base colour is drawn without that texture");
    }
    return entry->second;
}

Image ImageLoader::decode(std::size_t index) {
    const JsonValue image =
        JsonValue(context_, document_.appearance).member("images").element(index);
    const JsonValue uri = image.member("uri");
    std::string name = concat("images[", index, "]");
    std::string bytes;
    if (!uri.exists()) {
        bytes = buffer_view_bytes(context_, document_.geometry,
                                  static_cast<int>(image.member("bufferView").index()));
    } else if (uri.text("").starts_with("data:")) {
        bytes = decode_data_uri(uri.text(""));
    } else {
        bytes = files_.read(uri.text(""), kMaxImageFileBytes);
        name = "the image " + quoted_excerpt(uri.text(""));
    }
    try {
        return decode_image(bytes, std::min(kMaxImagePixels, kMaxTotalPixels - pixels_));
    } catch (const Error& error) {
        context_.fail(name, ": ", error.what());
    }
}

}  // namespace stillpoint::detail::gltf
