#pragma once

// Detects and opens the text formats that are not tables. `start` is the start of the file.

#include "io/text_input.hpp"

namespace stillpoint::detail::lines {

/// The size of `start` that detection needs, which leaves room for a long comment at the top.
constexpr std::size_t kDetectionBytes = 1 << 16;

bool starts_like_ptx(std::string_view start);
std::unique_ptr<Source> open_ptx(ReadContext& context, TextInput input);

bool starts_like_colmap(std::string_view start);
std::unique_ptr<Source> open_colmap(ReadContext& context, TextInput input);

/// Takes the file's raw bytes, because open_obj() needs a file of which nothing has been consumed.
bool starts_like_obj(std::string_view start);
/// Reads the file twice, which for a pipe means copying it.
std::unique_ptr<Source> open_obj(ReadContext& context);

}  // namespace stillpoint::detail::lines
