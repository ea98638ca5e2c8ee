// Reading and writing files: text against numpy.loadtxt, and LAZ against laspy. Each is then
// repeated at ten times the size. docs/performance.md has the method.

#include <cmath>
#include <random>

#include <stillpoint/data/convert_points.hpp>
#include <stillpoint/output_file.hpp>

#include "../timing.hpp"
#include "runs.hpp"

namespace {

using namespace bench;
using namespace stillpoint;

constexpr const char* kUsage = R"(usage: bench_read [ROWS] [--only text|lidar] [--survey FILE]
  ROWS           of the text file; 2000000 by default
  --survey FILE  a LAZ file to measure, in place of five times ROWS synthetic points
)";

/// Copies of a block of random rows of x,y,z,r,g,b with 15 decimals, as in Sözen's study.
void write_study_file(const std::string& path, std::size_t rows) {
    std::mt19937_64 random(1);
    std::uniform_real_distribution<double> unit(0, 1);
    std::vector<std::string> block(100000);
    for (std::string& row : block) {
        for (int column = 0; column < 6; ++column) {
            std::array<char, 32> cell{};
            std::snprintf(cell.data(), cell.size(), "%.15f%c",
                          column < 3 ? 2 * unit(random) - 1 : unit(random),
                          column < 5 ? ',' : '\n');
            row += cell.data();
        }
    }
    OutputFile file(path);
    file.write(std::string_view("x,y,z,r,g,b\n"));
    for (std::size_t i = 0; i < rows; ++i) file.write(block[i % block.size()]);
    file.commit();
}

/// Noisy scan lines over hills, with colours, intensities and times.
void write_synthetic_survey(const std::string& path, std::size_t points) {
    std::mt19937_64 random(1);
    std::normal_distribution<double> noise(0, 1);
    PointWriter writer(path, {.scale = 0.01});
    constexpr std::size_t kLinePoints = 2000;
    for (std::size_t first = 0; first < points; first += kLinePoints) {
        PointCloud line{.attributes = {{"intensity"}, {"gps_time"}}};
        for (std::size_t i = first; i < std::min(first + kLinePoints, points); ++i) {
            const glm::dvec2 place = glm::dvec2(i - first, first) / glm::dvec2(2, 2 * kLinePoints);
            const double height = 20 * std::sin(place.x / 90) * std::sin(place.y / 70);
            line.positions.push_back(glm::dvec3(place + 5e5, height) +
                                     0.05 *
                                         glm::dvec3(noise(random), noise(random), noise(random)));
            const auto channel = [&](double mean) {
                return static_cast<std::uint8_t>(mean + height + 3 * noise(random));
            };
            line.colors.push_back({channel(110), channel(130), channel(80)});
            line.attributes[0].values.push_back(std::round(900 + 40 * noise(random)));
            line.attributes[1].values.push_back(3e8 + 1e-5 * static_cast<double>(i));
        }
        writer.write(line);
    }
    writer.commit();
}

std::size_t count_in_chunks(const std::string& path, double colorMax) {
    std::size_t points = 0;
    PointReader reader(path, {.colorMax = colorMax});
    while (const std::optional<PointCloud> chunk = reader.next()) points += chunk->positions.size();
    return points;
}

std::size_t stated_points(const std::string& path) {
    return PointReader(path, {}, FilePart{0, 0}).report().statedPoints.value();
}

/// What a child process does. It prints the milliseconds and the number of points.
void time_one(const std::string& way, const std::string& input, const std::string& output) {
    const PointCloud cloud =
        way == "write" ? read_points(input, {.attributes = {kAllAttributes}}) : PointCloud();
    std::size_t points =
        way == "write" || way == "convert" || way == "info" ? stated_points(input) : 0;
    const double time = milliseconds([&] {
        if (way == "whole") points = read_points(input).positions.size();
        if (way == "chunks") points = count_in_chunks(input, std::stod(output));
        if (way == "write") write_points(output, cloud);
        if (way == "convert") convert_points({input}, output);
        if (way == "info") {
            Process program({PROGRAM, "info", "--json", input});
            while (!program.readLine().empty()) {
            }
            if (!program.finish()) points = 0;
        }
    });
    std::printf("%f %zu\n", time, points);
}

constexpr const char* kLoadtxt = R"(import sys, time, numpy
start = time.perf_counter()
rows = len(numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=1))
print(1000 * (time.perf_counter() - start), rows))";

class Benchmark {
public:
    explicit Benchmark(std::string self) : self_(std::move(self)) {}

    void measureText(std::size_t usualRows) const {
        for (const std::size_t rows : {usualRows, 10 * usualRows}) {
            const ScratchFile file("study.csv");
            write_study_file(file.path, rows);
            std::vector runs{ours("CSV, read_points", "whole", file.path),
                             ours("CSV, PointReader", "chunks", file.path, "1")};
            if (hasPython_ && rows == usualRows)
                runs.push_back({"CSV, numpy.loadtxt", {PYTHON, "-c", kLoadtxt, file.path}});
            const std::vector<double> times = measure(runs, rows);
            if (times.size() > 2)
                std::printf("read_points is %.1f times as fast as numpy.loadtxt\n",
                            times[2] / times[0]);
        }
    }

    void measureLidar(const std::string& laz) const {
        const ScratchFile las("plain.las");
        const ScratchFile written("written.laz");
        const auto runsOn = [&](const std::string& compressed) {
            convert_points({compressed}, las.path);
            return std::vector{
                ours("LAZ, read_points", "whole", compressed),
                ours("LAZ, PointReader", "chunks", compressed, "65535"),
                ours("LAS to LAZ, convert_points", "convert", las.path, written.path),
                ours("LAS, stillpoint info", "info", las.path)};
        };
        std::vector<Run> runs = runsOn(laz);
        runs.push_back(ours("LAZ, write_points with all fields", "write", laz, written.path));
        if (hasPython_) {
            runs.push_back({"LAZ, laspy.read", {PYTHON, LASPY_SCRIPT, laz}});
            runs.push_back({"LAZ, laspy's write", {PYTHON, LASPY_SCRIPT, laz, written.path}});
        }
        const std::vector<double> times = measure(runs, stated_points(laz), 5);
        if (hasPython_) {
            std::printf(
                "Over laspy's time: read_points %.2f, convert_points %.2f, write_points %.2f\n",
                times[0] / times[5], times[2] / times[6], times[4] / times[6]);
        }
        const ScratchFile large("large.laz");
        convert_points(std::vector<std::filesystem::path>(10, laz), large.path);
        measure(runsOn(large.path), 10 * stated_points(laz));
    }

private:
    [[nodiscard]] Run ours(const char* name, const char* way, const std::string& input,
                           const std::string& output = "-") const {
        return {name, {self_, "--child", way, input, output}};
    }

    std::string self_;
    bool hasPython_ = std::filesystem::exists(PYTHON);
};

}  // namespace

int main(int argc, char** argv) try {
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (words.size() == 4 && words[0] == "--child") {
        time_one(words[1], words[2], words[3]);
        return 0;
    }
    std::size_t rows = 2'000'000;
    std::string only;
    std::string survey;
    for (std::size_t i = 0; i < words.size(); ++i) {
        if ((words[i] == "--only" || words[i] == "--survey") && i + 1 < words.size()) {
            (words[i] == "--only" ? only : survey) = words[i + 1];
            ++i;
        } else if (words[i].find_first_not_of("0123456789") == std::string::npos) {
            rows = std::stoul(words[i]);
        } else {
            std::fputs(kUsage, stderr);
            return 2;
        }
    }

    const Benchmark benchmark(argv[0]);
    std::puts("                                       points       ms  ns per point  peak MB");
    if (only != "lidar") benchmark.measureText(rows);
    if (only == "text") return 0;
    const ScratchFile synthetic("survey.laz");
    if (survey.empty()) write_synthetic_survey(synthetic.path, 5 * rows);
    benchmark.measureLidar(survey.empty() ? synthetic.path : survey);
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
