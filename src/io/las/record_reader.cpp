#include "io/las/record_reader.hpp"

#include <utility>

#include "io/laz/laz_reader.hpp"

namespace stillpoint::detail::las {
namespace {

class UncompressedReader : public RecordReader {
public:
    UncompressedReader(ReadContext& context, const Header& header)
        : context_(context), header_(header) {
        if (const std::optional<std::uint64_t> size = context.file.size()) {
            const std::uint64_t present = (*size - header_.pointOffset) / header_.recordSize;
            if (present < header_.count) failMissingPoints(present);
        }
        std::tie(nextPoint_, endPoint_) = context.partRange(header_.count);
        context.file.skip(nextPoint_ * header_.recordSize);
    }

    RecordJob next() override {
        const std::size_t count =
            std::min<std::uint64_t>(endPoint_ - nextPoint_, kBlockBytes / header_.recordSize);
        if (count == 0) {
            if (context_.part.end == 1) checkEnd();
            return {};
        }
        std::string records(context_.file.read(count * header_.recordSize));
        if (records.size() < count * header_.recordSize)
            failMissingPoints(nextPoint_ + records.size() / header_.recordSize);
        nextPoint_ += count;
        return [block = std::move(records)]() mutable { return std::move(block); };
    }

private:
    [[noreturn]] void failMissingPoints(std::uint64_t present) const {
        context_.failTruncated("after ", present, " of the ", header_.count,
                               " points in its header");
    }

    /// Checks for data after the last counted point: an interrupted writer leaves a point count
    /// that is too low. EVLRs and waveform data may validly follow the points.
    void checkEnd() {
        const std::uint64_t end = context_.file.position();
        const auto startsWithinOneRecord = [&](std::uint64_t offset) {
            return offset >= end && offset - end < header_.recordSize;
        };
        if (startsWithinOneRecord(header_.evlrOffset) ||
            startsWithinOneRecord(header_.waveformOffset))
            return;
        if (context_.file.peek(header_.recordSize).size() < header_.recordSize) return;
        constexpr std::string_view kRepair =
            "repair the count, for example with \"lasinfo -repair\"";
        if (header_.count == 0) {
            context_.fail(
                "the header counts no points, but records follow it, as when a writer is "
                "interrupted; ",
                kRepair);
        }
        context_.addNote("more follows the ", header_.count,
                         " points that the header counts; if it is points, ", kRepair);
    }

    ReadContext& context_;
    const Header& header_;
    std::uint64_t nextPoint_ = 0;
    std::uint64_t endPoint_ = 0;
};

}  // namespace

std::unique_ptr<RecordReader> open_records(ReadContext& context, const Preamble& preamble,
                                           std::vector<bool> neededBytes) {
    if (preamble.header.isCompressed) {
        const laz::Compression compression = laz::parse_compression(context, preamble);
        if (compression.method != laz::Method::None)
            return laz::open_laz_records(context, preamble.header, compression,
                                         std::move(neededBytes));
    }
    return std::make_unique<UncompressedReader>(context, preamble.header);
}

}  // namespace stillpoint::detail::las
