#pragma once

// The adaptive probability models of LAZ's range coder.
//
// After Martin Isenburg, "LASzip: Lossless Compression of LiDAR Data", 2013.

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>

namespace stillpoint::detail::laz {

/// Estimates the probability that a bit is 0.
class BitModel {
public:
    static constexpr std::uint32_t kProbabilityBits = 13;

    [[nodiscard]] std::uint32_t probabilityOfZero() const { return probability_; }

    void count(bool bit) {
        zeros_ += bit ? 0 : 1;
        if (--untilRefresh_ == 0) refresh();
    }

private:
    void refresh() {
        total_ += interval_;
        if (total_ > 1U << kProbabilityBits) {
            total_ = (total_ + 1) / 2;
            zeros_ = (zeros_ + 1) / 2;
            if (zeros_ == total_) ++total_;
        }
        probability_ = zeros_ * (0x80000000U / total_) >> (31 - kProbabilityBits);
        untilRefresh_ = interval_ = std::min(5 * interval_ / 4, 64U);
    }

    std::uint32_t zeros_ = 1;
    std::uint32_t total_ = 2;  ///< At the last refresh.
    std::uint32_t probability_ = 1U << (kProbabilityBits - 1);
    std::uint32_t interval_ = 4;
    std::uint32_t untilRefresh_ = 4;
};

/// Symbol probabilities are fractions of 2 to this power.
constexpr std::uint32_t kThresholdBits = 15;

/// Estimates the probabilities of up to `kCapacity` symbols. Only a model that `kDecodes` can
/// find().
template <std::uint32_t kCapacity, bool kDecodes>
class SymbolModel {
public:
    explicit SymbolModel(std::uint32_t size = kCapacity)
        : size_(size), total_(size), interval_((size + 6) / 2), untilRefresh_(interval_) {
        std::fill_n(counts_.begin(), size, 1);
        computeThresholds();
    }

    /// The sum of the probabilities of all symbols below `symbol`, which may be one past the last.
    [[nodiscard]] std::uint32_t threshold(std::uint32_t symbol) const {
        return thresholds_[symbol];
    }
    [[nodiscard]] bool isLast(std::uint32_t symbol) const { return symbol + 1 == size_; }

    /// The last symbol whose threshold is at most `value`, which must be below 2^kThresholdBits.
    [[nodiscard]] std::uint32_t find(std::uint32_t value) const {
        std::uint32_t symbol = firstSymbols_[value >> kBucketShift];
        // The first step has no branch to mispredict, and is nearly always the last.
        symbol += thresholds_[symbol + 1] <= value ? 1 : 0;
        while (thresholds_[symbol + 1] <= value) ++symbol;
        return symbol;
    }

    void count(std::uint32_t symbol) {
        ++counts_[symbol];
        if (--untilRefresh_ == 0) [[unlikely]]
            refresh();
    }

private:
    static constexpr std::uint32_t kBucketShift = kCapacity > 64 ? 7 : 9;
    static constexpr std::uint32_t kBuckets = 1U << (kThresholdBits - kBucketShift);

    [[gnu::noinline]] void refresh() {
        total_ += interval_;
        if (total_ > 1U << kThresholdBits) {
            total_ = 0;
            for (std::uint32_t i = 0; i < size_; ++i) {
                counts_[i] = static_cast<std::uint16_t>((counts_[i] + 1) / 2);
                total_ += counts_[i];
            }
        }
        computeThresholds();
        untilRefresh_ = interval_ = std::min(5 * interval_ / 4, 8 * (size_ + 6));
    }

    void computeThresholds() {
        const std::uint32_t scale = 0x80000000U / total_;
        std::uint32_t below = 0;
        for (std::uint32_t i = 0; i < size_; ++i) {
            thresholds_[i] = static_cast<std::uint16_t>(below * scale >> (31 - kThresholdBits));
            below += counts_[i];
        }
        thresholds_[size_] = 1U << kThresholdBits;
        if constexpr (kDecodes) indexBuckets();
    }

    /// Marks the first bucket that starts at or after each threshold, and then fills the gaps.
    void indexBuckets() {
        firstSymbols_.fill(0);
        for (std::uint32_t i = 0; i < size_; ++i) {
            firstSymbols_[(thresholds_[i] + (1U << kBucketShift) - 1) >> kBucketShift] =
                static_cast<std::uint16_t>(i);
        }
        std::uint16_t symbol = 0;
        for (std::uint16_t& first : firstSymbols_) first = symbol = std::max(symbol, first);
    }

    std::uint32_t size_;
    std::uint32_t total_;  ///< The sum of the counts at the last refresh.
    std::uint32_t interval_;
    std::uint32_t untilRefresh_;
    std::array<std::uint16_t, kCapacity + 1> thresholds_{};
    std::array<std::uint16_t, kCapacity> counts_{};
    /// The values below 2^kThresholdBits fall into equal buckets. This is the symbol at the start
    /// of each.
    std::array<std::uint16_t, kDecodes ? kBuckets + 1 : 0> firstSymbols_{};
};

/// Models that are each created on first use, because a chunk uses few of them.
template <class Model, std::size_t kCount>
class ModelFamily {
public:
    /// `arguments` go to the constructor of a new model.
    template <class... Arguments>
    Model& get(std::size_t index, Arguments... arguments) {
        std::unique_ptr<Model>& model = models_[index];
        if (!model) [[unlikely]]
            model = create(arguments...);
        return *model;
    }

private:
    template <class... Arguments>
    [[gnu::noinline]] static std::unique_ptr<Model> create(Arguments... arguments) {
        return std::make_unique<Model>(arguments...);
    }

    std::array<std::unique_ptr<Model>, kCount> models_;
};

}  // namespace stillpoint::detail::laz
