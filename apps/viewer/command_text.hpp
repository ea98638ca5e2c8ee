#pragma once

#include <string>
#include <vector>

#include <glm/vec3.hpp>

#include "apps/viewer/content.hpp"

namespace stillpoint::viewer {

/// The arguments of a command line, unquoted.
using CommandLine = std::vector<std::string>;

template <class Item>
void append(std::vector<Item>& all, const std::vector<Item>& more) {
    all.insert(all.end(), more.begin(), more.end());
}

/// Formats "x,y,z", with enough digits to round-trip exactly.
std::string vector_text(const glm::dvec3& v);
/// A file name as an argument, with "./" in front if it could be mistaken for an option.
std::string file_argument(const std::string& name);
/// Formats a count with thousands separators: "1,234,567".
std::string with_commas(std::uint64_t number);
std::string precision_name(Precision precision);

/// The --size and --precision arguments that reproduce the last (rightmost) viewport.
CommandLine image_arguments(const ViewState& state);
/// The arguments that reproduce `camera` exactly.
CommandLine camera_arguments(const Camera& camera);

/// Joins `arguments` into one line, quoted for a POSIX shell.
std::string quote_for_shell(const CommandLine& arguments);

}  // namespace stillpoint::viewer
