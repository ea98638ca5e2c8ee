// The members of PointsContent for files that have faces.

#include <stillpoint/error.hpp>

#include "apps/viewer/command_text.hpp"
#include "apps/viewer/points_content.hpp"

namespace stillpoint::viewer {

void PointsContent::updateShowsModels(const ViewState& state) {
    const bool wanted = !loader_.models().empty() && style_.draw != cli::DrawMode::Points &&
                        state.precision == Precision::Auto && state.viewports.count == 1;
    if (wanted == showsModels_) return;
    showsModels_ = wanted;
    try {
        colorBy(style_.colorBy);
    } catch (const Error&) {
        colorBy(std::nullopt);  // The vertices of a mesh lack the attribute to colour by.
    }
}

void PointsContent::chooseDrawMode(cli::DrawMode mode) {
    style_.draw = mode;
    invalidate();
}

cli::PointStyleArguments PointsContent::drawnStyle(glm::ivec2 size) const {
    cli::PointStyleArguments style = style_;
    if (!showsModels_) {
        if (style.draw) style.draw = cli::DrawMode::Points;
        return style;
    }
    if (!style.hasSupersampling) {
        const int forPoints =
            capabilities_.maxPointSize / static_cast<int>(std::ceil(style.pointSize.value_or(1)));
        style.frame.supersampling =
            std::clamp(forPoints, 1,
                       std::min(2, cli::default_supersampling(size, capabilities_.maxImageSize)));
    }
    // With faces, "--shading none" also turns off their light. No --shading means only no EDL.
    if (showsOnlyModels() ? options_.style.shading != Shading::EyeDome || !lightsFaces_
                          : style.shading == Shading::None)
        style.shading = lightsFaces_ ? std::nullopt : std::optional(Shading::None);
    if (!showsOnlyModels()) return style;

    style.worldSize.reset();
    style.shape.reset();
    style.colorBy.reset();
    style.colorMap.reset();
    style.colorRange.reset();
    if (std::ranges::all_of(loader_.models(),
                            [](const auto& each) { return each.second.points == 0; }))
        style.pointSize.reset();
    return style;
}

std::optional<PickedPoint> PointsContent::pickSurface(Frame& frame, glm::ivec2 pixel,
                                                      int radius) const {
    if (!showsModels_) return std::nullopt;
    const std::optional<MeshPick> pick = frame.pickMesh(pixel.x, pixel.y, radius);
    if (!pick) return std::nullopt;
    PickedPoint picked{pick->worldPosition};
    for (const auto& [file, model] : loader_.models()) {
        const std::optional<std::size_t> part = model.buffer.partOf(*pick);
        if (!part) continue;
        picked.properties = {{"part", std::to_string(*part)},
                             {"primitive", std::to_string(pick->primitive)}};
        if (options_.inputs.size() > 1)
            picked.properties.emplace_back("file", options_.inputs.at(file));
    }
    return picked;
}

std::string PointsContent::modelSummary() const {
    std::uint64_t triangles = 0;
    std::uint64_t lines = 0;
    for (const auto& [file, model] : loader_.models()) {
        triangles += model.triangles;
        lines += model.lines;
    }
    return with_commas(triangles) + " triangles" +
           (lines == 0 ? "" : ", " + with_commas(lines) + " lines");
}

}  // namespace stillpoint::viewer
