#pragma once

// The range coder of LAZ.
//
// Encoder and Decoder have the same methods. Each method takes the value to encode, and returns the
// value that was coded: the Encoder writes its argument, and the Decoder ignores it. So every
// coding in this folder is written once, as a template on the coder, and serves both directions.
//
// After Amir Said, "Introduction to Arithmetic Coding: Theory and Practice", 2004.

#include <stdexcept>
#include <string>

#include "io/binary.hpp"
#include "io/laz/models.hpp"

namespace stillpoint::detail::laz {

/// Compressed data that no encoder writes. Whoever catches this adds the file and the place.
struct DamagedData : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The number of bits by which a coder must shift to bring its range back to 2^24 or more.
constexpr std::uint32_t normalizing_shift(std::uint32_t range) {
    return (range < 1U << 24U ? 8U : 0U) + (range < 1U << 16U ? 8U : 0U) +
           (range < 1U << 8U ? 8U : 0U);
}

/// Streams are big-endian. Compilers turn this into one instruction.
constexpr std::uint32_t byte_swap(std::uint32_t word) {
    return word << 24U | (word & 0xFF00U) << 8U | (word >> 8U & 0xFF00U) | word >> 24U;
}

class Decoder {
public:
    static constexpr bool kDecodes = true;
    /// The decoder loads whole words, so this many bytes after the end of its input must be
    /// readable.
    static constexpr std::size_t kPadding = 4;

    explicit Decoder(std::string_view stream) : input_(stream), position_(sizeof(value_)) {
        if (stream.size() < sizeof(value_)) throw DamagedData("a compressed stream is too short");
        value_ = byte_swap(load<std::uint32_t>(stream, 0));
        if (value_ >= range_) throw DamagedData("a compressed stream has an invalid start");
    }

    /// The bytes of the input that have been used. If the data is damaged, they may exceed its
    /// size.
    [[nodiscard]] std::size_t position() const { return position_; }
    [[nodiscard]] std::size_t inputSize() const { return input_.size(); }
    /// Continues with `rest`, which holds the stream from position() on.
    void refill(std::string_view rest) {
        input_ = rest;
        position_ = 0;
    }

    bool bit(BitModel& model, bool /*wanted*/) {
        const std::uint32_t split =
            model.probabilityOfZero() * (range_ >> BitModel::kProbabilityBits);
        const bool bit = value_ >= split;
        narrow(bit ? split : 0, bit ? range_ - split : split);
        model.count(bit);
        return bit;
    }

    template <class Model>
    std::uint32_t symbol(Model& model, std::uint32_t /*wanted*/) {
        const std::uint32_t unit = range_ >> kThresholdBits;
        const std::uint32_t symbol =
            model.find(std::min(value_ / unit, (1U << kThresholdBits) - 1));
        const std::uint32_t start = unit * model.threshold(symbol);
        narrow(start, (model.isLast(symbol) ? range_ : unit * model.threshold(symbol + 1)) - start);
        model.count(symbol);
        return symbol;
    }

    /// Up to 19 bits without a model.
    std::uint32_t uniform(std::uint32_t bits, std::uint32_t /*wanted*/) {
        const std::uint32_t unit = range_ >> bits;
        const std::uint32_t value = value_ / unit;
        if (value >> bits != 0) [[unlikely]]
            throw DamagedData("a compressed number is out of range");
        narrow(unit * value, unit);
        return value;
    }

private:
    void narrow(std::uint32_t start, std::uint32_t width) {
        const std::uint32_t shift = normalizing_shift(width);
        const auto next =
            byte_swap(load<std::uint32_t>(input_.data() + std::min(position_, input_.size())));
        value_ = static_cast<std::uint32_t>(
            (std::uint64_t{value_ - start} << 32U | next) << shift >> 32U);
        range_ = width << shift;
        position_ += shift / 8;
    }

    std::string_view input_;
    std::size_t position_;
    std::uint32_t value_ = 0;
    std::uint32_t range_ = UINT32_MAX;
};

class Encoder {
public:
    static constexpr bool kDecodes = false;

    bool bit(BitModel& model, bool bit) {
        const std::uint32_t split =
            model.probabilityOfZero() * (range_ >> BitModel::kProbabilityBits);
        narrow(bit ? split : 0, bit ? range_ - split : split);
        model.count(bit);
        return bit;
    }

    template <class Model>
    std::uint32_t symbol(Model& model, std::uint32_t symbol) {
        const std::uint32_t unit = range_ >> kThresholdBits;
        const std::uint32_t start = unit * model.threshold(symbol);
        narrow(start, (model.isLast(symbol) ? range_ : unit * model.threshold(symbol + 1)) - start);
        model.count(symbol);
        return symbol;
    }

    std::uint32_t uniform(std::uint32_t bits, std::uint32_t value) {
        const std::uint32_t unit = range_ >> bits;
        narrow(unit * value, unit);
        return value;
    }

    /// Ends the stream, and returns it. The result lives as long as the encoder.
    std::string_view finish() {
        // This emits the one or two bytes that single out the final range. Zeros make them four.
        const std::size_t end = size_ + sizeof(low_);
        const bool isWide = range_ > 1U << 25U;
        narrow(isWide ? 1U << 24U : 1U << 23U, isWide ? 1U << 23U : 1U << 15U);
        bytes_.resize(size_);
        bytes_.resize(end);
        return std::string_view(bytes_).substr(1);
    }

private:
    void narrow(std::uint32_t start, std::uint32_t width) {
        if (size_ + sizeof(low_) > bytes_.size()) [[unlikely]]
            bytes_.resize(2 * bytes_.size());
        const std::uint32_t low = low_ + start;
        const std::uint32_t shift = normalizing_shift(width);
        char* end = bytes_.data() + size_;
        low_ = low << shift;
        range_ = width << shift;
        size_ += shift / 8;

        // Add any carry to the bytes so far. Then write all of the bound, of which `shift` bits
        // stay.
        unsigned carry = low < start ? 1 : 0;
        char* digit = end;
        do {
            carry += static_cast<std::uint8_t>(*--digit);
            *digit = static_cast<char>(carry);
            carry >>= 8U;
        } while (carry != 0);
        store(end, byte_swap(low));
    }

    /// The first byte is not part of the stream. It is there to take a carry of 0.
    std::string bytes_ = std::string(64, '\0');
    std::size_t size_ = 1;
    std::uint32_t low_ = 0;
    std::uint32_t range_ = UINT32_MAX;
};

/// The model of `kSize` symbols that suits a coder.
template <class Coder, std::uint32_t kSize>
using Symbols = SymbolModel<kSize, Coder::kDecodes>;

/// Codes 1 to 32 bits without a model.
template <class Coder>
std::uint32_t code_raw(Coder& coder, std::uint32_t bits, std::uint32_t wanted) {
    if (bits < 20) return coder.uniform(bits, wanted);
    const std::uint32_t low = coder.uniform(16, wanted & 0xFFFFU);
    return coder.uniform(bits - 16, wanted >> 16U) << 16U | low;
}

/// Codes a byte as its difference from `prediction`.
template <class Coder>
std::uint8_t code_byte(Coder& coder, Symbols<Coder, 256>& model, std::uint32_t prediction,
                       std::uint32_t wanted) {
    return static_cast<std::uint8_t>(prediction +
                                     coder.symbol(model, (wanted - prediction) & 0xFFU));
}

}  // namespace stillpoint::detail::laz
