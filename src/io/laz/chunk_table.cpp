#include "io/laz/chunk_table.hpp"

#include "io/laz/corrector.hpp"

namespace stillpoint::detail::laz {
namespace {

/// The table begins with its version, which is 0, and its number of entries.
constexpr std::size_t kTableHeaderBytes = 8;

/// Codes the entries of a table, each as its difference from the one before.
template <class Coder>
class EntryCoder {
public:
    explicit EntryCoder(const Compression& compression)
        : hasPoints_(compression.hasVariableChunks()) {}

    ChunkSize code(Coder& coder, const ChunkSize& wanted) {
        if (hasPoints_) last_.points = corrector_.code(coder, last_.points, wanted.points, 0);
        last_.bytes = corrector_.code(coder, last_.bytes, wanted.bytes, 1);
        return last_;
    }

private:
    bool hasPoints_;
    Corrector<Coder, std::uint32_t, 2> corrector_;
    ChunkSize last_;
};

/// The file offset of the table, or nullopt if there is none.
std::optional<std::uint64_t> find_table(ReadContext& context, const las::Header& header) {
    const std::uint64_t fileSize = context.file.size().value();
    const auto offsetAt = [&](std::uint64_t position) {
        const std::string bytes = context.file.peekAt(position, kTableOffsetBytes);
        if (bytes.size() < kTableOffsetBytes) context.failTruncated("before its first chunk");
        return load<std::uint64_t>(bytes, 0);
    };
    std::uint64_t offset = offsetAt(header.pointOffset);
    if (offset == header.pointOffset) return std::nullopt;
    // A writer that cannot seek puts the offset at the end of the file.
    if (offset == UINT64_MAX) offset = offsetAt(fileSize - kTableOffsetBytes);
    if (offset > fileSize - kTableHeaderBytes)
        context.failTruncated("at byte ", fileSize, ", before its chunk table");
    if (offset < header.pointOffset + kTableOffsetBytes)
        context.fail("the file is damaged: it puts its chunk table at byte ", offset,
                     ", before the points");
    return offset;
}

/// `stream` has a Decoder's padding after it. The chunks may take `room` bytes.
std::vector<ChunkSize> decode_entries(std::string_view stream, std::uint32_t count,
                                      std::uint64_t room, const las::Header& header,
                                      const Compression& compression) {
    std::vector<ChunkSize> chunks;
    std::uint64_t pointsLeft = header.count;
    std::optional<Decoder> decoder;
    if (count > 0) decoder.emplace(stream);
    EntryCoder<Decoder> entries(compression);
    for (std::uint32_t i = 0; i < count; ++i) {
        ChunkSize chunk = entries.code(*decoder, {});
        if (decoder->position() > stream.size()) throw DamagedData("it is cut short");
        if (!compression.hasVariableChunks())
            chunk.points = static_cast<std::uint32_t>(
                std::min<std::uint64_t>(compression.chunkPoints, pointsLeft));
        // Some writers end the table with an entry that has no points, and at most a few bytes.
        const bool holdsAPoint = chunk.bytes > compression.recordSize;
        if (chunk.points == 0 && i + 1 == count &&
            (compression.hasVariableChunks() || !holdsAPoint))
            break;
        if (chunk.points == 0 || chunk.points > pointsLeft)
            throw DamagedData(
                concat("its chunks hold more than the ", header.count, " points in the header"));
        if (!holdsAPoint || chunk.bytes > room)
            throw DamagedData(concat("chunk ", i, " cannot have ", chunk.bytes, " bytes"));
        pointsLeft -= chunk.points;
        room -= chunk.bytes;
        chunks.push_back(chunk);
    }
    if (pointsLeft > 0)
        throw DamagedData(concat("its chunks hold at most ", header.count - pointsLeft, " of the ",
                                 header.count, " points in the header"));
    return chunks;
}

}  // namespace

std::optional<std::vector<ChunkSize>> peek_chunk_table(ReadContext& context,
                                                       const las::Header& header,
                                                       const Compression& compression) {
    const std::optional<std::uint64_t> offset = find_table(context, header);
    if (!offset) return std::nullopt;
    try {
        constexpr std::uint64_t kMaxChunks = 1 << 24;
        const std::string start = context.file.peekAt(*offset, kTableHeaderBytes);
        const auto count = load<std::uint32_t>(start, 4);
        const std::uint64_t room = *offset - header.pointOffset - kTableOffsetBytes;
        if (load<std::uint32_t>(start, 0) != 0) throw DamagedData("its version is not 0");
        if (count > std::min(room / compression.recordSize + 1, kMaxChunks))
            throw DamagedData(concat("there cannot be ", count, " chunks in ", room, " bytes"));

        constexpr std::size_t kMaxEntryBytes = 16;
        std::string stream =
            context.file.peekAt(*offset + kTableHeaderBytes, kMaxEntryBytes * (count + 1));
        const std::size_t size = stream.size();
        stream.resize(size + Decoder::kPadding);
        return decode_entries({stream.data(), size}, count, room, header, compression);
    } catch (const DamagedData& damage) {
        context.fail("the chunk table at byte ", *offset,
                     " is damaged or disagrees with the header: ", damage.what());
    }
}

std::string encode_chunk_table(std::span<const ChunkSize> chunks, const Compression& compression) {
    std::string table;
    append_stored(table, std::uint32_t{0});
    append_stored(table, static_cast<std::uint32_t>(chunks.size()));
    if (chunks.empty()) return table;
    Encoder encoder;
    EntryCoder<Encoder> entries(compression);
    for (const ChunkSize& chunk : chunks) entries.code(encoder, chunk);
    return table.append(encoder.finish());
}

}  // namespace stillpoint::detail::laz
