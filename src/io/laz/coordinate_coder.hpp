#pragma once

#include "io/laz/corrector.hpp"

namespace stillpoint::detail::laz {

/// Approximates the median of the last five values. A new value replaces the largest or the
/// smallest of the five, and not the oldest.
class RunningMedian {
public:
    [[nodiscard]] std::int32_t median() const { return sorted_[2]; }

    void add(std::int32_t value) {
        const std::int32_t* kept = sorted_.data() + (dropsSmallest_ ? 1 : 0);
        dropsSmallest_ = std::int64_t{value} >= std::int64_t{median()} + (dropsSmallest_ ? 1 : 0);
        const std::int32_t a = kept[0];
        const std::int32_t b = kept[1];
        const std::int32_t c = kept[2];
        const std::int32_t d = kept[3];
        sorted_ = {std::min(a, value), std::min(b, std::max(a, value)),
                   std::min(c, std::max(b, value)), std::min(d, std::max(c, value)),
                   std::max(d, value)};
    }

private:
    std::array<std::int32_t, 5> sorted_{};
    bool dropsSmallest_ = false;
};

/// The recent steps along x and y among one group of points.
struct StepMedians {
    RunningMedian x;
    RunningMedian y;
};

/// A stored x and y. They are unsigned so that differences wrap around.
using Xy = std::array<std::uint32_t, 2>;

inline Xy load_xy(const char* record) {
    return {load<std::uint32_t>(record), load<std::uint32_t>(record + 4)};
}

inline void store_xy(char* record, const Xy& xy) {
    store(store(record, xy[0]), xy[1]);
}

/// Codes the stored x, y and z. Each is modelled by how surprising the ones before it were.
template <class Coder>
class CoordinateCoder {
public:
    /// `isSingle` says whether the point is the only return of its pulse.
    Xy codeXy(Coder& coder, StepMedians& medians, bool isSingle, const Xy& previous,
              const Xy& wanted) {
        single_ = isSingle ? 1 : 0;
        const std::uint32_t x = codeStep(coder, x_, medians.x, wanted[0] - previous[0], single_);
        const std::uint32_t y = codeStep(coder, y_, medians.y, wanted[1] - previous[1],
                                         single_ + std::min(x_.lastClass() / 2 * 2, 20U));
        return {previous[0] + x, previous[1] + y};
    }

    /// Call after codeXy() for the same point.
    std::uint32_t codeZ(Coder& coder, std::uint32_t prediction, std::uint32_t wanted) {
        return z_.code(coder, prediction, wanted,
                       single_ + std::min((x_.lastClass() + y_.lastClass()) / 4 * 2, 18U));
    }

private:
    template <class StepCorrector>
    static std::uint32_t codeStep(Coder& coder, StepCorrector& corrector, RunningMedian& recent,
                                  std::uint32_t wanted, std::size_t context) {
        const std::uint32_t step =
            corrector.code(coder, static_cast<std::uint32_t>(recent.median()), wanted, context);
        recent.add(static_cast<std::int32_t>(step));
        return step;
    }

    Corrector<Coder, std::uint32_t, 2> x_;
    Corrector<Coder, std::uint32_t, 22> y_;
    Corrector<Coder, std::uint32_t, 20> z_;
    std::uint32_t single_ = 0;
};

}  // namespace stillpoint::detail::laz
