#include "io/las/las_vlrs.hpp"

namespace stillpoint::detail::las {
namespace {

// The byte offsets in the header of a VLR.
constexpr std::size_t kUserOffset = 2;
constexpr std::size_t kIdOffset = 18;
constexpr std::size_t kLengthOffset = 20;
constexpr std::size_t kDescriptionOffset = 22;

/// The most bytes before the points that are held in memory.
constexpr std::uint64_t kMaxPreambleBytes = 64 << 20;

}  // namespace

Vlr Vlr::make(VlrKind kind, std::string_view description, std::string payload) {
    std::string header(kVlrHeaderSize, '\0');
    kind.user.copy(&header[kUserOffset], kIdOffset - kUserOffset);
    store(store(&header[kIdOffset], kind.id), static_cast<std::uint16_t>(payload.size()));
    description.copy(&header[kDescriptionOffset], kVlrHeaderSize - kDescriptionOffset);
    return {std::move(header), std::move(payload)};
}

VlrKind Vlr::kind() const {
    return {up_to_nul(std::string_view(header).substr(kUserOffset, kIdOffset - kUserOffset)),
            load<std::uint16_t>(header, kIdOffset)};
}

std::string_view find_payload(std::span<const Vlr> records, VlrKind kind) {
    const auto found = std::ranges::find(records, kind, &Vlr::kind);
    return found != records.end() ? found->payload : std::string_view();
}

void skip_to(ReadContext& context, std::uint64_t position, std::string_view what) {
    InputFile& file = context.file;
    if (file.size() >= position && position > file.position())
        file.skip(position - file.position());
    while (file.position() < position) {
        if (file.size() ||
            file.read(std::min<std::uint64_t>(position - file.position(), 1 << 20)).empty())
            context.failTruncated("before ", what, " at byte ", position);
    }
}

Preamble read_preamble(ReadContext& context) {
    InputFile& file = context.file;
    Preamble preamble{read_header(context)};
    const Header& header = preamble.header;
    const std::uint64_t end = std::min(header.pointOffset, kMaxPreambleBytes);
    while (preamble.vlrs.size() < header.vlrCount) {
        const std::string_view start = file.peek(kVlrHeaderSize);
        if (start.size() < kVlrHeaderSize) break;
        const std::size_t length = load<std::uint16_t>(start, kLengthOffset);
        if (file.position() + kVlrHeaderSize + length > end) break;
        Vlr& record = preamble.vlrs.emplace_back(Vlr{std::string(file.read(kVlrHeaderSize)), {}});
        record.payload = file.read(length);
    }
    if (end == header.pointOffset) preamble.padding = file.readUpTo(end - file.position());
    skip_to(context, header.pointOffset, "the points");
    if (end < header.pointOffset)
        context.addNote("of the ", header.pointOffset, " bytes before the points, only the first ",
                        end, " are read");
    return preamble;
}

std::vector<Vlr> peek_descriptive_evlrs(InputFile& file, const Header& header) {
    constexpr std::uint32_t kMaxEvlrsSearched = 1000;
    constexpr std::uint64_t kMaxPayloadBytes = 1 << 20;
    constexpr std::size_t kMaxFound = 8;
    std::vector<Vlr> found;
    std::uint64_t offset = header.evlrOffset;
    for (std::uint32_t i = 0;
         i < std::min(header.evlrCount, kMaxEvlrsSearched) && found.size() < kMaxFound; ++i) {
        Vlr record{file.peekAt(offset, kEvlrHeaderSize), {}};
        if (record.header.size() < kEvlrHeaderSize) break;
        const std::uint64_t length = evlr_payload_size(record.header);
        offset += kEvlrHeaderSize;
        if (record.kind() == kExtraBytesVlr || record.kind().user == kProjectionUser) {
            record.payload = file.peekAt(offset, std::min(length, kMaxPayloadBytes));
            found.push_back(std::move(record));
        }
        offset += length;
    }
    return found;
}

}  // namespace stillpoint::detail::las
