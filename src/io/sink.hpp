#pragma once

#include <memory>

#include <stillpoint/data/write_points.hpp>
#include <stillpoint/output_file.hpp>

#include "common/text.hpp"

namespace stillpoint::detail {

/// What all chunks of an output file share. It is taken from the first chunk with points.
struct Schema {
    bool hasColors = false;
    std::vector<std::string> attributes{};
    CoordinateSystem coordinateSystem{};
    std::optional<PositionGrid> grid{};
};

/// The file that a Sink writes to.
struct SinkContext {
    /// Adds a warning to PointWriter::notes().
    template <class... Parts>
    void addNote(const Parts&... parts) const {
        notes.push_back(concat(name, ": ", parts...));
    }

    std::string name;
    OutputFile& file;
    WriteOptions options;
    std::vector<std::string>& notes;
};

/// The interface of each format's writer. The caller checks every chunk against the schema first.
class Sink {
public:
    virtual ~Sink() = default;
    /// Writes a chunk. `isOnlyChunk` promises that the file has no other chunks.
    virtual void write(const PointCloud& chunk, bool isOnlyChunk) = 0;
    virtual void finish() {}
};

std::unique_ptr<Sink> csv_sink(OutputFile& file, const Schema& schema);
std::unique_ptr<Sink> ply_sink(OutputFile& file, const Schema& schema);
/// `context` must outlive the sink.
std::unique_ptr<Sink> las_sink(const SinkContext& context, const Schema& schema, bool compresses);

/// Returns the column names for a header: x, y, z, then `colorNames` if the schema has colours,
/// then the attributes. Attribute names are sanitized, passed through the format's `escapeName` and
/// made unique. None of them reads back as a coordinate or a colour channel.
std::vector<std::string> header_names(const Schema& schema,
                                      const std::vector<std::string>& colorNames,
                                      std::string (*escapeName)(std::string));

}  // namespace stillpoint::detail
