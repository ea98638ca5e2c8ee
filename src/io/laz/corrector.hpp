#pragma once

#include <bit>

#include "io/laz/range_coder.hpp"

namespace stillpoint::detail::laz {

/// Codes an integer of type `Value` as its difference from a prediction. The difference is split
/// into a magnitude class, which is about its number of bits, and an index within that class. Each
/// of `kContexts` contexts has its own statistics of the classes.
template <class Coder, class Value, std::size_t kContexts = 1>
class Corrector {
public:
    Value code(Coder& coder, Value prediction, Value wanted, std::size_t context = 0) {
        const auto difference =
            static_cast<std::int32_t>(static_cast<std::make_signed_t<Value>>(wanted - prediction));
        const auto bits = static_cast<std::uint32_t>(difference);
        const std::uint32_t magnitude = difference > 0 ? bits - 1 : 0 - bits;
        class_ = coder.symbol(classes_.get(context),
                              static_cast<std::uint32_t>(std::bit_width(magnitude)));
        return static_cast<Value>(prediction + codeDifference(coder, bits));
    }

    /// The magnitude class of the last difference.
    [[nodiscard]] std::uint32_t lastClass() const { return class_; }

private:
    static constexpr std::uint32_t kModelledBits = 8;

    std::uint32_t codeDifference(Coder& coder, std::uint32_t wanted) {
        if (class_ == 0) return coder.bit(zeroOrOne_, wanted != 0) ? 1 : 0;
        if (class_ == 32) [[unlikely]]
            return 0x80000000U;
        // The lower half of the indices stands for negative differences.
        const std::uint32_t last = (1U << class_) - 1;
        const std::uint32_t index =
            codeIndex(coder, wanted >> 31U != 0 ? wanted + last : wanted - 1);
        return index > last / 2 ? index + 1 : index - last;
    }

    /// Only the top bits of a long index are worth a model.
    std::uint32_t codeIndex(Coder& coder, std::uint32_t wanted) {
        const std::uint32_t rawBits = class_ - std::min(class_, kModelledBits);
        const std::uint32_t top =
            coder.symbol(indices_.get(class_, 1U << (class_ - rawBits)), wanted >> rawBits);
        if (rawBits == 0) return top;
        return top << rawBits | code_raw(coder, rawBits, wanted & ((1U << rawBits) - 1));
    }

    ModelFamily<Symbols<Coder, 8 * sizeof(Value) + 1>, kContexts> classes_;
    BitModel zeroOrOne_;
    ModelFamily<Symbols<Coder, 1U << kModelledBits>, 32> indices_;  ///< By class.
    std::uint32_t class_ = 0;
};

}  // namespace stillpoint::detail::laz
