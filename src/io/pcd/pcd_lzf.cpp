// PCD compresses a whole cloud as one LZF block, and liblzf decompresses only whole blocks. So the
// block is cut between tokens into pieces, and each piece becomes a block of its own when the
// output that it may refer to is put before it as literals.

#include "io/pcd/pcd_lzf.hpp"

#include <algorithm>

extern "C" {
#include <lzf.h>
}

namespace stillpoint::detail::pcd {
namespace {

constexpr std::size_t kWindowBytes = 1 << 13;  ///< The furthest that a token can refer back.
constexpr std::size_t kMaxLiteralBytes = 32;
constexpr std::size_t kPieceBytes = 1 << 16;  ///< LZF expands at most 88 times, to under 6 MB.

struct Piece {
    std::size_t compressedBytes = 0;
    std::size_t bytes = 0;
};

/// Measures the whole tokens at the start of `input`. The top three bits of a token's first byte
/// are 0 for a run of literals, 7 for a long back reference, and otherwise a short one's length.
Piece whole_tokens(std::string_view input) {
    Piece piece;
    while (input.size() >= 2) {
        const std::size_t control = static_cast<std::uint8_t>(input[0]);
        const std::size_t kind = control >> 5U;
        Piece token{2, kind + 2};
        if (kind == 0) token = {control + 2, control + 1};
        if (kind == 7) token = {3, kind + 2 + static_cast<std::uint8_t>(input[1])};
        if (token.compressedBytes > input.size()) break;
        input.remove_prefix(token.compressedBytes);
        piece.compressedBytes += token.compressedBytes;
        piece.bytes += token.bytes;
    }
    return piece;
}

std::string as_literals(std::string_view bytes) {
    std::string tokens;
    for (std::size_t i = 0; i < bytes.size(); i += kMaxLiteralBytes) {
        const std::string_view run = bytes.substr(i, kMaxLiteralBytes);
        tokens += static_cast<char>(run.size() - 1);
        tokens += run;
    }
    return tokens;
}

}  // namespace

void decompress_lzf(ReadContext& context, std::uint32_t compressedBytes, std::uint32_t bytes,
                    Spool& output) {
    const auto failDamaged = [&](const auto&... fault) {
        context.fail("the file is damaged: the compressed data ", fault...,
                     "; copy or download it again");
    };
    std::string window;
    for (std::size_t left = compressedBytes; left > 0;) {
        const std::uint64_t start = context.file.position();
        const std::string_view input = context.file.peek(std::min(left, kPieceBytes));
        if (input.size() < std::min(left, kPieceBytes)) {
            context.failTruncated("after ", compressedBytes - left + input.size(), " of its ",
                                  compressedBytes, " compressed bytes");
        }
        const Piece piece = whole_tokens(input);
        if (piece.bytes == 0) failDamaged("ends within the token at byte ", start);
        if (piece.bytes > bytes - output.size())
            failDamaged("from byte ", start, " gives more than the stated ", bytes, " bytes");

        const std::string block =
            as_literals(window).append(context.file.read(piece.compressedBytes));
        std::string plain(window.size() + piece.bytes, '\0');
        if (lzf_decompress(block.data(), static_cast<unsigned>(block.size()), plain.data(),
                           static_cast<unsigned>(plain.size())) != plain.size())
            failDamaged("from byte ", start, " refers to data before its start");
        output.append(std::string_view(plain).substr(window.size()));
        window = plain.substr(plain.size() - std::min(plain.size(), kWindowBytes));
        left -= piece.compressedBytes;
    }
    if (output.size() < bytes) {
        failDamaged("up to byte ", context.file.position(), " gives ", output.size(),
                    " of the stated ", bytes, " bytes");
    }
}

}  // namespace stillpoint::detail::pcd
