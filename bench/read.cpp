// Loading the study's CSV, x,y,z,r,g,b with 15 decimals, against numpy.loadtxt, and then ten times
// as much. Each load is a process of its own, with the file in the page cache.  bench_read [ROWS]

#include <cstdio>
#include <random>

#include <unistd.h>

#include <stillpoint/data/read_points.hpp>
#include <stillpoint/output_file.hpp>

#include "process.hpp"
#include "timing.hpp"

namespace {

using namespace stillpoint;

/// Copies of a block of random rows, in the temporary folder while this lives.
class StudyFile {
public:
    explicit StudyFile(std::size_t rows)
        : path((std::filesystem::temp_directory_path() /
                ("stillpoint-" + std::to_string(getpid()) + ".csv"))
                   .string()) {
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
    StudyFile(const StudyFile&) = delete;
    StudyFile& operator=(const StudyFile&) = delete;
    ~StudyFile() { std::remove(path.c_str()); }

    std::string path;
};

/// As a child process: prints the milliseconds and the rows.
void load(const std::string& way, const std::string& path) {
    std::size_t rows = 0;
    const double time = bench::milliseconds([&] {
        if (way == "whole") {
            rows = read_points(path).positions.size();
            return;
        }
        PointReader reader(path, {.colorMax = 1});
        while (const std::optional<PointCloud> chunk = reader.next())
            rows += chunk->positions.size();
    });
    std::printf("%f %zu\n", time, rows);
}

/// Prints and returns the median of three runs of a program that prints what load() does.
double measure(const char* name, const std::vector<std::string>& command, std::size_t rows) {
    std::vector<double> times;
    double megabytes = 0;
    while (times.size() < 3) {
        bench::Process process(command);
        const std::string line = process.readLine();
        const std::optional<double> peak = process.finish();
        if (!peak || std::stoul(line.substr(line.find(' '))) != rows)
            throw std::runtime_error(std::string(name) + " failed");
        times.push_back(std::stod(line));
        megabytes = std::max(megabytes, *peak);
    }
    std::ranges::sort(times);
    std::printf("%-14s %9zu %9.0f %11.0f %8.0f\n", name, rows, times[1],
                1e6 * times[1] / static_cast<double>(rows), megabytes);
    return times[1];
}

constexpr const char* kLoadtxt = R"(import sys, time, numpy
start = time.perf_counter()
rows = len(numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=1))
print(1000 * (time.perf_counter() - start), rows))";

}  // namespace

int main(int argc, char** argv) try {
    if (argc == 3) {
        load(argv[1], argv[2]);
        return 0;
    }
    const std::size_t usualRows = argc > 1 ? std::stoul(argv[1]) : 2'000'000;
    const std::optional<std::string> python = bench::python_with("numpy");
    std::puts("reader              rows        ms  ns per row  peak MB");
    for (const std::size_t rows : {usualRows, 10 * usualRows}) {
        const StudyFile file(rows);
        const double ours = measure("read_points", {argv[0], "whole", file.path}, rows);
        measure("PointReader", {argv[0], "chunks", file.path}, rows);
        if (!python || rows != usualRows) continue;
        const double theirs = measure("numpy.loadtxt", {*python, "-c", kLoadtxt, file.path}, rows);
        std::printf("read_points is %.1f times as fast as numpy.loadtxt\n", theirs / ours);
    }
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
