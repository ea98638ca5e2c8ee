#include "io/chunk_reader.hpp"

#include <algorithm>
#include <utility>

#include "common/append_points.hpp"
#include "io/attribute_selection.hpp"

namespace stillpoint::detail {
namespace {

/// Appends `chunk` to `whole`, bringing the colours of both to the larger of their scales.
void append_chunk(Chunk& whole, Chunk& chunk, std::size_t expected) {
    rescale(whole.cloud.colors, whole.scale, chunk.scale);
    rescale(chunk.cloud.colors, chunk.scale, whole.scale);
    whole.scale = std::max(whole.scale, chunk.scale);

    append_points(whole.cloud, chunk.cloud, expected);
    std::vector<glm::uvec3>& triangles = whole.cloud.triangles;
    triangles.insert(triangles.end(), chunk.cloud.triangles.begin(), chunk.cloud.triangles.end());
}

/// Returns the chunk's points, with their colours corrected to the scale of the whole file.
PointCloud finish_chunk(Chunk chunk, const SourceInfo& info, ChannelScale fileScale) {
    rescale(chunk.cloud.colors, chunk.scale, fileScale);
    if (info.allBlackMeansNoColors && fileScale == ChannelScale::AllZero) chunk.cloud.colors = {};
    chunk.cloud.coordinateSystem = info.coordinateSystem;
    chunk.cloud.grid = info.grid;
    return std::move(chunk.cloud);
}

void note_if_dark(ReadContext& context, ChannelScale scale) {
    if (scale != ChannelScale::DarkSixteenBit) return;
    const std::string note = concat(
        context.file.name(),
        ": its colours pass 255 but are all but black as 16 bits; --color-max names their scale");
    // PointReader::readModel() finds the scale a second time.
    if (std::ranges::count(context.report.notes, note) == 0) context.report.notes.push_back(note);
}

void validate_part(ReadContext& context) {
    const auto [begin, end] = context.part;
    if (!(0 <= begin && begin <= end && end <= 1)) {
        fail(ErrorCode::InvalidArgument, context.file.name(), ": there is no part from ", begin,
             " to ", end, "; give a begin and an end from 0 to 1, in that order");
    }
    if (!context.isWhole() && !context.file.size() && !context.file.peek(1).empty()) {
        fail(ErrorCode::InvalidArgument, context.file.name(),
             ": a pipe cannot be read in parts; save it as a file");
    }
}

/// Finds the file's colour scale. Stops reading once the scale is at least `enough`.
ChannelScale scan_color_scale(Source& source, ChannelScale enough) {
    ChannelScale scale = ChannelScale::AllZero;
    while (scale < enough) {
        const std::optional<Chunk> chunk = source.next();
        if (!chunk) break;
        scale = std::max(scale, chunk->scale);
    }
    return scale;
}

}  // namespace

PointCloud read_all_points(ReadContext& context, Source& source) {
    Chunk whole{empty_cloud(source.info().attributes)};
    while (std::optional<Chunk> chunk = source.next()) {
        append_chunk(whole, *chunk, source.info().expectedPoints);
    }
    note_if_dark(context, whole.scale);
    const ChannelScale scale = whole.scale;
    return finish_chunk(std::move(whole), source.info(), scale);
}

ChunkReader::ChunkReader(ReadContext& context, Purpose purpose) : context_(context) {
    const FilePart part = context.part;
    validate_part(context);
    context.file.prepareToRewind(context.options.pipeBytesInMemory);
    source_ = open_selecting_source(context);
    const SourceInfo& info = source_->info();
    const bool needsScale =
        !info.scaleIsKnown && !context.options.colorMax && purpose == Purpose::Read;
    if (!info.hasColors || part.begin == part.end || (!needsScale && !info.allBlackMeansNoColors)) {
        context.file.cancelRewind();
        return;
    }
    // A first pass over the whole file finds the colour scale. It needs no attributes.
    std::vector<std::string> attributes = std::exchange(context.options.attributes, {});
    if (context.file.size()) reopen({});
    scale_ =
        scan_color_scale(*source_, needsScale ? ChannelScale::SixteenBit : ChannelScale::UnitRange);
    context.options.attributes = std::move(attributes);
    reopen(part);
    note_if_dark(context, scale_);
}

void ChunkReader::reopen(const FilePart& part) {
    source_.reset();
    context_.file.rewind();
    context_.report = {};
    context_.part = part;
    source_ = open_selecting_source(context_);
}

std::optional<PointCloud> ChunkReader::next() {
    std::optional<Chunk> chunk = ended_ ? std::nullopt : source_->next();
    ended_ = !chunk;
    if (!chunk && !begun_) chunk = Chunk{empty_cloud(source_->info().attributes)};
    begun_ = true;
    if (!chunk) return std::nullopt;
    if (!context_.isWhole()) chunk->cloud.triangles = {};
    if (chunk->isRounded && scale_ > ChannelScale::EightBit) hasRoundedColors_ = true;
    return finish_chunk(std::move(*chunk), source_->info(), scale_);
}

bool ChunkReader::hasColors() const {
    const SourceInfo& info = source_->info();
    return info.hasColors && !(info.allBlackMeansNoColors && scale_ == ChannelScale::AllZero);
}

std::optional<double> ChunkReader::progress() const {
    return ended_ && context_.file.size() ? 1 : progress_of(context_);
}

std::optional<double> progress_of(const ReadContext& context) {
    const InputFile& file = context.file;
    if (!file.size()) return std::nullopt;
    const auto [begin, end] = context.part;
    if (begin == end) return 1;
    const double fraction =
        static_cast<double>(file.position()) / static_cast<double>(*file.size());
    return std::clamp((fraction - begin) / (end - begin), 0.0, 1.0);
}

}  // namespace stillpoint::detail
