#pragma once

// Finds a scale and an offset with which LAS's 32-bit integers hold a set of positions.

#include <functional>
#include <optional>
#include <span>

#include <stillpoint/data/bounds.hpp>
#include <stillpoint/data/coordinate_system.hpp>

#include "common/round.hpp"

namespace stillpoint::detail::las {

/// Calls its argument with all positions, some at a time.
using PositionPass = std::function<void(const std::function<void(std::span<const glm::dvec3>)>&)>;

/// The nearest integer on the grid, which may be beyond 32 bits.
inline double grid_steps(double coordinate, double scale, double offset) {
    return round_to_even((coordinate - offset) / scale);
}

/// Whether each position is exactly what a reader computes from some integers.
bool is_on_grid(const PositionPass& positions, const PositionGrid& grid);

struct GridChoice {
    PositionGrid grid;
    /// If false, the file holds each coordinate's decimal digits exactly, but a reader's product of
    /// integer and scale may be rounded differently from the given double.
    bool isBitExact = true;
};

/// A grid that loses nothing. Throws, with `fileName` in the message, if there is none.
GridChoice choose_lossless_grid(const PositionPass& positions, std::string_view fileName);

/// A grid of this scale around `bounds`. Throws if the box is too large for it.
PositionGrid grid_with_scale(const Bounds& bounds, double scale, std::string_view fileName);

}  // namespace stillpoint::detail::las
