#pragma once

#include "io/pcd/pcd_header.hpp"

namespace stillpoint::detail::pcd {

/// A column for each value of each field but padding, in the order of the header. A packed colour
/// is given as the unsigned integer with its bits.
using Columns = std::vector<std::vector<double>>;

/// Reads the points that follow the header, in one of the three encodings.
class RecordReader {
public:
    virtual ~RecordReader() = default;

    /// Appends the points from `first` up to `end` to `columns`, but for bad rows that are skipped.
    /// Each call must start at or after the end of the one before.
    virtual void read(std::uint64_t first, std::uint64_t end, Columns& columns) = 0;

    /// Throws if the file has more points than its header counts. Call this after the last read().
    virtual void requireEnd() = 0;
};

// The arguments of these functions must outlive the reader.
std::unique_ptr<RecordReader> ascii_records(ReadContext& context, const Header& header,
                                            TextInput& input);
std::unique_ptr<RecordReader> binary_records(ReadContext& context, const Header& header);
std::unique_ptr<RecordReader> compressed_records(ReadContext& context, const Header& header);

[[noreturn]] inline void fail_missing_points(const ReadContext& context, const Header& header,
                                             std::uint64_t present) {
    context.failTruncated("after ", present, " of the ", header.points, " points in its header");
}

inline std::string describe_extra_points(const Header& header) {
    return concat("more follows the ", header.points,
                  " points that the header counts; correct its WIDTH and POINTS");
}

}  // namespace stillpoint::detail::pcd
