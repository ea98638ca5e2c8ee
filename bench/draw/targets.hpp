#pragma once

#include "results.hpp"

namespace bench {

/// The ratios that follow from the rows of the data sets, of "frames" and of "meshes".
std::vector<Verdict> compare_rows(const Results& results);

// Each of these makes its own measurements, on `points` points.

/// Auto against Single, on each rasterizer.
std::vector<Verdict> price_of_exactness(const stillpoint::Device& device, std::size_t points);
/// A view that holds 1% of them, against those alone.
std::vector<Verdict> cost_of_the_unseen(const stillpoint::Device& device, std::size_t points);
/// A budget of a fiftieth, against a cloud of that size, and then refined.
std::vector<Verdict> cost_of_a_budget(const stillpoint::Device& device, std::size_t points);

}  // namespace bench
