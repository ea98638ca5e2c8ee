#pragma once

#include "io/chunk_reader.hpp"
#include "io/sink.hpp"

namespace stillpoint::detail {

/// The attributes and colours of several files together, so that their chunks can go into one.
class MergedSchema {
public:
    /// Throws if the file states another coordinate system than an earlier one.
    void add(const ReadContext& context, const ChunkReader& reader);

    /// Adds a note for each thing that only some of the files have.
    void noteGaps(const SinkContext& output) const;

    /// Gives a chunk all attributes, with NaN for those it lacks, and white if it lacks colours.
    void widen(PointCloud& chunk) const;

private:
    std::vector<std::string> attributes_;
    std::vector<std::size_t> filesWithAttribute_;
    std::size_t files_ = 0;
    std::size_t filesWithColors_ = 0;
    std::size_t filesWithSystem_ = 0;
    CoordinateSystem system_;
    std::string fileOfSystem_;
};

}  // namespace stillpoint::detail
