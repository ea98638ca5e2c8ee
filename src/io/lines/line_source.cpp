#include "io/lines/line_source.hpp"

#include <utility>

#include "io/column_roles.hpp"
#include "io/sanitize_text.hpp"

namespace stillpoint::detail::lines {
namespace {

/// A chunk ends when it has this many points and triangles together.
constexpr std::size_t kChunkItems = 1 << 16;

}  // namespace

LineSource::LineSource(ReadContext& context, TextInput input, std::vector<std::string> attributes)
    : context_(context), input_(std::move(input)), cloud_(empty_cloud(attributes)) {
    info_.attributes = std::move(attributes);
    if (context.isWhole()) return;
    const auto [begin, end] = context.partRange(context.file.size().value_or(0));
    // Text that was converted to UTF-8 can be longer than its file.
    begin_ = context.part.begin < 1 ? begin : UINT64_MAX;
    end_ = context.part.end < 1 ? end : UINT64_MAX;
}

std::optional<Chunk> LineSource::next() {
    while (!hasEnded_ && nextOffset_ < end_ &&
           cloud_.positions.size() + cloud_.triangles.size() < kChunkItems) {
        hasEnded_ = !readLine();
        if (hasEnded_ && context_.part.end == 1) checkEnd();
    }
    if (cloud_.positions.empty() && cloud_.triangles.empty()) return std::nullopt;
    return takeChunk();
}

bool LineSource::readLine() {
    const std::optional<std::string_view> line = input_.nextLine();
    if (!line) return false;
    lineOffset_ = std::exchange(nextOffset_, nextOffset_ + line->size() + 1);
    parseLine(*line);
    return true;
}

bool LineSource::parseNumbers(std::span<const std::string_view> words, std::span<double> values) {
    for (std::size_t i = 0; i < words.size(); ++i) {
        const std::optional<double> value = parse_finite(words[i]);
        if (!value) {
            rejectRow(quoted_excerpt(words[i]), " is not a finite number; correct it");
            return false;
        }
        values[i] = *value;
    }
    return true;
}

bool LineSource::addPoint(const glm::dvec3& position, std::span<const double> channels,
                          std::initializer_list<double> attributes) {
    for (const double channel : channels) {
        if (is_valid_channel(channel)) continue;
        rejectRow(channel, " is not ", describe_valid_values(Role::Red), "; correct it");
        return false;
    }
    if (info_.hasColors && channels.empty()) {
        uncolored_.push_back(channels_.size());
        channels_.emplace_back(0);
    } else if (info_.hasColors) {
        channels_.emplace_back(channels[0], channels[1], channels[2]);
    }
    cloud_.positions.push_back(position);
    auto attribute = cloud_.attributes.begin();
    for (const double value : attributes) (attribute++)->values.push_back(value);
    return true;
}

Chunk LineSource::takeChunk() {
    Chunk chunk{std::exchange(cloud_, empty_cloud(info_.attributes))};
    chunk.setColors(to_colors(channels_, minScale_, context_.options.colorMax));
    for (const std::size_t index : uncolored_) chunk.cloud.colors[index] = {255, 255, 255};
    channels_.clear();
    uncolored_.clear();
    return chunk;
}

}  // namespace stillpoint::detail::lines
