// What it costs to change a large buffer, against the same change to an empty one.

#include <cstdio>
#include <random>

#include <stillpoint/stillpoint.hpp>

#include "device_name.hpp"
#include "timing.hpp"

int main() try {
    std::mt19937_64 random(1);
    std::uniform_real_distribution<double> uniform(-1, 1);
    std::vector<glm::dvec3> positions(10'000'000);
    for (glm::dvec3& p : positions) p = {uniform(random), uniform(random), uniform(random)};
    const auto packet = [&](int i) {
        return std::span(positions).subspan(10'000 * static_cast<std::size_t>(i), 10'000);
    };

    const stillpoint::Device device;
    stillpoint::PointBuffer small(device);
    stillpoint::PointBuffer large(device, positions);
    constexpr int kAppends = 200;
    double toSmall = 0;
    double toLarge = 0;
    for (int i = 0; i < kAppends; ++i) {
        toSmall += bench::milliseconds([&] { small.append(packet(i)); }) / kAppends;
        toLarge += bench::milliseconds([&] { large.append(packet(i)); }) / kAppends;
    }
    const double replacing = bench::median_milliseconds(
        21, [&](int i) { large.replace(123'456 * static_cast<std::size_t>(i), packet(i)); });

    std::printf("10,000 points at a time on %s\n", bench::describe(device.info()).c_str());
    std::printf("append from empty       %6.2f ms (mean of %d, merges included)\n", toSmall,
                kAppends);
    std::printf("append from 10 million  %6.2f ms, %.2f times that\n", toLarge, toLarge / toSmall);
    std::printf("replace in 10 million   %6.2f ms, %.2f times that\n", replacing,
                replacing / toSmall);
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
