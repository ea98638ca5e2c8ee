#include <chrono>

#include <glm/geometric.hpp>

#include "gpu/context.hpp"
#include "render/frame_state.hpp"
#include "scene/scene_frame_state.hpp"

namespace stillpoint {

using namespace detail;

namespace {

/// Windows resets a GPU after two seconds.
constexpr double kLongestDispatchSeconds = 0.1;

class Stopwatch {
public:
    [[nodiscard]] double seconds() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    }

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

void submit_once(SceneFrameState& frame, double seconds) {
    if (!frame.portion)
        frame.portion = {frame.schedule.next(std::min(seconds, kLongestDispatchSeconds))};
    SceneFrameState::Portion& portion = *frame.portion;
    const Sample& sample = frame.samples.at(static_cast<std::size_t>(frame.schedule.samplesDone()));
    const Stopwatch watch;
    const bool isDone = frame.kernel->advance(*frame.canvas, sample, portion.tiles, portion.round);
    ++portion.round;
    portion.longestSeconds = std::max(portion.longestSeconds, watch.seconds());
    if (!isDone) return;
    frame.schedule.finish(portion.tiles, portion.longestSeconds);
    frame.portion.reset();
}

const Canvas& with_samples(SceneFrameState& frame, std::size_t samples) {
    while (frame.schedule.samplesDone() < static_cast<int>(samples)) submit_once(frame, HUGE_VAL);
    return *frame.canvas;
}

/// Whether both send every position to the same share of their width and height.
bool is_same_view(const Projection& a, const Projection& b) {
    if (a.origin != b.origin || a.lens.perspective != b.lens.perspective) return false;
    const glm::dvec3 ratio(glm::dvec2(a.lens.size) / glm::dvec2(b.lens.size), 1);
    for (const Projection::Row row : {Projection::kX, Projection::kY, Projection::kDepth}) {
        const glm::dvec4 first(rounded(a.linear.at(row)),
                               row == Projection::kDepth ? 0 : a.constant.at(row).hi);
        const glm::dvec4 second(rounded(b.linear.at(row)),
                                row == Projection::kDepth ? 0 : b.constant.at(row).hi);
        if (glm::length(first - second * ratio[static_cast<int>(row)]) > 1e-12 * glm::length(first))
            return false;
    }
    return true;
}

void add_to(Frame& frame, SceneFrameState& picture, bool withBackground) {
    const Canvas& canvas =
        with_samples(picture, picture.isProgressive ? 1 : picture.samples.size());
    Access::impl(frame, "Frame")
        .add([content = PictureBatch{canvas.colors, withBackground}](DrawList& list) {
            add_picture(list, content);
        });
}

template <class Texel>
std::vector<Texel> texels_of(const Texture& texture) {
    std::vector<Texel> texels(
        PixelRect{{0, 0}, {texture.options().width, texture.options().height}}.count());
    texture.read(std::as_writable_bytes(std::span(texels)));
    return texels;
}

}  // namespace

SceneFrame::SceneFrame(std::shared_ptr<SceneFrameState> state) : impl_(std::move(state)) {}

bool SceneFrame::refine(double seconds) {
    SceneFrameState& self = Access::impl(*this, "SceneFrame");
    if (!(seconds >= 0))
        fail(ErrorCode::InvalidArgument, "cannot refine for ", seconds, " seconds");
    const Stopwatch watch;
    while (progress() < 1) {
        submit_once(self, seconds - watch.seconds());
        if (watch.seconds() >= 0.9 * seconds) break;
    }
    return progress() < 1;
}

int SceneFrame::samples() const {
    return Access::impl(*this, "SceneFrame").schedule.samplesDone();
}

double SceneFrame::progress() const {
    return Access::impl(*this, "SceneFrame").schedule.progress();
}

glm::ivec2 SceneFrame::size() const {
    return Access::impl(*this, "SceneFrame").canvas->size();
}

Precision SceneFrame::precision() const {
    return Access::impl(*this, "SceneFrame").precision;
}

bool SceneFrame::isSharp() const {
    const SceneFrameState& self = Access::impl(*this, "SceneFrame");
    return resolves(self.precision, self.fineness(self.precision));
}

Image SceneFrame::readImage() {
    SceneFrameState& self = Access::impl(*this, "SceneFrame");
    const Camera any = Camera::framing({});
    Frame frame =
        make_frame(self.offscreen, any, Lens::of(any, self.size), Rasterizer::Hardware, {});
    add_to(frame, self, /*withBackground=*/true);
    return frame.readImage();
}

void SceneFrame::drawInto(Frame& frame, const SceneDrawOptions& options) {
    SceneFrameState& self = Access::impl(*this, "SceneFrame");
    const FrameState& target = Access::impl(frame, "Frame");
    require_same_device(self.canvas->device, target.offscreen->device, "SceneFrame");
    if (self.view && !is_same_view(*self.view, target.list.projection)) {
        fail(ErrorCode::InvalidArgument, "this Frame has another camera or shape than the ",
             "SceneFrame; begin the SceneFrame from the Frame");
    }
    add_to(frame, self, options.background);
}

std::vector<double> SceneFrame::readDepth() {
    const auto texels =
        texels_of<glm::vec4>(with_samples(Access::impl(*this, "SceneFrame"), 1).colors);
    std::vector<double> depths(texels.size());
    std::ranges::transform(texels, depths.begin(), [](const glm::vec4& texel) { return texel.w; });
    return depths;
}

std::vector<std::uint32_t> SceneFrame::readCounts() {
    return texels_of<std::uint32_t>(with_samples(Access::impl(*this, "SceneFrame"), 1).counts);
}

}  // namespace stillpoint
