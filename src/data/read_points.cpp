#include <algorithm>
#include <exception>

#include <stillpoint/data/read_points.hpp>

#include "common/access.hpp"
#include "data/source.hpp"

namespace stillpoint {

using namespace detail;

namespace {

template <class T>
void append_all(std::vector<T>& all, const std::vector<T>& more, std::size_t expected) {
    if (!more.empty() && all.capacity() < expected)
        all.reserve(std::max(expected, 3 * all.capacity() / 2));
    all.insert(all.end(), more.begin(), more.end());
}

void append_chunk(Chunk& whole, Chunk& chunk, std::size_t expected) {
    rescale(whole.cloud.colors, whole.scale, chunk.scale);
    rescale(chunk.cloud.colors, chunk.scale, whole.scale);
    whole.scale = std::max(whole.scale, chunk.scale);

    append_all(whole.cloud.positions, chunk.cloud.positions, expected);
    append_all(whole.cloud.colors, chunk.cloud.colors, expected);
    append_all(whole.cloud.triangles, chunk.cloud.triangles, 0);
    for (std::size_t i = 0; i < whole.cloud.attributes.size(); ++i) {
        append_all(whole.cloud.attributes[i].values, chunk.cloud.attributes[i].values, expected);
    }
}

PointCloud finished(Chunk chunk, const Contents& contents, ChannelScale fileScale) {
    rescale(chunk.cloud.colors, chunk.scale, fileScale);
    if (contents.zerosMeanNone && fileScale == ChannelScale::AllZero) chunk.cloud.colors = {};
    return std::move(chunk.cloud);
}

void note_if_dim(Reading& reading, ChannelScale scale) {
    if (scale != ChannelScale::DimWords) return;
    reading.note(
        "its colours pass 255 but are all but black as 16 bits; --color-max names their scale");
}

/// Reads on until nothing can change the scale.
ChannelScale scale_of(Source& source) {
    ChannelScale scale = ChannelScale::AllZero;
    while (scale != ChannelScale::Words) {
        const std::optional<Chunk> chunk = source.next();
        if (!chunk) break;
        scale = std::max(scale, chunk->scale);
    }
    return scale;
}

}  // namespace

PointCloud read_points(const std::filesystem::path& path, const ReadOptions& options,
                       ReadReport* report) {
    Reading reading(path, options);
    const std::unique_ptr<Source> source = open_source(reading);
    Chunk whole{empty_cloud(source->contents().attributes)};
    while (std::optional<Chunk> chunk = source->next()) {
        append_chunk(whole, *chunk, source->contents().expectedPoints);
    }
    note_if_dim(reading, whole.scale);
    if (report != nullptr) *report = reading.report;
    const ChannelScale scale = whole.scale;
    return finished(std::move(whole), source->contents(), scale);
}

struct PointReader::Impl {
    Impl(const std::filesystem::path& path, const ReadOptions& options) : reading(path, options) {
        reading.file.prepareToRewind();
        source = open_source(reading);
        const Contents& contents = source->contents();
        const bool known = contents.scaleIsKnown || options.colorMax;
        if (!contents.hasColors || (known && !contents.zerosMeanNone)) {
            reading.file.cancelRewind();
            return;
        }
        scale = scale_of(*source);
        reading.file.rewind();
        reading.report = {};
        note_if_dim(reading, scale);
        source = open_source(reading);
    }

    std::optional<PointCloud> next() {
        std::optional<Chunk> chunk = ended ? std::nullopt : source->next();
        ended = !chunk;
        if (!chunk && !begun) chunk = Chunk{empty_cloud(source->contents().attributes)};
        begun = true;
        if (!chunk) return std::nullopt;
        return finished(std::move(*chunk), source->contents(), scale);
    }

    Reading reading;
    std::unique_ptr<Source> source;
    ChannelScale scale = ChannelScale::AllZero;
    bool begun = false;
    bool ended = false;
    std::exception_ptr failure;
};

PointReader::PointReader(const std::filesystem::path& path, const ReadOptions& options)
    : impl_(std::make_shared<Impl>(path, options)) {}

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

std::optional<double> PointReader::progress() const {
    const Impl& self = Access::impl(*this, "PointReader");
    const InputFile& file = self.reading.file;
    if (!file.size()) return std::nullopt;
    return self.ended ? 1
                      : static_cast<double>(file.position()) / static_cast<double>(*file.size());
}

const ReadReport& PointReader::report() const {
    return Access::impl(*this, "PointReader").reading.report;
}

}  // namespace stillpoint
