#pragma once

// Every function of the library, with its domain, its bound and its meaning in MPFR.

#include <functional>
#include <string>
#include <vector>

#include <stillpoint/numeric/error_free.hpp>

#include "support/random.hpp"
#include "support/real.hpp"

namespace test {

using Numbers = std::vector<stillpoint::DoubleSingle>;
using Reals = std::vector<Real>;

/// A true result, and the magnitude that errors in it are measured against.
struct Truth {
    Truth(const Real& exact) : value(exact), scale(exact) {}  // NOLINT(google-explicit-constructor)
    Truth(const Real& exact, const Real& magnitude) : value(exact), scale(magnitude) {}

    Real value;
    Real scale;
};
using Truths = std::vector<Truth>;

struct Function {
    std::string name;  ///< Its key in host/evaluate.cpp.
    std::string
        glsl;      ///< In terms of the helpers in evaluators.cpp. Empty if only the host has it.
    double bound;  ///< In u².
    std::function<Numbers(Random&)> arguments;
    std::function<Truths(const Reals&)> truth;
};

const std::vector<Function>& all_functions();
const Function& function_named(const std::string& name);

inline Real exactly(stillpoint::DoubleSingle x) {
    return Real(x.hi) + x.lo;
}

inline stillpoint::DoubleSingle nearest_to(const Real& x) {
    const float hi = x.toFloat();
    return {hi, std::isfinite(hi) ? (x - hi).toFloat() : 0};
}

}  // namespace test
