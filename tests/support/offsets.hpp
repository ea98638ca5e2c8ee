#pragma once

// For checking a C++ struct against its twin in a shader's reflection.

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include <stillpoint/gpu/shader.hpp>

namespace test {

using Offsets = std::vector<std::pair<std::string, std::size_t>>;

/// Of the members whose names go on from `prefix`.
inline Offsets offsets_of(const std::vector<stillpoint::ShaderMember>& members,
                          const std::string& prefix = "") {
    Offsets offsets;
    for (const stillpoint::ShaderMember& member : members) {
        if (member.name.starts_with(prefix) &&
            member.name.find('.', prefix.size()) == std::string::npos)
            offsets.emplace_back(member.name.substr(prefix.size()), member.offset);
    }
    return offsets;
}

#define FIELD(Struct, name) \
    { #name, offsetof(Struct, name) }

}  // namespace test
