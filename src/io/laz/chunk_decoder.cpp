#include "io/laz/chunk_codec.hpp"
#include "io/laz/interleaved.hpp"
#include "io/laz/layered.hpp"

namespace stillpoint::detail::laz {
namespace {

/// Adds the padding that a Decoder needs to `bytes`, and returns the bytes without it.
std::string_view pad_for_decoder(std::string& bytes) {
    bytes.append(Decoder::kPadding, '\0');
    return std::string_view(bytes).substr(0, bytes.size() - Decoder::kPadding);
}

void require_within(const Decoder& decoder) {
    if (decoder.position() > decoder.inputSize())
        throw DamagedData("its data ends before its last point");
}

void require_used_up(const Decoder& decoder) {
    if (decoder.position() != decoder.inputSize())
        throw DamagedData("its data goes on after its last point");
}

/// Returns `count` records: any that `first` still holds, and then those that `next` gives.
template <class Next>
std::string collect_records(std::size_t count, std::size_t recordSize, std::string& first,
                            Next next) {
    std::string records = std::exchange(first, {});
    std::size_t at = records.size();
    records.resize(count * recordSize);
    // A decoder ignores the wanted record, but may read it.
    for (; at < records.size(); at += recordSize)
        std::memcpy(&records[at], next(&records[at]), recordSize);
    return records;
}

class InterleavedDecoder : public ChunkDecoder {
public:
    InterleavedDecoder(const Compression& compression, std::string chunk)
        : recordSize_(compression.recordSize),
          input_(std::move(chunk)),
          first_(firstRecord()),
          decoder_(pad_for_decoder(input_).substr(recordSize_)),
          coder_(compression.format, first_) {}

    std::string decode(std::size_t count) override {
        // A local copy stays in registers, which stores through a char* would prevent for a member.
        Decoder decoder = decoder_;
        std::string records = collect_records(
            count, recordSize_, first_, [&](const char* any) { return coder_.code(decoder, any); });
        require_within(decoder_ = decoder);
        return records;
    }

    void finish() const override { require_used_up(decoder_); }

    /// The bytes of the stream that have been used since the constructor or refill().
    [[nodiscard]] std::size_t position() const { return decoder_.position(); }
    void refill(std::string_view rest) {
        input_ = rest;
        decoder_.refill(pad_for_decoder(input_));
    }

private:
    [[nodiscard]] std::string firstRecord() const {
        if (input_.size() < recordSize_) throw DamagedData("it is shorter than one point");
        return input_.substr(0, recordSize_);
    }

    std::size_t recordSize_;
    std::string input_;
    std::string first_;  ///< Empty once it has been returned.
    Decoder decoder_;
    InterleavedCoder<Decoder> coder_;
};

class FileDecoder : public ChunkDecoder {
public:
    FileDecoder(const Compression& compression, InputFile& file)
        : file_(file),
          // No symbol takes more than two bytes, and a point has at most 32 more symbols than
          // bytes.
          maxPointBytes_(2 * (compression.recordSize + 32)),
          chunk_(compression,
                 std::string(file.read(compression.recordSize + sizeof(std::uint32_t)))) {}

    std::string decode(std::size_t count) override {
        constexpr std::size_t kWindowBytes = 1 << 18;
        std::string records;
        for (std::size_t piece = 0; count > 0; count -= piece) {
            piece = std::min(count, kWindowBytes / maxPointBytes_);
            chunk_.refill(file_.peek(piece * maxPointBytes_));
            records += chunk_.decode(piece);
            file_.skip(chunk_.position());
        }
        return records;
    }

    void finish() const override {}

private:
    InputFile& file_;
    std::size_t maxPointBytes_;
    InterleavedDecoder chunk_;
};

class LayeredDecoder : public ChunkDecoder {
public:
    LayeredDecoder(const Compression& compression, std::string chunk,
                   const std::vector<bool>& neededBytes)
        : input_(std::move(chunk)),
          layers_(openLayers(compression, neededBytes)),
          first_(input_.substr(0, compression.recordSize)),
          recordSize_(first_.size()),
          coder_(compression, layers_, first_) {}

    std::string decode(std::size_t count) override {
        std::string records = collect_records(count, recordSize_, first_,
                                              [&](const char* any) { return coder_.code(any); });
        for (const std::optional<Decoder>& layer : layers_) {
            if (layer) require_within(*layer);
        }
        return records;
    }

    void finish() const override {
        for (const std::optional<Decoder>& layer : layers_) {
            if (layer) require_used_up(*layer);
        }
    }

private:
    std::vector<std::optional<Decoder>> openLayers(const Compression& compression,
                                                   const std::vector<bool>& neededBytes) {
        const std::string_view chunk = pad_for_decoder(input_);
        std::size_t start = layered_header_bytes(compression);
        if (chunk.size() < start || parse_layered_header(compression, chunk).bytes != chunk.size())
            throw DamagedData("the lengths of its layers do not add up to its own");
        std::vector<std::optional<Decoder>> layers;
        for (const LayerRange& range : layer_ranges(compression)) {
            const auto length = load<std::uint32_t>(
                chunk, compression.recordSize + sizeof(std::uint32_t) * (1 + layers.size()));
            bool isNeeded = neededBytes.empty();
            for (std::size_t i = 0; i < range.bytes; ++i)
                isNeeded = isNeeded || neededBytes[range.offset + i];
            layers.emplace_back();
            if (isNeeded && length > 0) layers.back().emplace(chunk.substr(start, length));
            start += length;
        }
        if (!layers[point14::kBaseLayer] && parse_layered_header(compression, chunk).points > 1)
            throw DamagedData("it has no layer for x and y");
        return layers;
    }

    std::string input_;
    std::vector<std::optional<Decoder>> layers_;
    std::string first_;  ///< Empty once it has been returned.
    std::size_t recordSize_;
    LayeredCoder<Decoder> coder_;
};

}  // namespace

std::unique_ptr<ChunkDecoder> decode_chunk(const Compression& compression, std::string chunk,
                                           const std::vector<bool>& neededBytes) {
    if (compression.method == Method::Layered)
        return std::make_unique<LayeredDecoder>(compression, std::move(chunk), neededBytes);
    return std::make_unique<InterleavedDecoder>(compression, std::move(chunk));
}

std::unique_ptr<ChunkDecoder> decode_chunk_from_file(const Compression& compression,
                                                     InputFile& file) {
    return std::make_unique<FileDecoder>(compression, file);
}

std::size_t layered_header_bytes(const Compression& compression) {
    return compression.recordSize + sizeof(std::uint32_t) * (1 + layer_ranges(compression).size());
}

LayeredSize parse_layered_header(const Compression& compression, std::string_view header) {
    const std::size_t end = layered_header_bytes(compression);
    LayeredSize size{load<std::uint32_t>(header, compression.recordSize), end};
    for (std::size_t at = compression.recordSize + sizeof(std::uint32_t); at < end;
         at += sizeof(std::uint32_t))
        size.bytes += load<std::uint32_t>(header, at);
    return size;
}

}  // namespace stillpoint::detail::laz
