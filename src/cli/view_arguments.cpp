#include "view_arguments.hpp"

#include <numbers>

namespace stillpoint::cli {
namespace {

constexpr double kDefaultFovDegrees = 45;

double radians(double degrees) {
    return degrees / 180 * std::numbers::pi;
}

std::filesystem::path parse_output(const std::string& text) {
    if (extension_of(text) != ".png" && extension_of(text) != ".ppm") {
        throw UsageError("expected a name that ends in .png or .ppm, not \"" + text + "\"");
    }
    return text;
}

double parse_fov(const std::string& text) {
    const double degrees = parse_number(text);
    if (degrees <= 0 || degrees >= 180) {
        throw UsageError("expected an angle between 0 and 180 degrees, not \"" + text + "\"");
    }
    return degrees;
}

}  // namespace

std::vector<Option> ViewArguments::options() {
    return {
        value_option("-o,--output", "FILE", "The picture: a .png or .ppm", output, parse_output),
        value_option("--size", "WxH", "In pixels; 1920x1080 by default", size, parse_size),
        value_option("--eye", "X,Y,Z", "Where the camera stands", eye, parse_vector),
        value_option("--target", "X,Y,Z", "What it looks at; the middle by default", target,
                     parse_vector),
        value_option("--up", "X,Y,Z", "By default z, or y when looking along z", up, parse_vector),
        value_option("--fov", "DEGREES", "The vertical field of view", fovDegrees, parse_fov),
        value_option("--ortho", "HEIGHT", "A parallel view of this height", orthoHeight,
                     parse_number),
        value_option("--device", "NAME", "An index or part of a name from `stillpoint devices`",
                     device, std::identity()),
    };
}

void ViewArguments::check(const std::vector<std::filesystem::path>& inputs) const {
    if (fovDegrees && orthoHeight) throw UsageError("give --fov or --ortho, not both");
    require_distinct(output, inputs);
}

Camera ViewArguments::camera(const Bounds& bounds) const {
    glm::dvec3 from = eye.value_or(glm::dvec3());
    glm::dvec3 to = target.value_or(bounds.center());
    const glm::dvec3 forward = to - from;
    glm::dvec3 above =
        up.value_or(forward.x == 0 && forward.y == 0 ? glm::dvec3(0, 1, 0) : glm::dvec3(0, 0, 1));
    std::optional<double> height = orthoHeight;
    double fov = radians(fovDegrees.value_or(kDefaultFovDegrees));

    if (!eye) {
        const Camera framing = Camera::framing(
            bounds, {.aspect = 1.0 * size.x / size.y,
                     .up = up,
                     .fovYRadians = fovDegrees ? std::optional(fov) : std::nullopt});
        if (!hasCamera()) return framing;
        from = to + (framing.eye() - framing.target());
        above = framing.up();
        fov = framing.fovYRadians();
        if (!height && framing.isOrthographic()) height = framing.viewHeight();
    }
    return height ? Camera::orthographic(from, to, above, *height)
                  : Camera::perspective(from, to, above, fov);
}

bool ViewArguments::writesPpm() const {
    return extension_of(output) == ".ppm";
}

void ViewArguments::write(const Image& image) const {
    (writesPpm() ? write_ppm : write_png)(output, image);
}

}  // namespace stillpoint::cli
