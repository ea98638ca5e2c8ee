#include <algorithm>
#include <exception>

#include <stillpoint/data/read_model.hpp>

#include "common/access.hpp"
#include "common/append_points.hpp"
#include "io/model_from_cloud.hpp"
#include "io/source.hpp"

namespace stillpoint {

using namespace detail;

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

/// Finds the file's colour scale. Stops reading at SixteenBit, which no later chunk can change.
ChannelScale scan_color_scale(Source& source) {
    ChannelScale scale = ChannelScale::AllZero;
    while (scale != ChannelScale::SixteenBit) {
        const std::optional<Chunk> chunk = source.next();
        if (!chunk) break;
        scale = std::max(scale, chunk->scale);
    }
    return scale;
}

PointCloud read_all_points(ReadContext& context, Source& source) {
    Chunk whole{empty_cloud(source.info().attributes)};
    while (std::optional<Chunk> chunk = source.next()) {
        append_chunk(whole, *chunk, source.info().expectedPoints);
    }
    note_if_dark(context, whole.scale);
    const ChannelScale scale = whole.scale;
    return finish_chunk(std::move(whole), source.info(), scale);
}

Model read_whole_model(ReadContext& context, Source& source, PointCloud* points) {
    std::optional<Model> model = source.model();
    if (points != nullptr) *points = read_all_points(context, source);
    if (model) return std::move(*model);
    return points != nullptr ? model_from_cloud(*points)
                             : model_from_cloud(read_all_points(context, source));
}

}  // namespace

PointCloud read_points(const std::filesystem::path& path, const ReadOptions& options,
                       ReadReport* report) {
    ReadContext context(path, options);
    PointCloud cloud = read_all_points(context, *open_source(context));
    if (report != nullptr) *report = context.report;
    return cloud;
}

Model read_model(const std::filesystem::path& path, const ReadOptions& options,
                 ReadReport* report) {
    ReadContext context(path, options);
    Model model = read_whole_model(context, *open_source(context), nullptr);
    if (report != nullptr) *report = context.report;
    return model;
}

struct PointReader::Impl {
    Impl(const std::filesystem::path& path, const ReadOptions& options, const FilePart& part)
        : context(path, options) {
        context.part = part;
        validate_part(context);
        context.file.prepareToRewind(options.pipeBytesInMemory);
        source = open_source(context);
        const SourceInfo& info = source->info();
        const bool known = info.scaleIsKnown || options.colorMax;
        if (!info.hasColors || part.begin == part.end || (known && !info.allBlackMeansNoColors)) {
            context.file.cancelRewind();
            return;
        }
        // A first pass over the whole file finds the colour scale.
        if (!context.isWhole()) reopen({});
        scale = scan_color_scale(*source);
        reopen(part);
        note_if_dark(context, scale);
    }

    void reopen(const FilePart& part) {
        source.reset();
        context.file.rewind();
        context.report = {};
        context.part = part;
        source = open_source(context);
    }

    std::optional<PointCloud> next() {
        std::optional<Chunk> chunk = ended ? std::nullopt : source->next();
        ended = !chunk;
        if (!chunk && !begun) chunk = Chunk{empty_cloud(source->info().attributes)};
        begun = true;
        if (!chunk) return std::nullopt;
        if (!context.isWhole()) chunk->cloud.triangles = {};
        return finish_chunk(std::move(*chunk), source->info(), scale);
    }

    ReadContext context;
    std::unique_ptr<Source> source;
    ChannelScale scale = ChannelScale::AllZero;
    bool begun = false;  ///< Whether next() has returned a chunk.
    bool ended = false;  ///< Whether the source has no more chunks.
    std::exception_ptr failure;
};

PointReader::PointReader(const std::filesystem::path& path, const ReadOptions& options)
    : PointReader(path, options, FilePart()) {}

PointReader::PointReader(const std::filesystem::path& path, const ReadOptions& options,
                         const FilePart& part)
    : impl_(std::make_shared<Impl>(path, options, part)) {}

std::optional<PointCloud> PointReader::next() {
    Impl& self = Access::impl(*this, "PointReader");
    if (self.failure) std::rethrow_exception(self.failure);
    try {
        return self.next();
    } catch (...) {
        self.failure = std::current_exception();
        throw;
    }
}

bool PointReader::hasFaces() const {
    return Access::impl(*this, "PointReader").source->info().hasFaces;
}

bool PointReader::isYUp() const {
    return Access::impl(*this, "PointReader").source->info().isYUp;
}

Model PointReader::readModel(PointCloud* points) {
    Impl& self = Access::impl(*this, "PointReader");
    if (self.begun || self.failure || !self.context.isWhole()) {
        fail(ErrorCode::InvalidArgument, self.context.file.name(),
             ": readModel() needs a new PointReader for the whole file");
    }
    self.begun = self.ended = true;
    return read_whole_model(self.context, *self.source, points);
}

std::optional<double> PointReader::progress() const {
    const Impl& self = Access::impl(*this, "PointReader");
    const InputFile& file = self.context.file;
    if (!file.size()) return std::nullopt;
    const auto [begin, end] = self.context.part;
    if (self.ended || begin == end) return 1;
    const double fraction =
        static_cast<double>(file.position()) / static_cast<double>(*file.size());
    return std::clamp((fraction - begin) / (end - begin), 0.0, 1.0);
}

const ReadReport& PointReader::report() const {
    return Access::impl(*this, "PointReader").context.report;
}

}  // namespace stillpoint
