#pragma once

// Applies ReadOptions::attributes.

#include "io/source.hpp"

namespace stillpoint::detail {

/// The index of the attribute that `name` means: the one of that name, or else the first that
/// differs only in case.
std::optional<std::size_t> find_attribute(const std::vector<std::string>& available,
                                          const std::string& name);

/// The indices into SourceInfo::availableAttributes of those to read, in the order of the options.
std::vector<std::size_t> select_attributes(const ReadOptions& options, const SourceInfo& info);

/// Like open_source(), but the chunks of any format have only the selected attributes.
std::unique_ptr<Source> open_selecting_source(ReadContext& context);

}  // namespace stillpoint::detail
