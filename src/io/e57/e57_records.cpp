#include "io/e57/e57_records.hpp"

#include <algorithm>

#include "io/binary.hpp"
#include "io/sanitize_text.hpp"

namespace stillpoint::detail::e57 {
namespace {

enum class PacketType : std::uint8_t { Index, Data, Empty };

constexpr std::size_t kSectionHeaderBytes = 32;
constexpr std::size_t kPacketHeaderBytes = 4;
constexpr std::size_t kDataPacketHeaderBytes = 6;
/// How far unpack_integers() may read past the last value.
constexpr std::size_t kOverreadBytes = 9;

void unpack_integers(const Field& field, std::string_view bytes, std::size_t bit,
                     std::span<double> values) {
    const std::uint64_t mask = field.bits == 64 ? UINT64_MAX : (std::uint64_t{1} << field.bits) - 1;
    for (double& value : values) {
        const std::size_t shift = bit % 8;
        std::uint64_t stored = load<std::uint64_t>(bytes, bit / 8) >> shift;
        if (shift + field.bits > 64)
            stored |= std::uint64_t{load<std::uint8_t>(bytes, bit / 8 + 8)} << (64 - shift);
        const auto integer =
            static_cast<std::int64_t>((stored & mask) + static_cast<std::uint64_t>(field.minimum));
        value = static_cast<double>(integer) * field.scale + field.offset;
        bit += field.bits;
    }
}

template <class T>
void unpack_floats(std::string_view bytes, std::span<double> values) {
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = load<T>(bytes, i * sizeof(T));
}

}  // namespace

Extent locate_packets(const ReadContext& context, PagedFile& file, const Scan& scan) {
    if (scan.recordCount == 0) return {};
    const std::string what = "the binary section of " + scan.label;
    const std::string_view header = file.read(
        file.locate(scan.sectionOffset, kSectionHeaderBytes, what).begin, kSectionHeaderBytes);
    if (header[0] != 1)
        context.fail(what, " is not at byte ", scan.sectionOffset, ", as the XML says",
                     kExportAgain);
    const Extent section = file.locate(scan.sectionOffset, load<std::uint64_t>(header, 8), what);

    std::uint64_t recordBits = 0;
    for (const Field& field : scan.fields) recordBits += field.bits;
    if (scan.recordCount > section.size() * 8 / std::max<std::uint64_t>(recordBits, 1)) {
        context.fail(scan.label, " counts ", scan.recordCount, " points, which do not fit in its ",
                     section.size(), " bytes at byte ", scan.sectionOffset, kExportAgain);
    }
    if (recordBits == 0) return {};  // All fields are constants, so there may be no packet.

    const std::uint64_t first = file.locate(load<std::uint64_t>(header, 16), 0, what).begin;
    if (first < section.begin + kSectionHeaderBytes || first > section.end) {
        context.fail(what, " at byte ", scan.sectionOffset, " does not contain its first packet",
                     kExportAgain);
    }
    return {first, section.end};
}

RecordReader::RecordReader(const ReadContext& context, PagedFile& file, const Scan& scan,
                           Extent packets, std::uint64_t first)
    : context_(context), file_(file), scan_(scan), end_(packets.end), columns_(scan.fields.size()) {
    for (const Field& field : scan.fields) {
        Stream& stream = streams_.emplace_back();
        stream.nextPacket = field.bits == 0 ? packets.end : packets.begin;
        stream.bytesToSkip = first * field.bits / 8;
        stream.firstBit = first * field.bits % 8;
    }
}

const std::vector<std::vector<double>>& RecordReader::read(std::size_t count) {
    for (std::size_t i = 0; i < streams_.size(); ++i)
        streams_[i].wantedBytes = (streams_[i].firstBit + count * scan_.fields[i].bits + 7) / 8;
    fillStreams();

    for (std::size_t i = 0; i < streams_.size(); ++i) {
        const Field& field = scan_.fields[i];
        Stream& stream = streams_[i];
        if (field.type == Field::Type::String) continue;
        if (stream.needsMore()) {
            context_.fail(scan_.label, " counts ", scan_.recordCount, " points, but has fewer of ",
                          quoted_excerpt(field.name), " up to byte ", to_physical(end_),
                          kExportAgain);
        }
        columns_[i].resize(count);
        if (field.type == Field::Type::Integer) {
            stream.bytes.append(kOverreadBytes, '\0');
            unpack_integers(field, stream.bytes, stream.firstBit, columns_[i]);
            stream.bytes.resize(stream.bytes.size() - kOverreadBytes);
        } else if (field.bits == 32) {
            unpack_floats<float>(stream.bytes, columns_[i]);
        } else {
            unpack_floats<double>(stream.bytes, columns_[i]);
        }
        const std::size_t endBit = stream.firstBit + count * field.bits;
        stream.bytes.erase(0, endBit / 8);
        stream.firstBit = endBit % 8;
    }
    return columns_;
}

void RecordReader::requireEnd() {
    for (Stream& stream : streams_) stream.wantedBytes = 0;
    const auto widest = std::ranges::max_element(scan_.fields, {}, &Field::bits);
    Stream& stream = streams_[static_cast<std::size_t>(widest - scan_.fields.begin())];
    // Writers pad a bytestream to a whole word, which adds fewer than 64 bits.
    stream.wantedBytes = (stream.firstBit + 64 + 7) / 8;
    fillStreams();
    if (stream.needsMore()) return;
    context_.fail(scan_.label, " counts ", scan_.recordCount, " points, but has more of ",
                  quoted_excerpt(widest->name), kExportAgain);
}

void RecordReader::fillStreams() {
    while (true) {
        std::uint64_t earliest = end_;
        for (const Stream& stream : streams_) {
            if (stream.needsMore()) earliest = std::min(earliest, stream.nextPacket);
        }
        if (earliest == end_) return;
        readPacket(earliest);
    }
}

RecordReader::Packet RecordReader::packetAt(std::uint64_t offset) {
    constexpr std::string_view kTooLong = "runs past the end of its section";
    if (end_ - offset < kPacketHeaderBytes) failAtPacket(offset, kTooLong);
    const std::string_view header = file_.read(offset, kPacketHeaderBytes);
    const auto type = load<PacketType>(header, 0);
    const std::size_t length = load<std::uint16_t>(header, 2) + 1U;
    if (type > PacketType::Empty) failAtPacket(offset, "is of an unknown type");
    if (length < kPacketHeaderBytes) failAtPacket(offset, "is shorter than its header");
    if (length > end_ - offset) failAtPacket(offset, kTooLong);
    return {type == PacketType::Data, length};
}

void RecordReader::skipToData(std::uint64_t offset) {
    std::uint64_t next = offset;
    while (next < end_) {
        const Packet packet = packetAt(next);
        if (packet.isData) break;
        next += packet.length;
    }
    for (Stream& stream : streams_) {
        if (stream.nextPacket >= offset) stream.nextPacket = std::max(stream.nextPacket, next);
    }
}

void RecordReader::readPacket(std::uint64_t offset) {
    const auto [isData, length] = packetAt(offset);
    if (!isData) return skipToData(offset);
    const std::vector<std::size_t> pieces = pieceOffsets(offset, length);
    for (std::size_t i = 0; i < streams_.size(); ++i) {
        Stream& stream = streams_[i];
        // A stream that is a little ahead takes its piece too, so that the packet is read once.
        if (stream.nextPacket != offset || stream.bytes.size() > 2 * stream.wantedBytes) continue;
        stream.nextPacket += length;
        const std::size_t size = pieces[i + 1] - pieces[i];
        const std::size_t skipped = std::min<std::uint64_t>(stream.bytesToSkip, size);
        stream.bytesToSkip -= skipped;
        if (skipped < size)
            stream.bytes += file_.read(offset, length).substr(pieces[i] + skipped, size - skipped);
    }
}

std::vector<std::size_t> RecordReader::pieceOffsets(std::uint64_t offset, std::size_t length) {
    std::vector<std::size_t> offsets{kDataPacketHeaderBytes + 2 * streams_.size()};
    const std::string_view header = file_.read(offset, std::min(offsets[0], length));
    if (header.size() < offsets[0] || load<std::uint16_t>(header, 4) != streams_.size())
        failAtPacket(offset, concat("does not have the scan's ", streams_.size(), " fields"));
    for (std::size_t at = kDataPacketHeaderBytes; at < header.size(); at += 2)
        offsets.push_back(offsets.back() + load<std::uint16_t>(header, at));
    if (offsets.back() > length) failAtPacket(offset, "is shorter than the data that it lists");
    return offsets;
}

void RecordReader::failAtPacket(std::uint64_t offset, std::string_view fault) const {
    context_.fail("in ", scan_.label, ", the packet at byte ", to_physical(offset), " ", fault,
                  kExportAgain);
}

}  // namespace stillpoint::detail::e57
