#include "apps/viewer/points_content.hpp"
#include "apps/viewer/widgets.hpp"

namespace stillpoint::viewer {
namespace {

/// The names of the standard point classes of LAS 1.4, by class number.
constexpr std::array<const char*, 19> kClassNames{"never classified",
                                                  "unclassified",
                                                  "ground",
                                                  "low vegetation",
                                                  "medium vegetation",
                                                  "high vegetation",
                                                  "building",
                                                  "low noise",
                                                  "",
                                                  "water",
                                                  "rail",
                                                  "road",
                                                  "",
                                                  "guard wire",
                                                  "conductor wire",
                                                  "transmission tower",
                                                  "wire connector",
                                                  "bridge deck",
                                                  "high noise"};

ImU32 gui_color(Color color) {
    return IM_COL32(color.r, color.g, color.b, 255);
}

void show_class_legend(const std::bitset<256>& classes) {
    constexpr int kMaxListed = 20;
    int listed = 0;
    for (std::size_t number = 0; number < classes.size(); ++number) {
        if (!classes[number] || ++listed > kMaxListed) continue;
        const ImVec2 at = ImGui::GetCursorScreenPos();
        const Color color =
            map_color(ColorMap::LidarClasses, (static_cast<double>(number) + 0.5) / 256);
        ImGui::GetWindowDrawList()->AddRectFilled(at, {at.x + em(1), at.y + em(1)},
                                                  gui_color(color), em(0.2F));
        ImGui::Dummy({em(1), em(1)});
        ImGui::SameLine();
        ImGui::Text("%zu  %s", number, number < kClassNames.size() ? kClassNames[number] : "");
    }
    if (listed > kMaxListed) ImGui::TextDisabled("and %d more", listed - kMaxListed);
}

void show_color_bar(const ColorScale& scale) {
    constexpr int kBands = 64;
    const ImVec2 at = ImGui::GetCursorScreenPos();
    const float width = em(15);
    for (int band = 0; band < kBands; ++band) {
        const float left = at.x + width * static_cast<float>(band) / kBands;
        ImGui::GetWindowDrawList()->AddRectFilled(
            {left, at.y}, {left + width / kBands, at.y + em(0.8F)},
            gui_color(map_color(scale.map, (band + 0.5) / kBands)));
    }
    ImGui::Dummy({width, em(0.8F)});

    // Use enough digits to tell the two ends of the range apart, even at the radius of the Earth.
    const double low = scale.low.value();
    const double high = scale.high.value();
    const double excess =
        std::log10(std::max(std::abs(low), std::abs(high)) / std::abs(high - low));
    const int digits = excess < 12 ? 5 + static_cast<int>(std::max(excess, 0.0)) : 17;
    std::array<char, 32> end{};
    std::snprintf(end.data(), end.size(), "%.*g", digits, high);
    ImGui::Text("%.*g", digits, low);
    ImGui::SameLine();
    ImGui::SetCursorPosX(
        std::max(ImGui::GetCursorPosX(),
                 ImGui::GetStyle().WindowPadding.x + width - ImGui::CalcTextSize(end.data()).x));
    ImGui::TextUnformatted(end.data());
}

}  // namespace

std::string PointsContent::colorSource() const {
    return style_.color ? "one colour"
                        : style_.colorBy.value_or(colorScale() ? "height" : colorSources_.front());
}

void PointsContent::chooseColorSource(const std::string& name) {
    style_.color.reset();
    style_.colorRange.reset();
    if (style_.colorMap == ColorMap::LidarClasses || name == "classification")
        style_.colorMap.reset();
    colorBy(name);
}

void PointsContent::setPointSize(double pixels) {
    style_.worldSize.reset();
    style_.pointSize = std::clamp<double>(pixels, 1, maxPointSize_);
    invalidate();
}

void PointsContent::onKey(int key) {
    if (!stats_) return;
    if (key == 'M' && !loader_.models().empty()) {
        constexpr std::array kModes{cli::DrawMode::Points, cli::DrawMode::Faces,
                                    cli::DrawMode::Edges};
        chooseDrawMode(next_choice(kModes, style_.draw.value()));
    } else if (key == 'L' && showsOnlyModels()) {
        lightsFaces_ = !lightsFaces_;
        invalidate();
    } else if (key == 'C' && !showsOnlyModels()) {
        chooseColorSource(next_choice(colorSources_, colorSource()));
    } else if (key == 'L') {
        style_.shading = style_.shading == Shading::None ? Shading::EyeDome : Shading::None;
        invalidate();
    } else if (key == '=' || key == '-') {
        setPointSize(style_.pointSize.value_or(1) + (key == '=' ? 1 : -1));
    }
}

void PointsContent::showControls() {
    if (!stats_) return;
    if (!loader_.models().empty()) {
        std::string name(cli::kDrawModeNames.at(static_cast<std::size_t>(style_.draw.value())));
        if (combo_box("draw", cli::kDrawModeNames, name))
            chooseDrawMode(
                static_cast<cli::DrawMode>(cli::parse_choice(name, cli::kDrawModeNames)));
        if (!showsModels_ && style_.draw != cli::DrawMode::Points)
            ImGui::TextDisabled("Only points have other precisions");
    }
    if (!showsOnlyModels()) {
        showPointControls();
    } else if (ImGui::Checkbox("lighting", &lightsFaces_)) {
        invalidate();
    }
    ImGui::Checkbox("keep moving", &isPlaying);
}

void PointsContent::showPointControls() {
    if (std::string name = colorSource(); combo_box("colour", colorSources_, name))
        chooseColorSource(name);
    if (const std::optional<ColorScale> scale = colorScale()) {
        std::string map(cli::kColorMapNames.at(static_cast<std::size_t>(scale->map)));
        if (combo_box("map", cli::kColorMapNames, map)) {
            style_.colorMap = static_cast<ColorMap>(cli::parse_choice(map, cli::kColorMapNames));
            invalidate();
        }
    }
    if (int size = static_cast<int>(style_.pointSize.value_or(1));
        ImGui::SliderInt("point size", &size, 1, maxPointSize_))
        setPointSize(size);
    if (bool isLit = style_.shading == Shading::EyeDome;
        ImGui::Checkbox("eye-dome lighting", &isLit))
        onKey('L');
}

void PointsContent::showOverlays() {
    if (const auto activity = loader_.activity()) {
        const Overlay box("activity", {0.5F, 0.5F});
        ImGui::TextUnformatted(activity->first.c_str());
        if (activity->second >= 0)
            ImGui::ProgressBar(static_cast<float>(activity->second), {em(16), 0});
    }
    if (const std::optional<ColorScale> scale = colorScale()) {
        const Overlay box("legend", {1, 1});
        ImGui::TextDisabled("%s", colorSource().c_str());
        scale->map == ColorMap::LidarClasses ? show_class_legend(classes_) : show_color_bar(*scale);
    }
    if (isDemo() && stats_ && ImGui::GetIO().DisplaySize.x > em(70)) {
        const Overlay box("hint", {0.5F, 1});
        ImGui::TextUnformatted(
            "Drag, or press Space: floats shake.  Scroll into the middle, down to a micrometre.");
    }
}

}  // namespace stillpoint::viewer
