#pragma once

#include <optional>
#include <string>
#include <vector>

namespace stillpoint::detail::table {

/// Interprets the `words` of a comment that names x and y, above rows of `width` numeric columns
/// and `cellCount` cells. Returns the column names, or nullopt if the comment is only prose, as
/// "x and y" is. Prose that lists the coordinates, as "lat and lon" does, still gives
/// their order.
std::optional<std::vector<std::string>> names_in_comment(std::vector<std::string> words,
                                                         std::size_t width, std::size_t cellCount);

}  // namespace stillpoint::detail::table
