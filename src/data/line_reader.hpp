#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "common/file.hpp"
#include "common/text.hpp"

namespace stillpoint::detail {

/// The lines of a text file, ended by LF, CR LF or CR, without a UTF-8 byte-order mark.
class LineReader {
public:
    explicit LineReader(InputFile& file);

    /// The next line, valid until the next call, or nothing at the end of the file.
    std::optional<std::string_view> next();

    /// Throws an error about the latest line, led by "file:line: ".
    template <class... Parts>
    [[noreturn]] void refuse(const Parts&... parts) const {
        fail(ErrorCode::InvalidFile, file_.name(), ":", number_, ": ", parts...);
    }

private:
    InputFile& file_;
    std::string_view window_;  ///< What is left of the bytes peeked at.
    std::size_t peeked_ = 0;
    std::uint64_t number_ = 0;
};

}  // namespace stillpoint::detail
