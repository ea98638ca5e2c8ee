#pragma once

// All of the stillpoint::numeric target: header-only, and in need of glm but not of Vulkan.

#include <stillpoint/numeric/complex.hpp>
#include <stillpoint/numeric/decimal.hpp>
#include <stillpoint/numeric/double_single.hpp>
#include <stillpoint/numeric/elementary.hpp>
#include <stillpoint/numeric/error_free.hpp>
#include <stillpoint/numeric/half.hpp>
#include <stillpoint/numeric/integers.hpp>
#include <stillpoint/numeric/matrix.hpp>
#include <stillpoint/numeric/spacing.hpp>
#include <stillpoint/numeric/split_span.hpp>
#include <stillpoint/numeric/vector.hpp>
#include <stillpoint/numeric/virtual16.hpp>
