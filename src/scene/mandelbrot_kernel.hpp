#pragma once

#include <stillpoint/scene/mandelbrot.hpp>

#include "scene/workshop.hpp"

namespace stillpoint::detail {

/// Throws if a field is out of its range.
void require_usable(const Mandelbrot& view);

/// The Fineness of the view in a picture of this many rows.
double fineness_of(const Mandelbrot& view, int rows);

/// `shape` is the picture's width over its height, which a scaled canvas only comes near.
std::unique_ptr<TileKernel> make_mandelbrot(Workshop& workshop, const Mandelbrot& view,
                                            double shape, Precision precision);

}  // namespace stillpoint::detail
