#include "apps/common/view_arguments.hpp"

#include <glm/geometric.hpp>

#include "apps/common/angles.hpp"
#include "apps/common/image_output.hpp"

namespace stillpoint::cli {
namespace {

constexpr double kDefaultFovDegrees = 45;

glm::dvec3 default_up(const glm::dvec3& forward) {
    return forward.x == 0 && forward.y == 0 ? glm::dvec3(0, 1, 0) : glm::dvec3(0, 0, 1);
}

double parse_fov(const std::string& text) {
    const double degrees = parse_number(text);
    if (degrees <= 0 || degrees >= 180) {
        throw UsageError("expected an angle between 0 and 180 degrees, not \"" + text + "\"");
    }
    return degrees;
}

}  // namespace

Option ViewArguments::outputOption() {
    return value_option("-o,--output", "FILE", "The picture: a .png or .ppm", output,
                        [](const std::string& text) { return parse_image_output(text); });
}

Option ViewArguments::sizeOption() {
    return value_option(
        "--size", "WxH",
        "In pixels; " + std::to_string(size.x) + "x" + std::to_string(size.y) + " by default", size,
        parse_size);
}

Option ViewArguments::deviceOption() {
    return value_option("--device", "NAME", "An index or part of a name from `stillpoint devices`",
                        device, std::identity());
}

std::vector<Option> ViewArguments::cameraOptions() {
    return {
        value_option("--eye", "X,Y,Z", "Where the camera stands", eye, parse_vector),
        value_option("--target", "X,Y,Z", "What it looks at", target, parse_vector),
        value_option("--up", "X,Y,Z", "By default z, or y when looking along z or framing glTF", up,
                     parse_vector),
        value_option("--fov", "DEGREES", "The vertical field of view", fovDegrees, parse_fov),
        value_option("--ortho", "HEIGHT", "A parallel view of this height", orthoHeight,
                     parse_number),
    };
}

void ViewArguments::validate(const std::vector<std::filesystem::path>& inputs) const {
    if (fovDegrees && orthoHeight) throw UsageError("give --fov or --ortho, not both");
    require_distinct(output, inputs);
}

FramingOptions ViewArguments::framingOptions(const Bounds& bounds) const {
    FramingOptions options{.aspect = 1.0 * size.x / size.y, .up = up};
    if (!isYUp || up || hasCamera()) return options;
    options.up = {0, 1, 0};
    // A three-quarter view of the front, which in glTF faces +z.
    if (bounds.size().z > 0) options.forward = {-0.45, -0.42, -0.79};
    return options;
}

Camera ViewArguments::camera(const Bounds& bounds) const {
    glm::dvec3 from = eye.value_or(glm::dvec3());
    glm::dvec3 to = target.value_or(bounds.center());
    glm::dvec3 above = up.value_or(default_up(to - from));
    std::optional<double> height = orthoHeight;
    double fov = radians(fovDegrees.value_or(kDefaultFovDegrees));

    if (!eye) {
        FramingOptions options = framingOptions(bounds);
        if (fovDegrees) options.fovYRadians = fov;
        const Camera framing = Camera::framing(bounds, options);
        if (!hasCamera()) return framing;
        from = to + (framing.eye() - framing.target());
        above = framing.up();
        fov = framing.fovYRadians();
        if (!height && framing.isOrthographic()) height = framing.viewHeight();
    }
    return height ? Camera::orthographic(from, to, above, *height)
                  : Camera::perspective(from, to, above, fov);
}

Camera ViewArguments::camera(const Camera& defaults) const {
    const glm::dvec3 from = eye.value_or(defaults.eye());
    const glm::dvec3 to = target.value_or(defaults.target());
    const glm::dvec3 above =
        up.value_or(glm::cross(to - from, defaults.up()) == glm::dvec3(0) ? default_up(to - from)
                                                                          : defaults.up());
    if (orthoHeight || (defaults.isOrthographic() && !fovDegrees))
        return Camera::orthographic(from, to, above, orthoHeight.value_or(defaults.viewHeight()));
    return Camera::perspective(from, to, above,
                               fovDegrees ? radians(*fovDegrees) : defaults.fovYRadians());
}

}  // namespace stillpoint::cli
