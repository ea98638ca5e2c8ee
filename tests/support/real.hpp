#pragma once

#include <glm/vec3.hpp>
#include <mpfr.h>

namespace test {

/// A 512-bit MPFR number, for oracles. It shares no code with the library.
class Real {
public:
    Real(double value = 0) {  // NOLINT(google-explicit-constructor)
        mpfr_init2(value_, 512);
        mpfr_set_d(value_, value, MPFR_RNDN);
    }
    Real(const Real& other) : Real() { *this = other; }
    Real& operator=(const Real& other) {  // NOLINT(bugprone-unhandled-self-assignment)
        mpfr_set(value_, other.value_, MPFR_RNDN);
        return *this;
    }
    ~Real() { mpfr_clear(value_); }

    /// The result of an MPFR function, such as `Real::of(mpfr_sin, x)`.
    template <class Function, class... Reals>
    static Real of(Function function, const Reals&... arguments) {
        Real result;
        function(result.value_, arguments.value_..., MPFR_RNDN);
        return result;
    }

    [[nodiscard]] double toDouble() const { return mpfr_get_d(value_, MPFR_RNDN); }
    [[nodiscard]] float toFloat() const { return mpfr_get_flt(value_, MPFR_RNDN); }

    friend Real operator+(const Real& a, const Real& b) { return of(mpfr_add, a, b); }
    friend Real operator-(const Real& a, const Real& b) { return of(mpfr_sub, a, b); }
    friend Real operator*(const Real& a, const Real& b) { return of(mpfr_mul, a, b); }
    friend Real operator/(const Real& a, const Real& b) { return of(mpfr_div, a, b); }
    friend bool operator==(const Real& a, const Real& b) {
        return mpfr_equal_p(a.value_, b.value_) != 0;
    }
    friend bool operator<(const Real& a, const Real& b) {
        return mpfr_less_p(a.value_, b.value_) != 0;
    }

private:
    mpfr_t value_;
};

struct Real3 {
    Real x;
    Real y;
    Real z;

    static Real3 from(const glm::dvec3& v) { return {v.x, v.y, v.z}; }
    [[nodiscard]] glm::dvec3 toDouble() const { return {x.toDouble(), y.toDouble(), z.toDouble()}; }
};

inline Real3 operator+(const Real3& a, const Real3& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

inline Real3 operator-(const Real3& a, const Real3& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

inline Real3 operator*(const Real3& v, const Real& factor) {
    return {v.x * factor, v.y * factor, v.z * factor};
}

inline Real dot(const Real3& a, const Real3& b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

inline Real3 cross(const Real3& a, const Real3& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

inline Real3 normalize(const Real3& v) {
    return v * Real::of(mpfr_rec_sqrt, dot(v, v));
}

}  // namespace test
