#include "io/e57/e57_pages.hpp"

#include "io/binary.hpp"
#include "io/e57/crc32c.hpp"

namespace stillpoint::detail::e57 {

PagedFile::PagedFile(ReadContext& context) : context_(context) {
    const std::string header(context.file.peek(kPageBytes));
    if (header.size() < kPageBytes) context.failTruncated("within the first page of 1024 bytes");
    if (const auto major = load<std::uint32_t>(header, 8); major != 1) {
        context.fail("this is E57 version ", major, ".", load<std::uint32_t>(header, 12),
                     "; export it as version 1");
    }
    checkPage(header, 0);
    const auto length = load<std::uint64_t>(header, 16);
    const auto pageBytes = load<std::uint64_t>(header, 40);
    if (pageBytes != kPageBytes || length % kPageBytes != 0) {
        context.fail("the header gives ", length, " bytes in pages of ", pageBytes,
                     ", but E57 has whole pages of 1024 bytes", kExportAgain);
    }
    if (!context.file.size()) copyPipe(length);
    const std::uint64_t present = pipeCopy_ ? pipeCopy_->size() : context.file.size().value_or(0);
    if (present < length)
        context.failTruncated("after ", present, " of the ", length, " bytes in its header");
    pageCount_ = length / kPageBytes;
    xml_ = locate(load<std::uint64_t>(header, 24), load<std::uint64_t>(header, 32), "the XML");
}

void PagedFile::copyPipe(std::uint64_t length) {
    constexpr std::size_t kStepBytes = 1 << 20;
    context_.file.cancelRewind();  // E57 is read only once, so a second copy would be wasted.
    Spool& copy = pipeCopy_.emplace(context_.options.pipeBytesInMemory);
    while (copy.size() < length && !context_.file.peek(1).empty())
        copy.append(context_.file.read(kStepBytes));
}

void PagedFile::checkPage(std::string_view page, std::uint64_t index) const {
    const auto stored = load<std::uint32_t>(page, kPageDataBytes, std::endian::big);
    if (crc32c(page.substr(0, kPageDataBytes)) == stored) return;
    context_.fail("the file is damaged: the page at byte ", index * kPageBytes,
                  " does not match its checksum; copy or download it again");
}

Extent PagedFile::locate(std::uint64_t physical, std::uint64_t length,
                         std::string_view what) const {
    const std::uint64_t begin = physical / kPageBytes * kPageDataBytes + physical % kPageBytes;
    if (physical % kPageBytes >= kPageDataBytes)
        context_.fail(what, " starts at byte ", physical, ", within a checksum", kExportAgain);
    if (begin > logicalSize() || length > logicalSize() - begin) {
        context_.fail(what, ", ", length, " bytes from byte ", physical,
                      ", does not fit in the file's ", pageCount_ * kPageBytes, " bytes",
                      kExportAgain);
    }
    return {begin, begin + length};
}

std::string_view PagedFile::read(std::uint64_t offset, std::size_t count) {
    if (offset < cachedOffset_ || offset + count > cachedOffset_ + cached_.size()) {
        const std::uint64_t first = offset / kPageDataBytes;
        const std::uint64_t end = (offset + count + kPageDataBytes - 1) / kPageDataBytes;
        const std::size_t size = (end - first) * kPageBytes;
        const std::string pages = pipeCopy_ ? pipeCopy_->read(first * kPageBytes, size)
                                            : context_.file.peekAt(first * kPageBytes, size);
        if (pages.size() < size) context_.failTruncated("before byte ", end * kPageBytes);
        cached_.clear();
        cachedOffset_ = first * kPageDataBytes;
        for (std::uint64_t index = first; index < end; ++index) {
            const auto page = std::string_view(pages).substr((index - first) * kPageBytes);
            checkPage(page, index);
            cached_ += page.substr(0, kPageDataBytes);
        }
    }
    return std::string_view(cached_).substr(offset - cachedOffset_, count);
}

}  // namespace stillpoint::detail::e57
