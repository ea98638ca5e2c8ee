// Walks the chunks of a LAZ file. A chunk whose length is known becomes a job, which another thread
// decodes. The reading thread decodes the others, piece by piece: chunks that are too large to hold
// as records, and interleaved chunks without a table, whose end only decoding can find.

#include "io/laz/laz_reader.hpp"

#include <utility>

#include "io/laz/chunk_codec.hpp"
#include "io/laz/chunk_table.hpp"

namespace stillpoint::detail::laz {
namespace {

/// The most bytes of records that one job decodes.
constexpr std::uint64_t kMaxJobBytes = 8 << 20;
/// The most compressed bytes of a layered chunk, all of which must be in memory at once.
constexpr std::uint64_t kMaxLayeredBytes = 1 << 30;

/// Where a chunk is, for error messages.
struct ChunkPlace {
    std::string file;
    std::size_t number = 0;
    std::uint64_t offset = 0;

    [[noreturn]] void failDamaged(std::string_view cause) const {
        fail(ErrorCode::InvalidFile, file, ": chunk ", number, " at byte ", offset,
             " is damaged or cut short: ", cause, "; copy or download the file again");
    }

    /// Calls `work`, and adds the place to any DamagedData that it throws.
    template <class Work>
    auto run(Work work) const {
        try {
            return work();
        } catch (const DamagedData& damage) {
            failDamaged(damage.what());
        }
    }
};

class LazReader : public las::RecordReader {
public:
    LazReader(ReadContext& context, const las::Header& header, const Compression& compression,
              std::vector<bool> neededBytes)
        : context_(context),
          header_(header),
          compression_(compression),
          neededBytes_(std::make_shared<const std::vector<bool>>(std::move(neededBytes))) {
        std::tie(firstPoint_, endPoint_) = context.partRange(header.count);
        if (compression.method != Method::OneChunk) openTable();
    }

    las::RecordJob next() override {
        while (pointsLeftInChunk_ > 0 || nextPoint_ < endPoint_) {
            las::RecordJob job = pointsLeftInChunk_ > 0 ? decodePiece() : startChunk();
            if (job) return job;
        }
        return {};
    }

private:
    void openTable() {
        const bool needsTable =
            compression_.method == Method::Interleaved && compression_.hasVariableChunks();
        if (needsTable) context_.file.makeSeekable();
        if (context_.file.size()) {
            table_ = peek_chunk_table(context_, header_, compression_);
            if (!table_ && (needsTable || header_.count == 0))
                context_.fail(
                    "the writer of this file was interrupted, and without its chunk table it "
                    "cannot be decoded");
            if (!table_)
                context_.addNote(
                    "the writer of this file was interrupted, and left no chunk table");
        }
        las::skip_to(context_, header_.pointOffset + kTableOffsetBytes, "its first chunk");
        if (firstPoint_ == endPoint_) endPoint_ = 0;
    }

    /// Moves on to the next chunk. Returns its job, if it is in the part and can be one.
    las::RecordJob startChunk() {
        place_ = {context_.file.name(), chunksStarted_++, context_.file.position()};
        const auto [points, bytes] = place_.run([&] { return sizeOfChunk(); });
        isInPart_ = std::exchange(nextPoint_, nextPoint_ + points) >= firstPoint_;
        if (bytes && !isInPart_) {
            las::skip_to(context_, place_.offset + *bytes, "the next chunk");
            return {};
        }
        const bool isSmall = points * compression_.recordSize <= kMaxJobBytes;
        if (bytes && isSmall && *bytes <= 4 * kMaxJobBytes)
            return jobFor(readChunk(*bytes), points);

        pointsLeftInChunk_ = points;
        chunkEnd_ = bytes ? std::optional(place_.offset + *bytes) : std::nullopt;
        decoder_ = place_.run([&, length = bytes] {
            return compression_.method == Method::Layered
                       ? decode_chunk(compression_, readChunk(*length), *neededBytes_)
                       : decode_chunk_from_file(compression_, context_.file);
        });
        return {};
    }

    /// The next chunk's number of points and, if it is known, its length.
    std::pair<std::uint64_t, std::optional<std::uint64_t>> sizeOfChunk() {
        const std::uint64_t pointsLeft = header_.count - nextPoint_;
        if (compression_.method == Method::OneChunk) return {pointsLeft, std::nullopt};
        std::uint64_t points = std::min<std::uint64_t>(compression_.chunkPoints, pointsLeft);
        std::optional<std::uint64_t> bytes;
        if (table_)
            std::tie(points, bytes) =
                std::pair(table_->at(place_.number).points, table_->at(place_.number).bytes);
        if (compression_.method != Method::Layered) return {points, bytes};

        const std::size_t headerBytes = layered_header_bytes(compression_);
        const std::string_view header = context_.file.peek(headerBytes);
        if (header.size() < headerBytes) throw DamagedData("the file ends inside it");
        const LayeredSize stated = parse_layered_header(compression_, header);
        if (points == 0) points = std::clamp<std::uint64_t>(stated.points, 1, pointsLeft);
        if (stated.points != points)
            throw DamagedData(
                concat("it states ", stated.points, " points, where ", points, " are expected"));
        if (bytes.value_or(stated.bytes) != stated.bytes)
            throw DamagedData("the lengths of its layers do not add up to its own");
        if (stated.bytes > kMaxLayeredBytes)
            throw DamagedData(concat("it states ", stated.bytes, " bytes, but at most ",
                                     kMaxLayeredBytes, " are read"));
        return {points, stated.bytes};
    }

    std::string readChunk(std::uint64_t bytes) {
        std::string chunk = context_.file.readUpTo(bytes);
        if (chunk.size() < bytes) place_.failDamaged("the file ends inside it");
        return chunk;
    }

    [[nodiscard]] las::RecordJob jobFor(std::string chunk, std::size_t points) const {
        return [bytes = std::move(chunk), points, place = place_, compression = compression_,
                needed = neededBytes_]() mutable {
            return place.run([&] {
                const std::unique_ptr<ChunkDecoder> decoder =
                    decode_chunk(compression, std::move(bytes), *needed);
                std::string records = decoder->decode(points);
                decoder->finish();
                return records;
            });
        };
    }

    las::RecordJob decodePiece() {
        const std::size_t count =
            std::min<std::uint64_t>(pointsLeftInChunk_, las::kBlockBytes / compression_.recordSize);
        std::string records = place_.run([&] { return decoder_->decode(count); });
        pointsLeftInChunk_ -= count;
        if (pointsLeftInChunk_ == 0) {
            place_.run([&] { decoder_->finish(); });
            if (chunkEnd_.value_or(context_.file.position()) != context_.file.position())
                place_.failDamaged("its last point does not end where the chunk table says");
        }
        if (!isInPart_) return {};
        return [block = std::move(records)]() mutable { return std::move(block); };
    }

    ReadContext& context_;
    const las::Header& header_;
    Compression compression_;
    std::shared_ptr<const std::vector<bool>> neededBytes_;
    std::optional<std::vector<ChunkSize>> table_;
    std::uint64_t firstPoint_ = 0;
    std::uint64_t endPoint_ = 0;

    std::size_t chunksStarted_ = 0;
    std::uint64_t nextPoint_ = 0;  ///< The first point of the next chunk.
    ChunkPlace place_;
    bool isInPart_ = false;

    // For a chunk that is decoded piece by piece.
    std::unique_ptr<ChunkDecoder> decoder_;
    std::uint64_t pointsLeftInChunk_ = 0;
    std::optional<std::uint64_t> chunkEnd_;
};

}  // namespace

std::unique_ptr<las::RecordReader> open_laz_records(ReadContext& context, const las::Header& header,
                                                    const Compression& compression,
                                                    std::vector<bool> neededBytes) {
    return std::make_unique<LazReader>(context, header, compression, std::move(neededBytes));
}

}  // namespace stillpoint::detail::laz
