#pragma once

// Converts between LAS and LAZ record by record, so that every field, extra byte and
// variable-length record survives.

#include "io/las/record_writer.hpp"
#include "io/sink.hpp"

namespace stillpoint::detail::las {

/// Whether the records of two files mean the same, apart from their grids.
bool have_same_records(const Preamble& a, const Preamble& b);

/// Whether `file` may have a VLR or an EVLR that `other` lacks.
bool has_records_beyond(const Preamble& file, const Preamble& other);

/// A grid that holds the integers of both grids exactly, if there is an obvious one: the finer
/// scale on each axis, with its offset.
std::optional<PositionGrid> common_grid(const PositionGrid& a, const PositionGrid& b);

/// The box that a header states, which may be wrong.
Bounds stated_bounds(const Header& header);

class LasCopier {
public:
    /// The output has the header and the records of `first`, but stores positions on `grid`.
    /// `isOnlyInput` says that the points of `first` are all that will be copied.
    LasCopier(const SinkContext& output, const Preamble& first, const PositionGrid& grid,
              bool compresses, bool isOnlyInput);

    /// Copies the points of a file that is at its point data. Positions are rounded to the grid.
    void copyPoints(ReadContext& input, const Preamble& preamble,
                    const std::function<void()>& onProgress);
    /// Copies the EVLRs of a file that has not been read past them. Call after all points.
    void copyEvlrs(ReadContext& input, const Header& header);
    void finish() { writer_.finish(output_.name); }

private:
    const SinkContext& output_;
    PositionGrid grid_;
    RecordWriter writer_;
};

}  // namespace stillpoint::detail::las
