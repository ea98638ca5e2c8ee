// Carries two dyes around a vortex, through a displacement map in an RGBA8 texture. Most of its
// steps are smaller than the 1.5 texels that 8 bits could tell apart.  advection OUT.png

#include <cstdio>
#include <numbers>

#include "advect_frag.hpp"
#include "filter.hpp"

namespace {

constexpr int kSize = 384;
constexpr std::size_t kSteps = 60;

glm::dvec2 dyes(glm::dvec2 p) {
    return {std::tanh(3 * std::sin(12 * p.x)), std::tanh(3 * std::sin(12 * p.y))};
}

/// From p to where its dye was one step ago. All steps together turn the centre half round.
glm::dvec2 vortex(glm::dvec2 p) {
    const double angle = -std::numbers::pi / kSteps * std::exp(-4.5 * (p.x * p.x + p.y * p.y));
    return glm::dvec2(p.x * std::cos(angle) - p.y * std::sin(angle),
                      p.x * std::sin(angle) + p.y * std::cos(angle)) -
           p;
}

stillpoint::Color shade(stillpoint::Virtual16Texel texel) {
    const glm::dvec2 amount = (stillpoint::v16_decode(texel) + 1.0) / 2.0;
    const glm::vec<3, std::uint8_t> rgb(glm::dvec3(18, 24, 48) +
                                        amount.x * glm::dvec3(215, 95, 10) +
                                        amount.y * glm::dvec3(15, 115, 150));
    return {rgb.r, rgb.g, rgb.b};
}

}  // namespace

int main(int argc, char** argv) try {
    const stillpoint::Device device;
    const Texels before = make_texels(kSize, dyes);
    const Texels after = iterate(device, stillpoint::Shader(shaders::advect_frag), {}, kSize,
                                 before, upload(device, kSize, make_texels(kSize, vortex)), kSteps);
    stillpoint::write_png(argc > 1 ? argv[1] : "advection.png",
                          side_by_side(kSize, {before, after}, shade));
} catch (const stillpoint::Error& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
