#pragma once

#include <string_view>
#include <vector>

namespace test {

struct Block {
    std::string_view place;
    std::string_view code;
};

/// From extract.cmake.
extern const std::vector<Block> kGlslBlocks;

}  // namespace test
