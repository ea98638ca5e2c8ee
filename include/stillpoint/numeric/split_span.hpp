#pragma once

// split_double() over arrays, at close to the speed of memory.

#include <cstddef>
#include <span>
#include <string>

#include <stillpoint/error.hpp>
#include <stillpoint/numeric/vector.hpp>

#if defined(__GNUC__) && defined(__SSE2_MATH__)
#include <emmintrin.h>
#endif

namespace stillpoint {
namespace detail {

/// Splits four numbers, to the same bits as split_double().
inline void split_four(const double* values, float* hi, float* lo) {
#if defined(__GNUC__) && defined(__SSE2_MATH__)
    const __m128d first = _mm_loadu_pd(values);
    const __m128d second = _mm_loadu_pd(values + 2);
    const __m128 firstHi = hide(_mm_cvtpd_ps(first));
    const __m128 secondHi = hide(_mm_cvtpd_ps(second));
    const __m128 high = _mm_movelh_ps(firstHi, secondHi);
    const __m128 low = _mm_movelh_ps(_mm_cvtpd_ps(hide(first - hide(_mm_cvtps_pd(firstHi)))),
                                     _mm_cvtpd_ps(hide(second - hide(_mm_cvtps_pd(secondHi)))));
    const __m128i infinity = _mm_set1_epi32(kFloatInfinity);
    const __m128i notFinite = _mm_cmpeq_epi32(_mm_castps_si128(high) & infinity, infinity);
    _mm_storeu_ps(hi, high);
    _mm_storeu_ps(lo, _mm_andnot_ps(_mm_castsi128_ps(notFinite), low));
#else
    for (int i = 0; i < 4; ++i) split_double(values[i], &hi[i], &lo[i]);
#endif
}

inline void require_equal_lengths(std::size_t values, std::size_t hi, std::size_t lo) {
    if (hi != values || lo != values) {
        throw Error(ErrorCode::InvalidArgument,
                    "split_double: " + std::to_string(values) + " values need as many in hi and " +
                        "lo, which hold " + std::to_string(hi) + " and " + std::to_string(lo));
    }
}

inline void split_array(const double* values, float* hi, float* lo, std::size_t count) {
    std::size_t i = 0;
    for (; count - i >= 4; i += 4) split_four(values + i, hi + i, lo + i);
    for (; i < count; ++i) split_double(values[i], hi + i, lo + i);
}

template <glm::length_t N>
void split_vectors(std::span<const glm::vec<N, double>> values, std::span<glm::vec<N, float>> hi,
                   std::span<glm::vec<N, float>> lo) {
    require_equal_lengths(values.size(), hi.size(), lo.size());
    // Aligned glm types pad three components to four. The padding is split along with the rest.
    constexpr std::size_t kStride = sizeof(glm::vec<N, float>) / sizeof(float);
    static_assert(sizeof(glm::vec<N, double>) == kStride * sizeof(double));
    if (!values.empty()) split_array(&values[0].x, &hi[0].x, &lo[0].x, kStride * values.size());
}

}  // namespace detail

/// Splits values[i] into hi[i] and lo[i]. The three must be of one length and must not overlap.
inline void split_double(std::span<const double> values, std::span<float> hi, std::span<float> lo) {
    detail::require_equal_lengths(values.size(), hi.size(), lo.size());
    detail::split_array(values.data(), hi.data(), lo.data(), values.size());
}

/// The same for 2-vectors.
inline void split_double(std::span<const glm::dvec2> values, std::span<glm::vec2> hi,
                         std::span<glm::vec2> lo) {
    detail::split_vectors<2>(values, hi, lo);
}

/// The same for 3-vectors.
inline void split_double(std::span<const glm::dvec3> values, std::span<glm::vec3> hi,
                         std::span<glm::vec3> lo) {
    detail::split_vectors<3>(values, hi, lo);
}

/// The same for 4-vectors.
inline void split_double(std::span<const glm::dvec4> values, std::span<glm::vec4> hi,
                         std::span<glm::vec4> lo) {
    detail::split_vectors<4>(values, hi, lo);
}

}  // namespace stillpoint
