#pragma once

namespace stillpoint {

/// How positions are stored and projected. docs/precision.md gives the limit of each.
enum class Precision {
    Auto,          ///< Every point in the right pixel, on any device. Also the fastest.
    Native,        ///< fp64 throughout. Needs Capabilities::nativeFp64.
    DoubleSingle,  ///< Positions and eye as hi + lo floats, subtracted before a float matrix.
    SplitEye,      ///< Float positions with a hi + lo eye: a steady camera for data that fits.
    Single,        ///< Floats throughout, as in an ordinary renderer. It shows the problem.
};

}  // namespace stillpoint
