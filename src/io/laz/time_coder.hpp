#pragma once

#include <cmath>

#include "io/laz/corrector.hpp"

namespace stillpoint::detail::laz {

/// Codes GPS times, as the integers that have their bits. It follows up to four interleaved
/// sequences of times, and predicts each time as a multiple of its sequence's usual step.
/// `kCodesUnchanged` is false for the point formats that signal an unchanged time elsewhere.
template <class Coder, bool kCodesUnchanged>
class TimeCoder {
public:
    explicit TimeCoder(std::uint64_t first) { sequences_[0].last = first; }

    std::uint64_t code(Coder& coder, std::uint64_t wanted) {
        for (std::size_t switches = 0; switches < sequences_.size(); ++switches) {
            const std::uint32_t action = codeAction(coder, Coder::kDecodes ? 0 : actionFor(wanted));
            if (action > kNewSequence) {
                current_ = (current_ + action - kNewSequence) % sequences_.size();
                continue;
            }
            if (action == kNewSequence) startSequence(coder, wanted);
            if (action < kMultiples) advance(coder, action, wanted);
            return sequences_[current_].last;
        }
        throw DamagedData("a GPS time keeps switching between its sequences");
    }

private:
    // The actions. Those below kMultiples advance the current sequence, and the three after
    // kNewSequence switch to another.
    static constexpr std::uint32_t kMaxMultiplier = 500;
    static constexpr std::uint32_t kMultiples =
        kMaxMultiplier + 11;  ///< The last ten are negative.
    static constexpr std::uint32_t kUnchanged = kMultiples;
    static constexpr std::uint32_t kNewSequence = kMultiples + (kCodesUnchanged ? 1 : 0);
    /// A sequence without a step has no multiples, and so a smaller model. This is its symbol for
    /// the first step, which comes after any for "unchanged", and before the other actions.
    static constexpr std::uint32_t kFirstStep = kCodesUnchanged ? 1 : 0;

    struct Sequence {
        std::uint64_t last = 0;
        std::uint32_t step = 0;
        std::uint32_t outliers = 0;

        [[nodiscard]] bool isNear(std::uint64_t time) const {
            return time - last + 0x80000000U <= UINT32_MAX;
        }
    };

    [[nodiscard]] std::uint32_t actionFor(std::uint64_t time) const {
        const Sequence& sequence = sequences_[current_];
        if (kCodesUnchanged && time == sequence.last) return kUnchanged;
        if (sequence.isNear(time)) return sequence.step == 0 ? 0 : nearest_multiple(time, sequence);
        for (std::uint32_t i = 1; i < sequences_.size(); ++i) {
            if (sequences_[(current_ + i) % sequences_.size()].isNear(time))
                return kNewSequence + i;
        }
        return kNewSequence;
    }

    static std::uint32_t nearest_multiple(std::uint64_t time, const Sequence& sequence) {
        const auto toFloat = [](std::uint64_t bits) {
            return static_cast<float>(static_cast<std::int32_t>(bits));
        };
        const float ratio = std::clamp<float>(
            toFloat(time - sequence.last) / toFloat(sequence.step), -10, kMaxMultiplier);
        const auto magnitude = (static_cast<std::uint32_t>(2 * std::abs(ratio)) + 1) / 2;
        return ratio < 0 && magnitude > 0 ? kMaxMultiplier + magnitude : magnitude;
    }

    std::uint32_t codeAction(Coder& coder, std::uint32_t wanted) {
        if (sequences_[current_].step != 0) return coder.symbol(withStep_, wanted);
        constexpr std::uint32_t kSkipped = kNewSequence - kFirstStep - 1;
        const std::uint32_t symbol =
            coder.symbol(withoutStep_, wanted >= kNewSequence ? wanted - kSkipped
                                       : wanted < kMultiples  ? kFirstStep
                                                              : 0);
        return symbol > kFirstStep ? symbol + kSkipped : symbol == kFirstStep ? 0 : kUnchanged;
    }

    static constexpr std::size_t context_of(std::uint32_t multiple) {
        if (multiple <= 1) return multiple == 0 ? 7 : 1;
        if (multiple < kMaxMultiplier) return multiple < 10 ? 2 : 3;
        return multiple == kMaxMultiplier ? 4 : multiple < kMultiples - 1 ? 5 : 6;
    }

    void advance(Coder& coder, std::uint32_t multiple, std::uint64_t wanted) {
        Sequence& sequence = sequences_[current_];
        const bool isFirst = sequence.step == 0;
        const std::uint32_t multiplier =
            multiple <= kMaxMultiplier ? multiple : kMaxMultiplier - multiple;
        const std::uint32_t difference = differences_.code(
            coder, multiplier * sequence.step, static_cast<std::uint32_t>(wanted - sequence.last),
            isFirst ? 0 : context_of(multiple));
        sequence.last +=
            static_cast<std::uint64_t>(std::int64_t{static_cast<std::int32_t>(difference)});

        constexpr std::uint32_t kOutliersForNewStep = 4;
        if (multiple == 1) sequence.outliers = 0;
        if (multiple == 0 || multiple == kMaxMultiplier || multiple == kMultiples - 1)
            ++sequence.outliers;
        if (isFirst || sequence.outliers == kOutliersForNewStep)
            sequence = {sequence.last, difference};
    }

    void startSequence(Coder& coder, std::uint64_t wanted) {
        const auto highHalf = [](std::uint64_t time) {
            return static_cast<std::uint32_t>(time >> 32U);
        };
        const std::uint64_t high =
            differences_.code(coder, highHalf(sequences_[current_].last), highHalf(wanted), 8);
        current_ = newest_ = (newest_ + 1) % sequences_.size();
        sequences_[current_] = {high << 32U |
                                code_raw(coder, 32, static_cast<std::uint32_t>(wanted))};
    }

    std::array<Sequence, 4> sequences_{};
    std::size_t current_ = 0;
    std::size_t newest_ = 0;
    Symbols<Coder, kFirstStep + 5> withoutStep_;
    Symbols<Coder, kNewSequence + 4> withStep_;
    Corrector<Coder, std::uint32_t, 9> differences_;
};

}  // namespace stillpoint::detail::laz
