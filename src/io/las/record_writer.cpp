#include "io/las/record_writer.hpp"

#include <glm/common.hpp>

#include "io/laz/chunk_codec.hpp"

namespace stillpoint::detail::las {
namespace {

template <class T>
void set_field(Header& header, std::size_t offset, std::type_identity_t<T> value) {
    store(&header.bytes[offset], value);
}

/// Whether the 32-bit counts that LAS 1.4 made optional are filled in.
bool has_legacy_counts(const Header& header) {
    return header.minorVersion < 4 || (header.format.isLegacy() && header.count <= UINT32_MAX);
}

}  // namespace

void PointSummary::add(const Records& records, const RecordFormat& format) {
    constexpr std::size_t kReturnsOffset = 14;
    const unsigned returnBits = format.isLegacy() ? 7 : 15;
    for (std::size_t i = 0, count = records.size(); i < count; ++i) {
        const char* record = records[i];
        const glm::ivec3 position(load<std::int32_t>(record), load<std::int32_t>(record + 4),
                                  load<std::int32_t>(record + 8));
        least = glm::min(least, position);
        greatest = glm::max(greatest, position);
        ++byReturn[load<std::uint8_t>(record + kReturnsOffset) & returnBits];
        const double time = format.time != 0 ? load<double>(record + format.time) : 0;
        firstTime = std::min(firstTime, time);
        lastTime = std::max(lastTime, time);
    }
}

void PointSummary::writeTo(Header& header) const {
    using namespace header_field;
    char* bounds = &header.bytes[kBounds];
    for (int axis = 0; axis < 3; ++axis) {
        const auto at = [&](int steps) {
            return header.count > 0 ? steps * header.grid.scale[axis] + header.grid.offset[axis]
                                    : 0;
        };
        const auto [low, high] = std::minmax({at(least[axis]), at(greatest[axis])});
        bounds = store(store(bounds, high), low);
    }
    for (std::size_t i = 0; i + 1 < byReturn.size(); ++i) {
        const std::uint64_t count = byReturn.at(i + 1);
        if (i < 5)
            set_field<std::uint32_t>(
                header, kLegacyReturnCounts + 4 * i,
                has_legacy_counts(header) ? static_cast<std::uint32_t>(count) : 0);
        if (header.minorVersion >= 4)
            set_field<std::uint64_t>(header, kReturnCounts + 8 * i, count);
    }
    if (header.minorVersion >= 5 && firstTime <= lastTime)
        store(store(&header.bytes[kTimeRange], lastTime), firstTime);
}

RecordWriter::RecordWriter(OutputFile& file, Preamble preamble, bool compresses, bool summarizes)
    : file_(file), header_(std::move(preamble.header)) {
    using namespace header_field;
    header_.count = header_.evlrCount = 0;
    header_.evlrOffset = header_.waveformOffset = 0;
    if (summarizes) summary_.emplace();
    if (compresses) {
        compression_ = laz::Compression::customary(header_);
        preamble.vlrs.push_back(laz::compression_vlr(*compression_));
    }
    file_.writeAt(0, {});  // Throws now, before anything is written, if the file is a pipe.
    append(header_.bytes);
    for (const Vlr& record : preamble.vlrs) append(record.header + record.payload);
    append(preamble.padding);
    header_.pointOffset = position_;
    if (compresses) append(std::string(laz::kTableOffsetBytes, '\0'));

    set_field<std::uint32_t>(header_, kPointOffset,
                             static_cast<std::uint32_t>(header_.pointOffset));
    set_field<std::uint32_t>(header_, kVlrCount, static_cast<std::uint32_t>(preamble.vlrs.size()));
    set_field<std::uint8_t>(
        header_, kFormat,
        static_cast<std::uint8_t>(header_.format.number | (compresses ? kCompressedBit : 0)));
    set_field<std::uint16_t>(header_, kRecordSize, static_cast<std::uint16_t>(header_.recordSize));
    char* grid = &header_.bytes[kScale];
    for (const glm::dvec3& v : {header_.grid.scale, header_.grid.offset})
        grid = store(store(store(grid, v.x), v.y), v.z);
}

void RecordWriter::append(std::string_view bytes) {
    file_.write(bytes);
    position_ += bytes.size();
}

void RecordWriter::write(std::string_view records) {
    header_.count += records.size() / header_.recordSize;
    if (summary_) summary_->add({records, header_.recordSize}, header_.format);
    if (!compression_) return append(records);
    const std::size_t chunkBytes = compression_->chunkPoints * header_.recordSize;
    while (!records.empty()) {
        const std::string_view part = records.substr(0, chunkBytes - pending_.size());
        pending_.reserve(chunkBytes);
        pending_ += part;
        records.remove_prefix(part.size());
        if (pending_.size() == chunkBytes) compressPending();
    }
}

void RecordWriter::compressPending() {
    if (compressed_.full()) appendOldestChunk();
    chunks_.push_back({.points = static_cast<std::uint32_t>(pending_.size() / header_.recordSize)});
    compressed_.push([compression = *compression_, records = std::exchange(pending_, {})] {
        return laz::encode_chunk(compression, records);
    });
}

void RecordWriter::appendOldestChunk() {
    const std::string chunk = compressed_.pop();
    chunks_[chunksWritten_++].bytes = static_cast<std::uint32_t>(chunk.size());
    append(chunk);
}

void RecordWriter::endPoints() {
    if (std::exchange(hasEndedPoints_, true) || !compression_) return;
    if (!pending_.empty()) compressPending();
    while (!compressed_.empty()) appendOldestChunk();
    std::string tableOffset;
    append_stored(tableOffset, position_);
    file_.writeAt(header_.pointOffset, tableOffset);
    append(laz::encode_chunk_table(chunks_, *compression_));
}

void RecordWriter::beginEvlr(std::string_view evlrHeader, bool isWaveform) {
    endPoints();
    if (header_.evlrCount++ == 0) header_.evlrOffset = position_;
    if (isWaveform) header_.waveformOffset = position_;
    append(evlrHeader);
}

void RecordWriter::writeCounts() {
    using namespace header_field;
    // A header that is copied keeps its own choice of which counts to fill in.
    const bool hasLegacyCount = summary_ || header_.count > UINT32_MAX
                                    ? has_legacy_counts(header_)
                                    : load<std::uint32_t>(header_.bytes, kLegacyCount) != 0;
    set_field<std::uint32_t>(header_, kLegacyCount,
                             hasLegacyCount ? static_cast<std::uint32_t>(header_.count) : 0);
    if (header_.minorVersion >= 3 && header_.bytes.size() >= kEvlrOffset)
        set_field<std::uint64_t>(header_, kWaveformOffset, header_.waveformOffset);
    if (header_.minorVersion < 4) return;
    set_field<std::uint64_t>(header_, kEvlrOffset, header_.evlrOffset);
    set_field<std::uint32_t>(header_, kEvlrCount, header_.evlrCount);
    set_field<std::uint64_t>(header_, kCount, header_.count);
}

void RecordWriter::finish(std::string_view fileName) {
    if (header_.minorVersion < 4 && header_.count > UINT32_MAX) {
        fail(ErrorCode::InvalidArgument, fileName, ": LAS 1.", header_.minorVersion,
             " cannot count ", header_.count, " points; write several files");
    }
    endPoints();
    writeCounts();
    if (summary_) summary_->writeTo(header_);
    file_.writeAt(0, header_.bytes);
}

}  // namespace stillpoint::detail::las
