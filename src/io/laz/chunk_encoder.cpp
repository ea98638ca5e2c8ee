#include "io/laz/chunk_codec.hpp"
#include "io/laz/interleaved.hpp"
#include "io/laz/layered.hpp"

namespace stillpoint::detail::laz {
namespace {

std::string encode_interleaved(const Compression& compression, std::string_view records) {
    const std::string_view first = records.substr(0, compression.recordSize);
    Encoder encoder;
    const auto coder = std::make_unique<InterleavedCoder<Encoder>>(compression.format, first);
    for (std::size_t at = first.size(); at < records.size(); at += first.size())
        coder->code(encoder, &records[at]);
    return concat(first, encoder.finish());
}

/// For each byte of a record, the bits in which any record differs from the first.
std::vector<std::uint8_t> varying_bits(std::string_view records, std::size_t recordSize) {
    // Comparing several records at a time gives a loop that is long enough to vectorize.
    const std::size_t stride = 32 * recordSize;
    std::string firsts;
    while (firsts.size() < stride) firsts += records.substr(0, recordSize);
    std::vector<std::uint8_t> bits(stride);
    for (std::size_t start = 0; start < records.size(); start += stride) {
        const std::string_view some = records.substr(start, stride);
        std::uint8_t* out = bits.data();
        const char* first = firsts.data();
        for (std::size_t i = 0; i < some.size(); ++i)
            out[i] |= static_cast<std::uint8_t>(some[i] ^ first[i]);
    }
    for (std::size_t i = recordSize; i < stride; ++i) bits[i % recordSize] |= bits[i];
    bits.resize(recordSize);
    return bits;
}

/// An encoder for each layer that established writers would not leave empty.
std::vector<std::optional<Encoder>> needed_layers(const Compression& compression,
                                                  std::string_view records) {
    const std::vector<std::uint8_t> varying = varying_bits(records, compression.recordSize);
    std::vector<std::optional<Encoder>> layers;
    for (const LayerRange& range : layer_ranges(compression)) {
        const bool varies =
            std::ranges::any_of(std::span(varying).subspan(range.offset, range.bytes),
                                [&](std::uint8_t bits) { return (bits & range.bits) != 0; });
        const bool isColored = range.offset == compression.format.color &&
                               records.size() > compression.recordSize &&
                               !ColorCoder<Encoder>::is_gray(&records[range.offset]);
        const bool isNeeded = layers.size() <= point14::kHeightLayer || varies || isColored;
        layers.push_back(isNeeded ? std::optional(Encoder()) : std::nullopt);
    }
    return layers;
}

std::string encode_layered(const Compression& compression, std::string_view records) {
    const std::string_view first = records.substr(0, compression.recordSize);
    std::vector<std::optional<Encoder>> layers = needed_layers(compression, records);
    LayeredCoder<Encoder> coder(compression, layers, first);
    for (std::size_t at = first.size(); at < records.size(); at += first.size())
        coder.code(&records[at]);

    std::string header(first);
    std::string streams;
    append_stored(header, static_cast<std::uint32_t>(records.size() / first.size()));
    for (std::optional<Encoder>& layer : layers) {
        const std::string_view stream = layer ? layer->finish() : std::string_view();
        append_stored(header, static_cast<std::uint32_t>(stream.size()));
        streams += stream;
    }
    return header + streams;
}

}  // namespace

std::string encode_chunk(const Compression& compression, std::string_view records) {
    return compression.method == Method::Layered ? encode_layered(compression, records)
                                                 : encode_interleaved(compression, records);
}

}  // namespace stillpoint::detail::laz
