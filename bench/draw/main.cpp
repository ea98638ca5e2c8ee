// The drawing benchmark. docs/performance.md has its method.

#include <functional>
#include <iostream>

#include "frames.hpp"
#include "hills.hpp"
#include "meshes.hpp"
#include "recording.hpp"
#include "referee.hpp"
#include "targets.hpp"
#include "vtk.hpp"

namespace {

using namespace bench;
using namespace stillpoint;

constexpr const char* kUsage = R"(usage: bench_draw [OPTION]...
  --quick          the sets under a million points, and the other measurements at a tenth
  --only WORDS     the sets whose names begin so, such as "menger 5000000"; or frames, recording,
                   meshes, exactness, unseen or budget. "frames WORDS", such as "frames round", is the
                   rows of frames whose names begin so. It may be given again.
  --survey FILE    a point file for frames to draw, in place of the synthetic hills
  --default-mode   of Stillpoint's modes, only the default
  --rounds N       turns of 200 ms, or one frame, for each renderer; 3 by default
  --no-vtk         leave out VTK, which otherwise runs if python3-vtk9 is installed
  --device NAME    an index or part of a name from `stillpoint devices`
  --out FOLDER     for results.json, results.md, results.svg and the pictures of frames and
                   meshes; bench-results by default
)";

struct Settings {
    bool isQuick = false;
    int rounds = 3;
    bool allModes = true;
    bool withVtk = true;
    std::vector<std::string> only;
    std::string device;
    std::filesystem::path survey;
    std::filesystem::path folder = "bench-results";

    [[nodiscard]] std::size_t scaled(std::size_t points) const {
        return isQuick ? points / 10 : points;
    }

    [[nodiscard]] bool wants(const std::string& name) const {
        return only.empty() || std::ranges::any_of(only, [&](const std::string& words) {
                   return (name + " ").starts_with(words + " ");
               });
    }
};

std::optional<Settings> parse_settings(const std::vector<std::string>& words) {
    Settings settings;
    for (auto word = words.begin(); word != words.end(); ++word) {
        const bool hasValue = word + 1 != words.end();
        if (*word == "--quick") {
            settings.isQuick = true;
        } else if (*word == "--default-mode") {
            settings.allModes = false;
        } else if (*word == "--no-vtk") {
            settings.withVtk = false;
        } else if (*word == "--only" && hasValue) {
            settings.only.push_back(*++word);
        } else if (*word == "--rounds" && hasValue) {
            settings.rounds = std::max(1, std::stoi(*++word));
        } else if (*word == "--device" && hasValue) {
            settings.device = *++word;
        } else if (*word == "--survey" && hasValue) {
            settings.survey = *++word;
        } else if (*word == "--out" && hasValue) {
            settings.folder = *++word;
        } else {
            return std::nullopt;
        }
    }
    return settings;
}

std::vector<ContenderPtr> contenders_for(const Device& device, const PointCloud& cloud,
                                         const Settings& settings) {
    std::vector<ContenderPtr> contenders{study_pipeline(device, cloud, false),
                                         study_pipeline(device, cloud, true),
                                         settings.withVtk ? vtk(device, cloud) : nullptr};
    std::erase(contenders, nullptr);
    const std::vector<ContenderPtr> ours =
        settings.allModes
            ? all_modes(device, cloud)
            : std::vector{library(device, {device, cloud, Precision::Auto}, kDefault)};
    contenders.insert(contenders.end(), ours.begin(), ours.end());
    return contenders;
}

/// Each contender's first frame is judged, and the later ones are timed.
std::vector<Row> measure_at_origin(const Device& device, const PointCloud& cloud,
                                   const Settings& settings) {
    const Camera camera = framing_camera(cloud);
    const Referee referee(cloud, camera);
    const std::vector<ContenderPtr> contenders = contenders_for(device, cloud, settings);
    std::vector<Row> rows;
    for (const ContenderPtr& contender : contenders) {
        Image picture;
        const double first = contender->frame(camera, &picture);
        rows.push_back({contender->name,
                        {},
                        contender->deviceTime(camera),
                        contender->uploadTime,
                        first,
                        contender->bytesPerPoint,
                        referee.wrongShare(picture)});
    }
    const std::vector<FrameTimes> times = race(contenders, camera, settings.rounds);
    for (std::size_t i = 0; i < rows.size(); ++i) rows[i].frame = times[i];
    return rows;
}

SetResult measure(const Device& device, const DataSet& set, const Settings& settings) {
    PointCloud cloud = make_cloud(set);
    SetResult result{set, measure_at_origin(device, cloud, settings)};

    for (glm::dvec3& position : cloud.positions) position += kEarthSite;
    const Camera camera = framing_camera(cloud);
    const Referee referee(cloud, camera);
    auto row = result.rows.begin();
    for (const ContenderPtr& contender : contenders_for(device, cloud, settings)) {
        Image picture;
        contender->frame(camera, &picture);
        (row++)->wrongAtEarthRadius = referee.wrongShare(picture);
    }
    return result;
}

/// Throws if an option --only "frames WORDS" names no case.
std::vector<FrameCase> wanted_frame_cases(const Settings& settings) {
    std::vector<FrameCase> cases = all_frame_cases();
    const auto selects = [](const std::string& words, const FrameCase& frameCase) {
        return words.starts_with("frames") && ("frames " + frameCase.name).starts_with(words);
    };
    for (const std::string& words : settings.only) {
        if (!words.starts_with("frames") ||
            std::ranges::any_of(cases, std::bind_front(selects, words)))
            continue;
        std::string message = "--only \"" + words + "\" matches none of these rows:";
        for (const FrameCase& frameCase : cases) message += "\n  frames " + frameCase.name;
        throw std::runtime_error(message);
    }
    std::erase_if(cases, [&](const FrameCase& frameCase) {
        return !settings.only.empty() &&
               std::ranges::none_of(settings.only, [&](const std::string& words) {
                   return selects(words, frameCase);
               });
    });
    return cases;
}

/// The survey's positions and colours; with --quick, those of every tenth point.
PointCloud read_survey(const Settings& settings) {
    const PointCloud all = read_points(settings.survey);
    if (all.positions.empty())
        throw std::runtime_error(settings.survey.string() + " has no points for --survey to draw");
    PointCloud kept;
    for (std::size_t i = 0; i < all.positions.size(); i += settings.isQuick ? 10 : 1) {
        kept.positions.push_back(all.positions[i]);
        if (!all.colors.empty()) kept.colors.push_back(all.colors[i]);
    }
    return kept;
}

FramesResult measure_wanted_frames(const Device& device, const Settings& settings) {
    const FramesOptions options{wanted_frame_cases(settings), settings.rounds, settings.withVtk,
                                settings.folder};
    if (options.cases.empty()) return {};
    if (settings.survey.empty())
        return measure_frames(device, "hills", make_hills(settings.scaled(5'000'000)), options);
    return measure_frames(device, settings.survey.filename().string(), read_survey(settings),
                          options);
}

void save(const std::filesystem::path& path, const std::string& text) {
    OutputFile file(path);
    file.write(text);
    file.commit();
}

void run(const Settings& settings) {
    const Device device({.select = settings.device});
    std::filesystem::create_directories(settings.folder);
    Results results{device.info(), settings.isQuick};
    std::string tables;
    const auto say = [&](const std::string& text) {
        std::cout << text << std::flush;
        tables += text;
    };
    say("Whole frames at 1920x1080 on " + describe(device.info()) + "\n\n");
    // "frames" runs first, so that a bad survey or row name is reported at once.
    results.frames = measure_wanted_frames(device, settings);
    say(as_table(results.frames));
    if (settings.wants("meshes")) {
        results.meshes = measure_meshes(device, settings.scaled(1'000'000),
                                        {{}, settings.rounds, settings.withVtk, settings.folder});
        say(as_table(results.meshes));
    }
    for (const DataSet& set : all_data_sets()) {
        if (!settings.wants(set.name()) || (settings.isQuick && set.points >= 1'000'000)) continue;
        say(as_table(results.sets.emplace_back(measure(device, set, settings))));
    }
    if (settings.wants("recording")) {
        results.recording = measure_recording(device, settings.scaled(100'000'000));
        say(as_table(results.recording));
    }

    results.verdicts = compare_rows(results);
    const auto judge = [&](const char* name, auto measurement, std::size_t points) {
        if (settings.wants(name))
            std::ranges::copy(measurement(device, settings.scaled(points)),
                              std::back_inserter(results.verdicts));
    };
    judge("meshes", cost_of_mesh_features, 1'000'000);
    judge("exactness", price_of_exactness, 10'000'000);
    judge("unseen", cost_of_the_unseen, 10'000'000);
    judge("budget", cost_of_a_budget, 100'000'000);
    say(as_table(results.verdicts));

    save(settings.folder / "results.json", as_json(results));
    save(settings.folder / "results.md", tables);
    save(settings.folder / "results.svg", as_plot(results));
    std::cout << "Wrote results.json, results.md and results.svg in " << settings.folder.string()
              << '\n';
}

}  // namespace

int main(int argc, char** argv) try {
    const std::optional<Settings> settings = parse_settings({argv + 1, argv + argc});
    if (!settings) {
        std::cerr << kUsage;
        return 2;
    }
    run(*settings);
} catch (const std::exception& error) {
    std::cerr << "bench_draw: " << error.what() << '\n';
    return 1;
}
