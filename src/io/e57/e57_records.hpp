#pragma once

// The records of a scan, which E57 calls a CompressedVector. The values of each field are packed
// into a bytestream, lowest bit first. Packets of up to 64 KiB hold the next piece of each
// bytestream, and the pieces need not end at a value or at the same record.

#include "io/e57/e57_header.hpp"

namespace stillpoint::detail::e57 {

/// Reads the header of a scan's binary section, and returns where its packets are. Throws unless
/// they have room for the scan's records, at one bit or more for each.
Extent locate_packets(const ReadContext& context, PagedFile& file, const Scan& scan);

/// Decodes a scan's records in order. Each bytestream keeps its own place among the packets, so
/// memory stays bounded however far one bytestream runs ahead of another.
class RecordReader {
public:
    /// Starts at record `first`. Reads only the headers of the packets before that record.
    RecordReader(const ReadContext& context, PagedFile& file, const Scan& scan, Extent packets,
                 std::uint64_t first);

    /// Returns the values of the next `count` records, as a column for each field. The column of a
    /// string is empty. The columns are valid until the next call.
    const std::vector<std::vector<double>>& read(std::size_t count);

    /// Throws if more than padding follows the records that have been read.
    void requireEnd();

private:
    struct Stream {
        std::uint64_t nextPacket = 0;
        std::uint64_t bytesToSkip = 0;
        std::string bytes;         ///< Taken from packets, but not yet decoded.
        std::size_t firstBit = 0;  ///< Where the next value starts in the first of `bytes`.
        std::size_t wantedBytes = 0;

        [[nodiscard]] bool needsMore() const { return bytes.size() < wantedBytes; }
    };

    struct Packet {
        bool isData = false;  ///< Index packets and empty packets hold no values.
        std::size_t length = 0;
    };

    /// Reads packets until each stream has its wanted bytes, or has reached the last packet.
    void fillStreams();
    Packet packetAt(std::uint64_t offset);
    /// Moves the streams past the run of packets without values that starts at `offset`.
    void skipToData(std::uint64_t offset);
    void readPacket(std::uint64_t offset);
    /// Where each bytestream's piece starts within a data packet, and then where the last ends.
    std::vector<std::size_t> pieceOffsets(std::uint64_t offset, std::size_t length);
    [[noreturn]] void failAtPacket(std::uint64_t offset, std::string_view fault) const;

    const ReadContext& context_;
    PagedFile& file_;
    const Scan& scan_;
    std::uint64_t end_;  ///< The logical offset after the last packet.
    std::vector<Stream> streams_;
    std::vector<std::vector<double>> columns_;
};

}  // namespace stillpoint::detail::e57
