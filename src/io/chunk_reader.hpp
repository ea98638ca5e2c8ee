#pragma once

// Reads a Source to its end, and brings the colours of its chunks to the scale of the whole file.

#include "io/source.hpp"

namespace stillpoint::detail {

PointCloud read_all_points(ReadContext& context, Source& source);

/// The implementation of PointReader. To find the colour scale, it may make a first pass.
class ChunkReader {
public:
    enum class Purpose {
        Read,
        Inspect,  ///< Only the source's information and hasColors() are wanted.
    };

    /// Nothing of the file must have been read. `context` must outlive the reader.
    explicit ChunkReader(ReadContext& context, Purpose purpose = Purpose::Read);

    /// See PointReader::next().
    std::optional<PointCloud> next();

    /// See PointReader::progress().
    [[nodiscard]] std::optional<double> progress() const;
    [[nodiscard]] Source& source() const { return *source_; }
    /// Whether the chunks that have points have colours.
    [[nodiscard]] bool hasColors() const;
    /// Whether the chunks so far had colours that 8 bits do not hold.
    [[nodiscard]] bool hasRoundedColors() const { return hasRoundedColors_; }

private:
    void reopen(const FilePart& part);

    ReadContext& context_;
    std::unique_ptr<Source> source_;
    ChannelScale scale_ = ChannelScale::AllZero;
    bool hasRoundedColors_ = false;
    bool begun_ = false;  ///< Whether next() has returned a chunk.
    bool ended_ = false;  ///< Whether the source has no more chunks.
};

/// The fraction of ReadContext::part that has been read, or nullopt for a pipe.
std::optional<double> progress_of(const ReadContext& context);

}  // namespace stillpoint::detail
