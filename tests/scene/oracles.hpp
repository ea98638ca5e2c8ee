#pragma once

// Where a ray meets each of the deep shapes, in long doubles. Each gives infinity for a miss.

#include "marching.hpp"

namespace test {

/// By sphere tracing in spherical coordinates, to within `tolerance` pixels.
Long mandelbulb_entry(const Ray& ray, Long tolerance);

/// Exactly, by casting the ray through the cubes, or the tetrahedra, of this many levels.
Long menger_entry(const Ray& ray, int levels);
Long sierpinski_entry(const Ray& ray, int levels);

/// The land and sea of the scene "planet", by sphere tracing with all octaves down to a pixel.
Long planet_entry(const Ray& ray, Long tolerance);

}  // namespace test
