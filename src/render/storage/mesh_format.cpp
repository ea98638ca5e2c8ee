#include "render/storage/mesh_format.hpp"

#include <glm/common.hpp>
#include <glm/exponential.hpp>
#include <glm/vec2.hpp>

#include "common/srgb.hpp"
#include "render/camera/coordinates.hpp"

namespace stillpoint::detail {

std::uint32_t encode_color(Color color) {
    const glm::dvec3 linear(decode_srgb(color.r), decode_srgb(color.g), decode_srgb(color.b));
    const glm::uvec3 roots(1023.0 * glm::sqrt(linear) + 0.5);
    return roots.x | roots.y << 10U | roots.z << 20U;
}

std::uint32_t encode_normal(const glm::dvec3& normal) {
    if (normal == glm::dvec3(0)) return 0;
    const glm::dvec3 scaled = normal / max_magnitude(normal);
    glm::dvec2 square =
        glm::dvec2(scaled) / (std::abs(scaled.x) + std::abs(scaled.y) + std::abs(scaled.z));
    if (normal.z < 0) {  // The lower half of the octahedron folds out to the corners of the square.
        square = {std::copysign(1 - std::abs(square.y), square.x),
                  std::copysign(1 - std::abs(square.x), square.y)};
    }
    const glm::uvec2 code(2047.0 * square + 2048.5);
    return code.x | code.y << 12U;
}

}  // namespace stillpoint::detail
