#pragma once

// The codings of the parts of a record that are predicted from their previous value alone. Each
// coder's code() takes the bytes of that previous value, and replaces them with the new value.

#include "io/laz/corrector.hpp"

namespace stillpoint::detail::laz {

/// Red, green and blue, as three 16-bit values. Green and blue are predicted to change as red does.
template <class Coder>
class ColorCoder {
public:
    static constexpr std::size_t kBytes = 6;

    void code(Coder& coder, char* previous, const char* wantedBytes) {
        Bytes old{};
        Bytes wanted{};
        std::memcpy(old.data(), previous, kBytes);
        std::memcpy(wanted.data(), wantedBytes, kBytes);
        const std::uint32_t mask = coder.symbol(masks_, mask_of(old, wanted));
        Bytes color = old;
        const auto codeIfChanged = [&](std::size_t i, int change) {
            if ((mask >> i & 1U) == 0) return;
            const auto prediction = static_cast<std::uint32_t>(std::clamp(old[i] + change, 0, 255));
            color[i] = code_byte(coder, bytes_.get(i), prediction, wanted[i]);
        };
        codeIfChanged(0, 0);
        codeIfChanged(1, 0);
        for (const std::size_t red : {0U, 1U}) {  // The low bytes, and then the high bytes.
            if ((mask & kNotGray) == 0) {
                color[red + 2] = color[red + 4] = color[red];
                continue;
            }
            const int redChange = color[red] - old[red];
            codeIfChanged(red + 2, redChange);
            codeIfChanged(red + 4, (redChange + color[red + 2] - old[red + 2]) / 2);
        }
        std::memcpy(previous, color.data(), kBytes);
    }

    static bool is_gray(const char* color) { return std::memcmp(color, color + 2, 4) == 0; }

private:
    using Bytes = std::array<std::uint8_t, kBytes>;
    /// Each lower bit of the mask says that one byte has changed.
    static constexpr std::uint32_t kNotGray = 1U << kBytes;

    static std::uint32_t mask_of(const Bytes& old, const Bytes& wanted) {
        std::uint32_t mask = is_gray(reinterpret_cast<const char*>(wanted.data())) ? 0 : kNotGray;
        for (std::size_t i = 0; i < kBytes; ++i) mask |= (old[i] != wanted[i] ? 1U : 0U) << i;
        return mask;
    }

    Symbols<Coder, 2 * kNotGray> masks_;
    ModelFamily<Symbols<Coder, 256>, kBytes> bytes_;
};

/// One of the extra bytes at the end of a record.
template <class Coder>
class ExtraByteCoder {
public:
    static constexpr std::size_t kBytes = 1;

    void code(Coder& coder, char* previous, const char* wanted) {
        store(previous, code_byte(coder, differences_, load<std::uint8_t>(previous),
                                  load<std::uint8_t>(wanted)));
    }

private:
    Symbols<Coder, 256> differences_;
};

/// The 16-bit near-infrared channel.
template <class Coder>
class InfraredCoder {
public:
    static constexpr std::size_t kBytes = 2;

    void code(Coder& coder, char* previous, const char* wanted) {
        const std::uint32_t mask = coder.symbol(
            masks_, (previous[0] != wanted[0] ? 1U : 0U) | (previous[1] != wanted[1] ? 2U : 0U));
        for (std::size_t i = 0; i < kBytes; ++i) {
            if ((mask >> i & 1U) != 0) bytes_[i].code(coder, previous + i, wanted + i);
        }
    }

private:
    Symbols<Coder, 4> masks_;
    std::array<ExtraByteCoder<Coder>, kBytes> bytes_;
};

/// A wave packet, which locates a point's waveform.
template <class Coder>
class WavePacketCoder {
public:
    static constexpr std::size_t kBytes = 29;

    void code(Coder& coder, char* previous, const char* wanted) {
        store(previous,
              static_cast<std::uint8_t>(coder.symbol(descriptors_, load<std::uint8_t>(wanted))));
        store(previous + kOffset, codeOffset(coder, load<std::uint64_t>(previous + kOffset),
                                             load<std::uint32_t>(previous + kSize),
                                             load<std::uint64_t>(wanted + kOffset)));
        const auto codeWord = [&](auto& corrector, std::size_t at, std::size_t context) {
            store(previous + at, corrector.code(coder, load<std::uint32_t>(previous + at),
                                                load<std::uint32_t>(wanted + at), context));
        };
        codeWord(sizes_, kSize, 0);
        codeWord(locations_, kLocation, 0);
        for (std::size_t axis = 0; axis < 3; ++axis)
            codeWord(directions_, kDirection + 4 * axis, axis);
    }

private:
    // The byte offsets of the fields.
    static constexpr std::size_t kOffset = 1;
    static constexpr std::size_t kSize = 9;
    static constexpr std::size_t kLocation = 13;
    static constexpr std::size_t kDirection = 17;

    /// Where a waveform starts, relative to the previous one.
    enum Start : std::uint32_t { kSame, kAdjacent, kNear, kFar, kStarts };

    std::uint64_t codeOffset(Coder& coder, std::uint64_t old, std::uint32_t oldSize,
                             std::uint64_t wanted) {
        const std::uint64_t difference = wanted - old;
        const bool isNear = difference + 0x80000000U <= UINT32_MAX;
        lastStart_ = coder.symbol(starts_[lastStart_], difference == 0         ? kSame
                                                       : difference == oldSize ? kAdjacent
                                                       : isNear                ? kNear
                                                                               : kFar);
        if (lastStart_ <= kAdjacent) return old + (lastStart_ == kAdjacent ? oldSize : 0);
        if (lastStart_ == kNear) {
            lastDifference_ =
                differences_.code(coder, lastDifference_, static_cast<std::uint32_t>(difference));
            return old + static_cast<std::uint64_t>(
                             std::int64_t{static_cast<std::int32_t>(lastDifference_)});
        }
        const std::uint32_t low = code_raw(coder, 32, static_cast<std::uint32_t>(wanted));
        return std::uint64_t{code_raw(coder, 32, static_cast<std::uint32_t>(wanted >> 32U))}
                   << 32U |
               low;
    }

    Symbols<Coder, 256> descriptors_;
    std::array<Symbols<Coder, kStarts>, kStarts> starts_;
    std::uint32_t lastStart_ = kSame;
    std::uint32_t lastDifference_ = 0;
    Corrector<Coder, std::uint32_t> differences_;
    Corrector<Coder, std::uint32_t> sizes_;
    Corrector<Coder, std::uint32_t> locations_;
    Corrector<Coder, std::uint32_t, 3> directions_;
};

}  // namespace stillpoint::detail::laz
