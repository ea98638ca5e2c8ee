// Resolves URIs, which are percent-encoded relative references (Berners-Lee, Fielding and
// Masinter, RFC 3986, "Uniform Resource Identifier (URI): Generic Syntax", 2005).

#include "io/gltf/gltf_uri.hpp"

#include <algorithm>

#include "io/sanitize_text.hpp"

namespace stillpoint::detail::gltf {
namespace {

std::string percent_decoded(std::string_view uri) {
    std::string text;
    for (std::size_t i = 0; i < uri.size(); ++i) {
        unsigned char byte = 0;
        const bool isEscape =
            uri[i] == '%' && i + 2 < uri.size() &&
            std::from_chars(&uri[i + 1], &uri[i + 2] + 1, byte, 16).ptr == &uri[i + 2] + 1;
        text += isEscape ? static_cast<char>(byte) : uri[i];
        if (isEscape) i += 2;
    }
    return text;
}

}  // namespace

std::string ExternalFiles::read(std::string_view uri, std::uint64_t length) {
    namespace fs = std::filesystem;
    const auto failForUri = [&](std::string_view why) {
        context_.fail("the ", kind_, " ", quoted_excerpt(uri), " ", why);
    };
    constexpr std::string_view kOutside =
        "is outside the file's folder, and is not read; move it there";
    if (!context_.file.size())
        failForUri("cannot be found from a pipe; give the file's path, or use GLB");

    const std::string name = percent_decoded(uri);
    const fs::path relative = path_from_utf8(name).lexically_normal();
    const bool hasScheme = uri.find(':') < uri.find('/');
    if (hasScheme || name.find('\0') != std::string::npos || relative.has_root_path() ||
        (!relative.empty() && *relative.begin() == ".."))
        failForUri(kOutside);

    std::error_code failure;
    const fs::path folder =
        fs::canonical(fs::absolute(context_.path, failure).parent_path(), failure);
    const fs::path path = failure ? fs::path() : fs::canonical(folder / relative, failure);
    if (failure) {
        fail(ErrorCode::Io, context_.file.name(), ": cannot open its ", kind_, " ",
             quoted_excerpt(uri), ": ", failure.message());
    }
    if (std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first != folder.end())
        failForUri(kOutside);
    if (!fs::is_regular_file(path, failure)) failForUri("is not a file");

    constexpr std::size_t kMaxUses = 16;  // Each use makes a copy in memory.
    opened_.insert(path);
    if (opened_.count(path) > kMaxUses)
        failForUri(concat("is used by more than 16 ", kind_, "s; use buffer views"));
    return InputFile(path).readUpTo(length);
}

std::string decode_data_uri(std::string_view uri) {
    constexpr std::string_view kAlphabet =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string bytes;
    std::size_t bits = 0;
    unsigned bitCount = 0;
    for (const char c : uri.substr(std::min(uri.find(','), uri.size()))) {
        const std::size_t digit = kAlphabet.find(c);
        if (digit == std::string_view::npos) continue;
        bits = (bits << 6U | digit) & 0xFFFU;
        bitCount += 6;
        if (bitCount < 8) continue;
        bitCount -= 8;
        bytes += static_cast<char>(bits >> bitCount);
    }
    return bytes;
}

}  // namespace stillpoint::detail::gltf
