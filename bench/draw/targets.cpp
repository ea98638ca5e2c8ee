#include "targets.hpp"

namespace bench {

using namespace stillpoint;

namespace {

double lit_pixels(const Image& image) {
    return static_cast<double>(std::ssize(image.pixels()) -
                               std::ranges::count(image.pixels(), Color{}));
}

void compare_with(const char* baseline, const SetResult& result, bool hasAtomics,
                  std::vector<Verdict>& verdicts) {
    const Row* theirs = result.find(baseline);
    const Row& ours = *result.find(kDefault);
    if (theirs == nullptr) return;
    const bool isLarge = result.set.points >= 5'000'000;
    const std::string against = result.set.name() + ", against " + baseline;
    verdicts.push_back({"speed on " + against, theirs->frame.median / ours.frame.median,
                        isLarge ? (hasAtomics ? 25.0 : 2.0) : 1.0});
    if (theirs->contender == kVtk && result.set.points == 10'000'000) {
        verdicts.push_back({"time to the first image of " + against,
                            (ours.uploadTime + ours.firstFrameTime) /
                                (theirs->uploadTime + theirs->firstFrameTime),
                            0.5, true});
    }
}

}  // namespace

std::vector<Verdict> compare_rows(const Results& results) {
    const bool hasAtomics = results.device.capabilities.int64Atomics;
    std::vector<Verdict> verdicts;
    for (const SetResult& result : results.sets) {
        compare_with(
            hasAtomics && results.device.capabilities.nativeFp64 ? kStudyNative : kStudyEmulated,
            result, hasAtomics, verdicts);
        if (hasAtomics) compare_with(kVtk, result, hasAtomics, verdicts);
    }
    std::vector<FramesRow> rows = results.frames.rows;
    rows.insert(rows.end(), results.meshes.rows.begin(), results.meshes.rows.end());
    for (const FramesRow& row : rows) {
        const std::optional<double> ratio = row.ratio();
        if (!ratio) continue;
        verdicts.push_back({row.isHosted ? "time of " + row.name + " over offscreen"
                                         : "speed of " + row.name + ", against VTK",
                            *ratio, row.target, row.isHosted});
    }
    return verdicts;
}

std::vector<Verdict> price_of_exactness(const Device& device, std::size_t points) {
    std::vector<Verdict> verdicts;
    for (const DataSet& set : {DataSet{"uniform2d", points}, DataSet{"cube", points}}) {
        const PointCloud cloud = make_cloud(set);
        const Upload exact(device, cloud, Precision::Auto);
        const Upload floats(device, cloud, Precision::Single);
        for (const Rasterizer rasterizer :
             {best_rasterizer(device.capabilities()), Rasterizer::Hardware}) {
            const double ratio = ratio_in_race(
                {library(device, exact, "", rasterizer), library(device, floats, "", rasterizer)},
                framing_camera(cloud));
            verdicts.push_back(
                {"time of auto over single on " + set.name() + ", " + name_of(rasterizer), ratio,
                 1.15, true});
        }
    }
    return verdicts;
}

std::vector<Verdict> cost_of_the_unseen(const Device& device, std::size_t points) {
    const PointCloud all = make_cloud({"uniform2d", points});
    const glm::dvec3 middle(0.31, -0.27, 0);
    const double height = std::sqrt(0.04 * kHeight / kWidth);  // The square's area is 4.
    PointCloud seen;
    for (std::size_t i = 0; i < points; ++i) {
        const glm::dvec3 offset = glm::abs(all.positions[i] - middle);
        if (2 * offset.x > height * kWidth / kHeight || 2 * offset.y > height) continue;
        seen.positions.push_back(all.positions[i]);
        seen.colors.push_back(all.colors[i]);
    }
    const double ratio = ratio_in_race(
        {library(device, {device, all, Precision::Auto}, ""),
         library(device, {device, seen, Precision::Auto}, "")},
        Camera::orthographic(middle + glm::dvec3(0, 0, 1), middle, {0, 1, 0}, height));
    return {{"time of a view of 1% of " + std::to_string(points) + " over those alone", ratio, 1.3,
             true}};
}

std::vector<Verdict> cost_of_a_budget(const Device& device, std::size_t points) {
    std::vector<Verdict> verdicts;
    for (const char* kind : {"uniform2d", "cube"}) {
        const DataSet set{kind, points};
        const PointCloud few = make_cloud({kind, points / 50});
        const Camera camera = framing_camera(few);
        const Upload all(device, make_cloud(set), Precision::Auto);
        const std::vector pair{library(device, all, "", Rasterizer::Auto, points / 50),
                               library(device, {device, few, Precision::Auto}, "")};
        verdicts.push_back({"time of 2% of " + set.name() + " over a cloud of that size",
                            ratio_in_race(pair, camera), 1.5, true});

        std::array<Image, 3> pictures;
        pair[0]->frame(camera, &pictures[0]);
        pair[1]->frame(camera, &pictures[1]);
        library(device, all, "")->frame(camera, &pictures[2]);
        verdicts.push_back({"  pixels that it covers, over those of that cloud",
                            lit_pixels(pictures[0]) / lit_pixels(pictures[1]), 0.95});

        Renderer renderer(device, {kWidth, kHeight});
        Frame frame = renderer.beginFrame(camera, {.pointBudget = points / 50});
        frame.drawPoints(*all.points);
        while (frame.refine()) pictures[0] = frame.readImage();
        verdicts.push_back({"  refined, it is the exact image (1 for yes)",
                            pictures[0] == pictures[2] ? 1.0 : 0.0, 1});
    }
    return verdicts;
}

}  // namespace bench
