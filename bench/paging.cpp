// One PointBuffer of more than 4 GiB: every pixel of it, and picks all over, against arithmetic.
//   bench_paging [POINTS]

#include <cstdio>

#include <stillpoint/stillpoint.hpp>

#include "device_name.hpp"
#include "lattice.hpp"
#include "timing.hpp"

namespace {

using namespace stillpoint;
using bench::Lattice;

/// Of `count` pixels spread over the picture.
int wrong_picks(Frame& frame, const Lattice& lattice, int count) {
    int wrong = 0;
    for (std::uint64_t n = 0; n < static_cast<std::uint64_t>(count); ++n) {
        const std::uint64_t pixel = n * 1'281'553 % Lattice::kPixels;
        const glm::ivec2 place = Lattice::placeOf(pixel);
        const std::optional<Pick> pick = frame.pick(place.x, place.y);
        const std::uint64_t winner = lattice.winnerOf(pixel);
        wrong +=
            pick && pick->index == winner && pick->position == lattice.positionOf(winner) ? 0 : 1;
    }
    return wrong;
}

}  // namespace

int main(int argc, char** argv) try {
    constexpr int kPicks = 500;
    const Lattice lattice(argc > 1 ? static_cast<std::uint64_t>(std::stod(argv[1])) : 120'000'000);
    const Device device;
    PointBuffer points(device);
    const double uploading = [&] {
        const PointCloud cloud = lattice.points(0, lattice.count());
        return bench::milliseconds([&] { points.append(cloud.positions, cloud.colors); });
    }();
    std::printf("%zu points in %.2f GiB on %s\n", points.size(),
                static_cast<double>(points.deviceBytes()) / 0x1p30,
                bench::describe(device.info()).c_str());

    Renderer renderer(device, {Lattice::kWidth, Lattice::kHeight});
    Frame frame = renderer.beginFrame(Lattice::camera());
    frame.drawPoints(points);
    Image image;
    const double drawing =
        bench::median_milliseconds(3, [&](int /*run*/) { image = frame.readImage(); });
    const std::uint64_t pixels = lattice.wrongPixels(image.pixels());
    const int picks = wrong_picks(frame, lattice, kPicks);
    std::printf("upload %.0f ms, frame %.0f ms\n", uploading, drawing);
    std::printf("wrong: %ju of %ju pixels, %d of %d picks\n", std::uintmax_t{pixels},
                std::uintmax_t{Lattice::kPixels}, picks, kPicks);
    return pixels == 0 && picks == 0 ? 0 : 1;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
