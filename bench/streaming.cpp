// `stillpoint render` under --memory-limit, on files far larger than that, and its picture against
// the one drawn from memory. Then the same on local ranks, if stillpoint-mpi is built.
//   bench_streaming [POINTS]
//
// The files go in TMPDIR, and take 27 bytes a point.

#include <cstdio>
#include <filesystem>
#include <fstream>

#include <unistd.h>

#include <stillpoint/stillpoint.hpp>

#include "device_name.hpp"
#include "lattice.hpp"
#include "process.hpp"
#include "timing.hpp"

namespace {

using namespace stillpoint;
using bench::Lattice;
using Words = std::vector<std::string>;
namespace fs = std::filesystem;

constexpr double kLimit = 512;

struct Way {
    bool isLimited = true;
    int ranks = 0;  ///< 0 for the plain program.

    [[nodiscard]] Words program() const {
        if (ranks == 0) return {PROGRAM};
        return {MPIEXEC, "-n", std::to_string(ranks), "--bind-to", "none", MPI_PROGRAM};
    }
};

struct Folder {
    Folder() { fs::create_directory(path); }
    ~Folder() { fs::remove_all(path); }
    fs::path path = fs::temp_directory_path() / ("stillpoint-bench-" + std::to_string(getpid()));
};

struct Result {
    double seconds = 0;
    double mebibytes = 0;
    std::vector<Color> picture{};
};

/// In small chunks, since a child's peak memory counts this process's too.
template <class Make>
void write_file(const fs::path& file, std::uint64_t count, Make make) {
    constexpr std::uint64_t kChunk = 1 << 19;
    PointWriter writer(file);
    for (std::uint64_t first = 0; first < count; first += kChunk)
        writer.write(make(first, std::min(first + kChunk, count)));
    writer.commit();
}

Result render(const fs::path& file, const Words& view, Way way) {
    const fs::path output = file.parent_path() / "out.ppm";
    Words words = way.program();
    words.insert(words.end(), {"render", file.string(), "-o", output.string(), "--memory-limit",
                               std::to_string(way.isLimited ? kLimit : 1e9)});
    words.insert(words.end(), view.begin(), view.end());
    std::optional<double> megabytes;
    const double time = bench::milliseconds([&] { megabytes = bench::Process(words).finish(); });
    if (!megabytes) throw std::runtime_error(words.front() + " failed on " + file.string());
    Result result{.seconds = time / 1000, .mebibytes = *megabytes * 1e6 / 0x1p20};
    std::ifstream ppm(output, std::ios::binary);
    ppm.seekg(-3 * static_cast<std::streamoff>(Lattice::kPixels), std::ios::end);
    for (std::array<char, 3> rgb{}; ppm.read(rgb.data(), 3);)
        result.picture.push_back({static_cast<std::uint8_t>(rgb[0]),
                                  static_cast<std::uint8_t>(rgb[1]),
                                  static_cast<std::uint8_t>(rgb[2])});
    return result;
}

Words lattice_view() {
    const auto text = [](const glm::dvec3& v) {
        return std::to_string(v.x) + "," + std::to_string(v.y) + "," + std::to_string(v.z);
    };
    const Camera camera = Lattice::camera();
    return {"--eye",    text(camera.eye()),
            "--target", text(camera.target()),
            "--ortho",  std::to_string(camera.viewHeight())};
}

void print_row(const char* what, std::uint64_t count, const Result& result, std::uint64_t wrong) {
    std::printf("%-28s %11ju %8.1f %12.0f %9.0f %13ju\n", what, std::uintmax_t{count},
                result.seconds, 1e9 * result.seconds / static_cast<double>(count), result.mebibytes,
                std::uintmax_t{wrong});
    std::fflush(stdout);
}

/// Whether all was right, and under the limit.
bool stream_lattice(const char* what, const fs::path& file, std::uint64_t count, Way way = {}) {
    const Lattice lattice(count);
    if (!exists(file))
        write_file(file, count, [&](auto first, auto end) { return lattice.points(first, end); });
    const Result result = render(file, lattice_view(), way);
    const std::uint64_t wrong = lattice.wrongPixels(result.picture);
    print_row(what, count, result, wrong);
    return wrong == 0 && (!way.isLimited || result.mebibytes < kLimit);
}

/// Random points have ties, and lie on the edges of pixels, where the promise allows either side.
void compare_on_a_sponge(const fs::path& file, std::uint64_t count) {
    write_file(file, count, [](auto first, auto end) {
        return generate_points(PointSet::Menger, end - first, {.seed = first});
    });
    const Words plain{"--shading", "none"};
    const Result held = render(file, plain, {.isLimited = false});
    const Result streamed = render(file, plain, {});
    std::uint64_t unlike = 0;
    for (std::size_t i = 0; i < Lattice::kPixels; ++i)
        unlike += held.picture.at(i) == streamed.picture.at(i) ? 0U : 1U;
    print_row("sponge, against held whole", count, streamed, unlike);
}

/// What a job costs whatever its size: starting, the merge, and the picture.
void time_one_point(const fs::path& file) {
    write_points(file, Lattice(Lattice::kPixels).points(0, 1));
    std::printf("One point takes");
    for (const int ranks : {1, 2})
        std::printf(" %.2f s on %d", render(file, lattice_view(), {.ranks = ranks}).seconds, ranks);
    std::printf(" ranks\n");
}

}  // namespace

int main(int argc, char** argv) try {
    const auto count = argc > 1 ? static_cast<std::uint64_t>(std::stod(argv[1])) : 100'000'000;
    const Folder folder;
    std::printf("At 1920x1080 on %s\n", bench::describe(list_devices().front()).c_str());
    std::printf("%-28s %11s %8s %12s %9s %13s\n", "", "points", "seconds", "ns a point", "peak MiB",
                "wrong pixels");
    const fs::path quarter = folder.path / "quarter.ply";
    const fs::path all = folder.path / "all.ply";
    bool isRight = stream_lattice("CSV, streamed", folder.path / "tenth.csv", count / 10);
    isRight &= stream_lattice("PLY, streamed", quarter, count / 4);
    isRight &= stream_lattice("PLY, streamed", all, count);
    isRight &= stream_lattice("PLY, held whole", all, count, {.isLimited = false});
    compare_on_a_sponge(folder.path / "sponge.ply", count / 10);
    if (fs::exists(MPI_PROGRAM)) {
        isRight &= stream_lattice("PLY, 2 local ranks", quarter, count / 4, {.ranks = 2});
        time_one_point(folder.path / "one.ply");
    }
    return isRight ? 0 : 1;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
