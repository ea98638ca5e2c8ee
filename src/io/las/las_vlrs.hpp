#pragma once

// The variable-length records (VLRs) between a LAS file's header and its points, and the extended
// VLRs (EVLRs) after the points.

#include <span>

#include "io/las/las_header.hpp"

namespace stillpoint::detail::las {

/// The user ID and the record ID, which together say what a record holds.
struct VlrKind {
    std::string_view user;
    std::uint16_t id;

    friend bool operator==(const VlrKind&, const VlrKind&) = default;
};

constexpr VlrKind kExtraBytesVlr{"LASF_Spec", 4};
constexpr VlrKind kCompressionVlr{"laszip encoded", 22204};
constexpr std::string_view kProjectionUser = "LASF_Projection";
constexpr std::string_view kCopcUser = "copc";

constexpr std::size_t kVlrHeaderSize = 54;
constexpr std::size_t kEvlrHeaderSize = 60;

struct Vlr {
    /// `payload` must be shorter than 64 KiB.
    static Vlr make(VlrKind kind, std::string_view description, std::string payload);

    [[nodiscard]] VlrKind kind() const;
    /// Whether the record only says how the points are compressed or indexed.
    [[nodiscard]] bool isAboutStorage() const {
        return kind() == kCompressionVlr || kind().user == kCopcUser;
    }

    std::string header;  ///< As stored.
    std::string payload;

    friend bool operator==(const Vlr&, const Vlr&) = default;
};

/// The payload of the first record of `kind`, or an empty string.
std::string_view find_payload(std::span<const Vlr> records, VlrKind kind);

/// All that precedes the points of a file.
struct Preamble {
    Header header;
    std::vector<Vlr> vlrs{};
    std::string padding{};  ///< Any bytes between the VLRs and the points.
};

/// Reads from the start of the file to its point data. The points of an uncompressed file do not
/// depend on the VLRs, so whatever does not parse as one counts as padding.
Preamble read_preamble(ReadContext& context);

/// The EVLRs that describe the extra bytes or the coordinate system. Leaves the file position as it
/// is, so a pipe gives none.
std::vector<Vlr> peek_descriptive_evlrs(InputFile& file, const Header& header);

/// Reads past the bytes up to the file offset `position`. `what` names what is expected there.
void skip_to(ReadContext& context, std::uint64_t position, std::string_view what);

/// The text of a fixed-size field, which ends at the first zero byte.
inline std::string_view up_to_nul(std::string_view text) {
    return text.substr(0, text.find('\0'));
}

/// The size of the payload that follows the header of an EVLR.
inline std::uint64_t evlr_payload_size(std::string_view header) {
    return load<std::uint64_t>(header, 20);
}

}  // namespace stillpoint::detail::las
