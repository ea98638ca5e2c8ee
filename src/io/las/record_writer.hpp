#pragma once

#include <cmath>

#include <stillpoint/output_file.hpp>

#include "common/ordered_tasks.hpp"
#include "io/las/las_fields.hpp"
#include "io/laz/chunk_table.hpp"

namespace stillpoint::detail::las {

/// What a header says about the points, apart from their number.
struct PointSummary {
    void add(const Records& records, const RecordFormat& format);
    /// Writes the bounds, the counts by return number and any range of times to `header.bytes`.
    void writeTo(Header& header) const;

    glm::ivec3 least{INT32_MAX};
    glm::ivec3 greatest{INT32_MIN};
    std::array<std::uint64_t, 16> byReturn{};
    double firstTime = HUGE_VAL;
    double lastTime = -HUGE_VAL;
};

/// Writes a LAS or LAZ file from its point records. LAZ is compressed on all cores.
class RecordWriter {
public:
    /// The offsets, the counts and the grid in the bytes of the header are filled in. With
    /// `summarizes`, so is the PointSummary; otherwise the points must be the header's own.
    RecordWriter(OutputFile& file, Preamble preamble, bool compresses, bool summarizes);

    void write(std::string_view records);

    /// Ends the points, if this is the first EVLR. Its payload follows through writePayload().
    void beginEvlr(std::string_view evlrHeader, bool isWaveform);
    void writePayload(std::string_view bytes) { append(bytes); }

    /// Throws if the file's LAS version cannot count so many points.
    void finish(std::string_view fileName);

private:
    void append(std::string_view bytes);
    void compressPending();
    void appendOldestChunk();
    void endPoints();
    void writeCounts();

    OutputFile& file_;
    Header header_;
    std::optional<PointSummary> summary_;
    std::uint64_t position_ = 0;
    bool hasEndedPoints_ = false;

    std::optional<laz::Compression> compression_;
    std::string pending_;  ///< The records of the next chunk.
    std::vector<laz::ChunkSize> chunks_;
    std::size_t chunksWritten_ = 0;
    OrderedTasks<std::string> compressed_;
};

}  // namespace stillpoint::detail::las
