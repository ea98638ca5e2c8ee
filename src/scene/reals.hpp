#pragma once

// The host's side of GLSL's `real`: which one a view needs, and how a number gets there.

#include <array>
#include <functional>
#include <string>
#include <vector>

#include <glm/vec3.hpp>

#include <stillpoint/gpu/device.hpp>
#include <stillpoint/render/precision.hpp>

namespace stillpoint::detail {

/// The size of a view's smallest pixel over that of its largest coordinate, as far as arithmetic of
/// some precision can tell.
using Fineness = std::function<double(Precision)>;

/// `wanted`, or for Auto the cheapest that has room to spare, or else the finest that there is.
/// Throws if the device lacks what is wanted.
Precision choose_real(const Device& device, Precision wanted, const Fineness& fineness);

/// Whether neighbouring pixels are several roundings apart.
bool resolves(Precision precision, double fineness);

/// For scene/real.glsl and tiles/tiles.glsl.
std::vector<std::string> macros_of(const Device& device, Precision precision);

/// Three reals, as sp_unpack() reads them.
using PackedReal3 = std::array<std::array<std::uint32_t, 2>, 3>;
PackedReal3 pack_reals(const glm::dvec3& v, Precision precision);

}  // namespace stillpoint::detail
