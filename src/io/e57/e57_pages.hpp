#pragma once

// An E57 file is a sequence of 1024-byte pages, each of which ends with a checksum. A physical
// offset counts all bytes of the file, and a logical offset leaves out the checksums.

#include "io/source.hpp"
#include "io/spool.hpp"

namespace stillpoint::detail::e57 {

constexpr std::uint64_t kPageBytes = 1024;
constexpr std::uint64_t kPageDataBytes = 1020;
/// The way out of an error in a file whose checksums are right.
constexpr std::string_view kExportAgain = "; export the file again";

inline std::uint64_t to_physical(std::uint64_t logical) {
    return logical / kPageDataBytes * kPageBytes + logical % kPageDataBytes;
}

/// A range of logical offsets.
struct Extent {
    std::uint64_t begin = 0;
    std::uint64_t end = 0;

    [[nodiscard]] std::uint64_t size() const { return end - begin; }
};

/// Random access to the logical bytes of an E57 file. Checks each page that it reads.
class PagedFile {
public:
    /// Reads the file header. A pipe is read to its end and copied, because the XML comes last.
    explicit PagedFile(ReadContext& context);

    [[nodiscard]] Extent xml() const { return xml_; }
    [[nodiscard]] std::uint64_t logicalSize() const { return pageCount_ * kPageDataBytes; }

    /// The `length` logical bytes that start at a physical offset. Throws an error about `what`
    /// unless they are all in the file.
    [[nodiscard]] Extent locate(std::uint64_t physical, std::uint64_t length,
                                std::string_view what) const;

    /// Returns `count` bytes from a logical offset. They must lie within an extent from locate(),
    /// and are valid until the next call.
    std::string_view read(std::uint64_t offset, std::size_t count);

private:
    void copyPipe(std::uint64_t length);
    void checkPage(std::string_view page, std::uint64_t index) const;

    ReadContext& context_;
    std::optional<Spool> pipeCopy_;
    std::uint64_t pageCount_ = 0;
    Extent xml_;
    std::string cached_;  ///< The logical bytes of the pages that were read last.
    std::uint64_t cachedOffset_ = 0;
};

}  // namespace stillpoint::detail::e57
