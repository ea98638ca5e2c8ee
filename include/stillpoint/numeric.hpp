#pragma once

// All of the stillpoint::numeric target: header-only, and in need of glm but not of Vulkan.

#include <stillpoint/numeric/double_single.hpp>
#include <stillpoint/numeric/split_span.hpp>
#include <stillpoint/numeric/vector.hpp>
