#include "apps/viewer/command_text.hpp"

#include <algorithm>
#include <cctype>

#include "apps/common/angles.hpp"
#include "apps/common/option_values.hpp"

namespace stillpoint::viewer {

using cli::format_number;

std::string vector_text(const glm::dvec3& v) {
    return format_number(v.x) + "," + format_number(v.y) + "," + format_number(v.z);
}

std::string file_argument(const std::string& name) {
    return name.starts_with('-') && name != "-" ? "./" + name : name;
}

std::string with_commas(std::uint64_t number) {
    std::string text = std::to_string(number);
    for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, 1, ',');
    return text;
}

std::string precision_name(Precision precision) {
    return std::string(cli::kPrecisionNames.at(static_cast<std::size_t>(precision)));
}

CommandLine image_arguments(const ViewState& state) {
    const glm::ivec2 size = state.viewports.size;
    CommandLine arguments{"--size", std::to_string(size.x) + "x" + std::to_string(size.y)};
    if (state.precision != Precision::Auto)
        append(arguments, {"--precision", precision_name(state.precision)});
    return arguments;
}

CommandLine camera_arguments(const Camera& camera) {
    const bool isOrthographic = camera.isOrthographic();
    return {
        "--eye",
        vector_text(camera.eye()),
        "--target",
        vector_text(camera.target()),
        "--up",
        vector_text(camera.up()),
        isOrthographic ? "--ortho" : "--fov",
        format_number(isOrthographic ? camera.viewHeight() : cli::degrees(camera.fovYRadians()))};
}

std::string quote_for_shell(const CommandLine& arguments) {
    const auto needsNoQuoting = [](unsigned char c) {
        return std::isalnum(c) != 0 ||
               std::string_view("+,-./:=_").find(static_cast<char>(c)) != std::string_view::npos;
    };
    std::string line;
    for (const std::string& argument : arguments) {
        if (!line.empty()) line += ' ';
        if (!argument.empty() && std::ranges::all_of(argument, needsNoQuoting)) {
            line += argument;
            continue;
        }
        line += '\'';
        for (const char c : argument) line += c == '\'' ? "'\\''" : std::string(1, c);
        line += '\'';
    }
    return line;
}

}  // namespace stillpoint::viewer
