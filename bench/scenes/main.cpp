// The ray marcher against a plain one, and the cost of each of its parts.
//
//     bench_scenes [--quick] [race] [optimisations] [effects] [precisions] [sizes]

#include <cmath>
#include <cstdio>
#include <iostream>
#include <set>

#include <stillpoint/scene/scene_renderer.hpp>

#include "../device_name.hpp"
#include "../timing.hpp"
#include "plain_marcher.hpp"

namespace bench {
namespace {

using namespace stillpoint;

constexpr std::array kStudyTimes{5.0, 15.0, 25.0};
using Changes = std::vector<std::pair<std::string, std::string>>;
using Work = std::function<void()>;

/// The peak signal-to-noise ratio of the 8-bit channels, in decibels.
double psnr(const Image& image, const Image& reference) {
    double sum = 0;
    for (std::size_t i = 0; i < image.pixels().size(); ++i) {
        const Color a = image.pixels()[i];
        const Color b = reference.pixels()[i];
        sum += std::pow(a.r - b.r, 2) + std::pow(a.g - b.g, 2) + std::pow(a.b - b.b, 2);
    }
    return 10 * std::log10(255.0 * 255 * 3 * static_cast<double>(image.pixels().size()) / sum);
}

SceneSettings changed(SceneSettings settings, const Changes& changes) {
    for (const auto& [name, value] : changes) settings.set(name, value);
    return settings;
}

class Benchmark {
public:
    explicit Benchmark(bool isQuick) : rounds_(isQuick ? 2 : 4), isQuick_(isQuick) {
        std::printf("%s. Times include reading the picture back.\n",
                    bench::describe(device_.info()).c_str());
    }

    void race() {
        const PlainMarcher plain(device_, kFull, 1);
        const PlainMarcher fine(device_, kFull, 2);
        std::puts(
            "\nBaarda's views at 1920x1080   plain ms   ours ms   speed-up   plain dB   ours dB");
        for (const double time : kStudyTimes) {
            const Camera camera = study_.camera(time);
            std::array<Image, 2> images;
            const std::vector<double> ms = timed({[&] { images[0] = plain.draw(camera, time); },
                                                  [&] { images[1] = drawStudy(time, kFull, {}); }});
            std::printf("  at %2.0f s %28.0f %9.0f %10.2f", time, ms[0], ms[1], ms[0] / ms[1]);
            if (!isQuick_) {
                const Image reference = fine.draw(camera, time);
                std::printf(" %10.2f %9.2f", psnr(images[0], reference),
                            psnr(images[1], reference));
            }
            std::puts("");
        }
    }

    void optimisations() {
        std::puts("\nThe three views without each optimisation, over the time with all");
        std::vector<Row> rows;
        for (const auto& [name, changes] : std::initializer_list<std::pair<const char*, Changes>>{
                 {"all", {}},
                 {"no cones", {{"cones", "off"}}},
                 {"no relaxation", {{"relaxation", "1"}}},
                 {"no bounds", {{"clip-to-bounds", "off"}}},
                 {"none of the three",
                  {{"cones", "off"}, {"relaxation", "1"}, {"clip-to-bounds", "off"}}}}) {
            rows.push_back({name, [this, own = changes] {
                                for (const double time : kStudyTimes) drawStudy(time, kFull, own);
                            }});
        }
        compare(rows);
    }

    void effects() {
        std::puts("\nThe scene \"primitives\" with one effect, over the time with Lambert alone");
        const Scene scene = Scene::builtIn("primitives");
        SceneSettings bare = changed(scene.settings(), {{"samples", "1"}, {"fog", "0"}});
        for (const char* name : {"specular", "shadows", "occlusion", "reflections", "transparency",
                                 "subsurface", "gradient"})
            bare.set(name, "off");
        std::vector<Row> rows;
        for (const auto& [name, value] : Changes{{"diffuse", "lambert"},
                                                 {"diffuse", "oren-nayar"},
                                                 {"specular", "on"},
                                                 {"shadows", "hard"},
                                                 {"shadows", "soft"},
                                                 {"occlusion", "on"},
                                                 {"glow", "on"},
                                                 {"reflections", "on"},
                                                 {"transparency", "on"},
                                                 {"subsurface", "on"},
                                                 {"gradient", "on"},
                                                 {"depth-of-field", "on"},
                                                 {"samples", "5"},
                                                 {"view", "normals"},
                                                 {"view", "steps"}}) {
            rows.push_back(
                {std::string(name).append("=").append(value),
                 drawing(scene, 0, kHalf, {.settings = changed(bare, {{name, value}})})});
        }
        compare(rows);
    }

    void precisions() {
        for (const char* name : {"mandelbulb", "menger", "sierpinski", "planet"}) {
            const Scene scene = Scene::builtIn(name);
            std::printf("\n\"%s\" at the start of its dive, and at the end\n", name);
            std::vector<Row> rows;
            for (const double time : {0.0, scene.duration()}) {
                for (const auto& [label, precision] : offered()) {
                    if (time > 0 && precision == Precision::Single) continue;
                    rows.push_back(
                        {(time > 0 ? "end, " : "start, ") + label,
                         drawing(scene, time, kHalf / 2,
                                 {.precision = precision,
                                  .settings = changed(scene.settings(), {{"samples", "1"}})})});
                }
            }
            compare(rows);
        }
        std::puts("\nThe Mandelbrot set, 0.01 high, at 1000 iterations");
        std::vector<Row> rows;
        for (const auto& [label, precision] : offered()) {
            rows.push_back({label, [this, own = precision] {
                                static_cast<void>(renderer_
                                                      .beginFrame({{-0.743645, 0.1318259}, 0.01},
                                                                  kHalf, {.precision = own})
                                                      .readImage());
                            }});
        }
        compare(rows);
    }

    void sizes() {
        std::puts("\nThe view at 15 s in other sizes, over the time at 1920x1080");
        std::vector<Row> rows;
        for (const int height : {1080, 270, 540, 2160}) {
            const glm::ivec2 size(height * 16 / 9, height);
            rows.push_back({std::to_string(size.x) + "x" + std::to_string(size.y),
                            [this, size] { drawStudy(15, size, {}); }});
        }
        compare(rows);
    }

private:
    static constexpr glm::ivec2 kFull{1920, 1080};
    static constexpr glm::ivec2 kHalf{960, 540};

    struct Row {
        std::string name;
        Work work;
    };

    [[nodiscard]] std::vector<std::pair<std::string, Precision>> offered() const {
        std::vector<std::pair<std::string, Precision>> all{
            {"single", Precision::Single}, {"double-single", Precision::DoubleSingle}};
        if (device_.capabilities().nativeFp64) all.emplace_back("native", Precision::Native);
        return all;
    }

    Work drawing(const Scene& scene, double time, glm::ivec2 size, const SceneOptions& options) {
        return [=, this] {
            static_cast<void>(
                renderer_.beginFrame(scene, scene.camera(time), size, options).readImage());
        };
    }

    Image drawStudy(double time, glm::ivec2 size, const Changes& changes) {
        const Camera camera = study_.camera(time);
        SceneSettings settings = changed(study_.settings(), changes);
        settings.tolerance = 0.00075 * size.y / (2 * std::tan(camera.fovYRadians() / 2));
        return renderer_.beginFrame(study_, camera, size, {.time = time, .settings = settings})
            .readImage();
    }

    /// The least time of each. They take turns, so that a slow spell of the machine hits all alike.
    [[nodiscard]] std::vector<double> timed(const std::vector<Work>& works) const {
        std::vector<double> least(works.size(), HUGE_VAL);
        for (int round = 0; round < rounds_; ++round) {
            for (std::size_t i = 0; i < works.size(); ++i)
                least[i] = std::min(least[i], milliseconds(works[i]));
        }
        return least;
    }

    void compare(const std::vector<Row>& rows) const {
        std::vector<Work> works(rows.size());
        std::ranges::transform(rows, works.begin(), &Row::work);
        const std::vector<double> ms = timed(works);
        for (std::size_t i = 0; i < rows.size(); ++i)
            std::printf("  %-24s %7.0f ms %7.2f\n", rows[i].name.c_str(), ms[i], ms[i] / ms[0]);
    }

    int rounds_;
    bool isQuick_;
    Device device_;
    SceneRenderer renderer_{device_};
    Scene study_ = Scene::load(SCENES_DIR "/study_scene.glsl");
};

}  // namespace
}  // namespace bench

int main(int argc, char** argv) try {
    using bench::Benchmark;
    const std::vector<std::pair<std::string, void (Benchmark::*)()>> parts{
        {"race", &Benchmark::race},
        {"optimisations", &Benchmark::optimisations},
        {"effects", &Benchmark::effects},
        {"precisions", &Benchmark::precisions},
        {"sizes", &Benchmark::sizes}};
    std::set<std::string> wanted(argv + 1, argv + argc);
    const bool isQuick = wanted.erase("--quick") > 0;
    for (const std::string& name : wanted) {
        if (std::ranges::any_of(parts, [&](const auto& part) { return part.first == name; }))
            continue;
        std::cerr << "usage: bench_scenes [--quick] [race] [optimisations] [effects] [precisions] "
                     "[sizes]\n";
        return 2;
    }
    Benchmark benchmark(isQuick);
    for (const auto& [name, run] : parts) {
        if (wanted.empty() || wanted.contains(name)) (benchmark.*run)();
    }
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
