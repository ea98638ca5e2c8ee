// Removes noise by edge-preserving diffusion in an RGBA8 texture. From left to right: the input,
// the result in 8 bits, and in virtual 16 bits.  diffusion OUT.png
//
// Diffusion only moves brightness about, so the image's mass should stay. In 8 bits, a bright
// speck's loss is too thinly spread for its neighbours to gain it, and rounds away.

#include <cstdio>
#include <random>

#include "diffuse_frag.hpp"
#include "filter.hpp"

namespace {

constexpr int kSize = 384;
constexpr std::size_t kSteps = 160;

/// A ring and a disc on a ramp, under specks of light, in 8 bits.
Texels noisy_image() {
    std::mt19937 random(1);
    Texels texels = make_texels(kSize, [&](glm::dvec2 p) {
        const double radius = std::hypot(p.x, p.y);
        const double shape = radius < 0.3 || (radius > 0.55 && radius < 0.75) ? 1.1 : 0;
        const double speck = random() % 3 == 0 ? static_cast<double>(random() % 100) / 350 : 0;
        return glm::dvec2(-0.7 - 0.15 * p.y + shape + speck, 0);
    });
    for (stillpoint::Virtual16Texel& texel : texels) texel.a = 128;
    return texels;
}

double mass_of(const Texels& texels) {
    double mass = 0;
    for (const stillpoint::Virtual16Texel texel : texels)
        mass += stillpoint::v16_decode(texel).x + 1;
    return mass;
}

}  // namespace

int main(int argc, char** argv) try {
    const stillpoint::Device device;
    const stillpoint::Shader shader(shaders::diffuse_frag);
    const auto conductance = [](double step) { return 0.02 * std::exp(-std::pow(step / 0.4, 4)); };
    const stillpoint::Texture table = upload(device, 256, stillpoint::v16_table(conductance));

    std::vector<Texels> images{noisy_image()};
    for (const bool eightBits : {true, false}) {
        images.push_back(iterate(device, shader, {eightBits}, kSize, images[0], table, kSteps));
        std::printf("%-15s mass drifts by %+.4f%%\n", eightBits ? "8 bits:" : "virtual 16 bits:",
                    100 * (mass_of(images.back()) / mass_of(images[0]) - 1));
    }
    const auto gray = [](stillpoint::Virtual16Texel texel) {
        return stillpoint::Color{texel.r, texel.r, texel.r};
    };
    stillpoint::write_png(argc > 1 ? argv[1] : "diffusion.png", side_by_side(kSize, images, gray));
} catch (const stillpoint::Error& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
