#include "io/merged_schema.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/sanitize_text.hpp"

namespace stillpoint::detail {

void MergedSchema::add(const ReadContext& context, const ChunkReader& reader) {
    const SourceInfo& info = reader.source().info();
    ++files_;
    filesWithColors_ += reader.hasColors() ? 1U : 0U;
    for (const std::string& name : info.attributes) {
        const auto index =
            static_cast<std::size_t>(std::ranges::find(attributes_, name) - attributes_.begin());
        if (index == attributes_.size()) attributes_.push_back(name);
        filesWithAttribute_.resize(attributes_.size());
        ++filesWithAttribute_[index];
    }

    const CoordinateSystem& system = info.coordinateSystem;
    if (system.empty()) return;
    if (filesWithSystem_++ == 0)
        std::tie(system_, fileOfSystem_) = std::tie(system, context.file.name());
    // Two programs seldom write the same system alike, so its name is enough.
    if (system == system_ || (!system.name().empty() && system.name() == system_.name())) return;
    fail(ErrorCode::InvalidArgument, context.file.name(), ": its coordinate system, ",
         quoted_excerpt(system.name()), ", is not that of ", fileOfSystem_, ", ",
         quoted_excerpt(system_.name()), "; convert them separately");
}

void MergedSchema::noteGaps(const SinkContext& output) const {
    std::vector<std::string> partial;
    for (std::size_t i = 0; i < attributes_.size(); ++i) {
        if (filesWithAttribute_[i] < files_) partial.push_back(attributes_[i]);
    }
    if (!partial.empty())
        output.addNote("only some inputs have ", listed(partial), "; the other points get NaN");
    if (filesWithColors_ % files_ != 0)
        output.addNote("only some inputs have colours; the other points are white");
    if (filesWithSystem_ % files_ != 0)
        output.addNote(
            "only some inputs state a coordinate system; the others are assumed to share it");
}

void MergedSchema::widen(PointCloud& chunk) const {
    const std::size_t count = chunk.positions.size();
    if (filesWithColors_ > 0) chunk.colors.resize(count, {255, 255, 255});
    std::vector<Attribute> own = std::exchange(chunk.attributes, {});
    for (const std::string& name : attributes_) {
        const auto found = std::ranges::find(own, name, &Attribute::name);
        chunk.attributes.push_back({name, found != own.end() ? std::move(found->values)
                                                             : std::vector(count, std::nan(""))});
    }
    chunk.coordinateSystem = system_;
}

}  // namespace stillpoint::detail
