#include "io/las/choose_grid.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <climits>

#include "common/parallel.hpp"
#include "common/text.hpp"

namespace stillpoint::detail::las {
namespace {

/// The most decimals for which a double holds the power of ten exactly.
constexpr int kMaxDecimals = 22;
constexpr std::array<double, kMaxDecimals + 1> kPowersOfTen = [] {
    std::array<double, kMaxDecimals + 1> powers{1};
    for (std::size_t i = 1; i < powers.size(); ++i) powers.at(i) = 10 * powers.at(i - 1);
    return powers;
}();

struct AxisGrid {
    double scale;
    double offset;

    [[nodiscard]] bool reaches(double x) const {
        return std::abs(grid_steps(x, scale, offset) + 0.5) < 0x1p31;
    }
    [[nodiscard]] bool holds(double x) const {
        return reaches(x) && grid_steps(x, scale, offset) * scale + offset == x;
    }
};

/// What the coordinates along one axis have in common.
class AxisDigits {
public:
    void add(double x) {
        least_ = std::min(least_, x);
        greatest_ = std::max(greatest_, x);
        while (decimals_ < kPowersOfTen.size() && !has_decimals(x, kPowersOfTen.at(decimals_)))
            ++decimals_;
        if (x != 0) lowestBit_ = std::min(lowestBit_, lowest_bit_of(x));
    }

    /// The grids that hold all digits, the most customary first. Only the last may be binary.
    [[nodiscard]] std::vector<AxisGrid> candidates() const {
        if (least_ > greatest_) return {{1, 0}};
        const double middle = 0.5 * least_ + 0.5 * greatest_;
        std::vector<AxisGrid> grids;
        if (decimals_ < kPowersOfTen.size()) {
            const double power = kPowersOfTen.at(decimals_);
            for (const double offset :
                 {0.0, round_to_even(middle), round_to_even(middle * power) / power})
                grids.push_back({1 / power, offset});
        }
        const double step = std::ldexp(1.0, std::min(lowestBit_, 900));
        grids.push_back({step, middle - std::fmod(middle, step)});
        std::erase_if(grids, [&](const AxisGrid& grid) {
            return !grid.reaches(least_) || !grid.reaches(greatest_);
        });
        return grids;
    }

    [[nodiscard]] double size() const { return greatest_ - least_; }

private:
    /// Whether `x` is a number of steps of 1 / `power`, but for its last bit. That bit depends on
    /// whether the number was parsed from text, or multiplied out by a LAS reader.
    static bool has_decimals(double x, double power) {
        const double steps = round_to_even(x * power);
        return std::abs(steps) < 0x1p53 && std::abs(steps / power - x) <= 0x1p-52 * std::abs(x);
    }

    /// The exponent of the lowest bit that is set.
    static int lowest_bit_of(double x) {
        const auto bits = std::bit_cast<std::uint64_t>(x);
        return std::max(static_cast<int>(bits >> 52U & 0x7FFU), 1) - 1075 +
               std::countr_zero(bits | 1ULL << 52U);
    }

    double least_ = HUGE_VAL;
    double greatest_ = -HUGE_VAL;
    std::size_t decimals_ = 0;  ///< Past the end of kPowersOfTen if no number of decimals will do.
    int lowestBit_ = INT_MAX;
};

/// The finest power of ten with which 32-bit integers span `size`.
std::string finest_scale(double size) {
    return concat("1e",
                  static_cast<int>(std::ceil(std::log10(std::clamp(size, 1e-290, 1e308) / 4e9))));
}

}  // namespace

bool is_on_grid(const PositionPass& positions, const PositionGrid& grid) {
    std::atomic<bool> isOn = true;
    positions([&](std::span<const glm::dvec3> some) {
        const Chunks pieces(some.size());
        parallel_for(pieces.count(), [&](std::size_t piece) {
            bool holds = true;
            for (const glm::dvec3& p : some.subspan(pieces.first(piece), pieces.size(piece))) {
                for (int axis = 0; axis < 3; ++axis)
                    holds &= AxisGrid{grid.scale[axis], grid.offset[axis]}.holds(p[axis]);
            }
            if (!holds) isOn = false;
        });
    });
    return isOn;
}

GridChoice choose_lossless_grid(const PositionPass& positions, std::string_view fileName) {
    std::array<AxisDigits, 3> digits;
    positions([&](std::span<const glm::dvec3> some) {
        for (const glm::dvec3& p : some) {
            for (std::size_t axis = 0; axis < 3; ++axis)
                digits[axis].add(p[static_cast<int>(axis)]);
        }
    });
    std::array<std::vector<AxisGrid>, 3> exact;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        exact[axis] = digits[axis].candidates();
        if (!exact[axis].empty()) continue;
        const double size = std::max({digits[0].size(), digits[1].size(), digits[2].size()});
        fail(ErrorCode::InvalidArgument, fileName, ": the ",
             std::string_view("xyz").substr(axis, 1),
             " coordinates have more digits than LAS's 32-bit integers hold; write PLY to keep "
             "them all, or allow rounding with --scale ",
             finest_scale(size), " or a coarser step");
    }
    positions([&](std::span<const glm::dvec3> some) {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            std::erase_if(exact[axis], [&](const AxisGrid& grid) {
                return !std::ranges::all_of(some, [&](const glm::dvec3& p) {
                    return grid.holds(p[static_cast<int>(axis)]);
                });
            });
        }
    });

    GridChoice choice;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const AxisGrid grid =
            exact[axis].empty() ? digits[axis].candidates().front() : exact[axis].front();
        choice.grid.scale[static_cast<int>(axis)] = grid.scale;
        choice.grid.offset[static_cast<int>(axis)] = grid.offset;
        choice.isBitExact = choice.isBitExact && !exact[axis].empty();
    }
    return choice;
}

PositionGrid grid_with_scale(const Bounds& bounds, double scale, std::string_view fileName) {
    PositionGrid grid{glm::dvec3(scale)};
    for (int axis = 0; axis < 3 && !bounds.empty(); ++axis) {
        const auto fits = [&](double offset) {
            return AxisGrid{scale, offset}.reaches(bounds.min[axis]) &&
                   AxisGrid{scale, offset}.reaches(bounds.max[axis]);
        };
        // Each offset is on the grid of multiples of the scale, and the roundest comes first.
        const double steps =
            round_to_even((0.5 * bounds.min[axis] + 0.5 * bounds.max[axis]) / scale);
        const std::array offsets{0.0, round_to_even(steps / 1e6) * (1e6 * scale), steps * scale};
        const auto offset = std::ranges::find_if(offsets, fits);
        if (offset == offsets.end()) {
            fail(ErrorCode::InvalidArgument, fileName, ": the points span ", bounds.size()[axis],
                 ", which is more than 2^32 steps of ", scale, "; choose --scale ",
                 finest_scale(bounds.size()[axis]), " or a coarser step");
        }
        grid.offset[axis] = *offset;
    }
    return grid;
}

}  // namespace stillpoint::detail::las
