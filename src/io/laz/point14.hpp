#pragma once

// The 30 bytes that point formats 6 to 10 begin with: LAZ's item POINT14. Its fields are divided
// among nine streams, called layers, so that a reader can skip those that it does not need.

#include <optional>
#include <span>

#include "io/laz/coordinate_coder.hpp"
#include "io/laz/time_coder.hpp"

namespace stillpoint::detail::laz {

/// A layer has no coder if it is skipped, or if its fields are the same in all points of the chunk.
template <class Coder>
using Layers = std::span<std::optional<Coder>>;

namespace point14 {

constexpr std::size_t kBytes = 30;
constexpr std::size_t kChannels = 4;
enum Offset : std::size_t {
    kHeight = 8,
    kIntensity = 12,
    kReturns = 14,
    kFlags,
    kClass,
    kUserData,
    kAngle,
    kSource = 20,
    kTime = 22
};
/// The base layer has the scanner channel, the returns, x and y. All others depend on it.
enum Layer : std::size_t {
    kBaseLayer,
    kHeightLayer,
    kClassLayer,
    kFlagsLayer,
    kIntensityLayer,
    kAngleLayer,
    kUserDataLayer,
    kSourceLayer,
    kTimeLayer,
    kLayers
};
/// The bits of the mask that begins each point. The lowest two say how the return number changed.
enum Change : std::uint32_t {
    kNewCount = 4,
    kNewAngle = 8,
    kNewTime = 16,
    kNewSource = 32,
    kNewChannel = 64
};
enum NumberChange : std::uint32_t { kSameNumber, kNextNumber, kPreviousNumber, kOtherNumber };

/// The bits of the flags byte that hold the scanner channel.
constexpr std::uint32_t kChannelBits = 0x30;

inline std::uint32_t channel_of(const char* record) {
    return (load<std::uint8_t>(record + kFlags) & kChannelBits) >> 4U;
}

/// A point's return number, and the number of returns of its pulse.
struct Returns {
    static Returns of(const char* record) {
        const std::uint32_t byte = load<std::uint8_t>(record + kReturns);
        return {byte & 15U, byte >> 4U};
    }
    [[nodiscard]] std::uint32_t isFirst() const { return number == 1 ? 1 : 0; }
    [[nodiscard]] std::uint32_t isLast() const { return number >= count ? 1 : 0; }

    /// Points in one of six groups share their predictions.
    [[nodiscard]] std::uint32_t group() const {
        // A row for each count, with a digit for each number.
        static constexpr std::array<const char*, 16> kGroups{
            "0123453445555555", "1013333333333333", "2124444444433333", "3345444444444444",
            "4344544444444444", "5344454444444444", "3344445444444444", "4344444544444444",
            "4344444454444444", "5344444445444444", "5344444444544444", "5334444444455444",
            "5334444444455544", "5334444444445554", "5334444444444555", "5334444444444455"};
        return static_cast<std::uint32_t>(kGroups[count][number] - '0');
    }

    std::uint32_t number;
    std::uint32_t count;
};

/// The change mask of `wanted`, without kNewChannel.
inline std::uint32_t changes_of(const char* previous, const char* wanted) {
    const auto ifNew = [&](std::size_t at, std::size_t bytes, std::uint32_t change) {
        return std::memcmp(previous + at, wanted + at, bytes) != 0 ? change : 0;
    };
    const std::uint32_t step = (Returns::of(wanted).number - Returns::of(previous).number) & 15U;
    return (step <= 1    ? step
            : step == 15 ? kPreviousNumber
                         : kOtherNumber) |
           (Returns::of(wanted).count != Returns::of(previous).count ? kNewCount : 0U) |
           ifNew(kAngle, 2, kNewAngle) | ifNew(kTime, 8, kNewTime) | ifNew(kSource, 2, kNewSource);
}

/// The models and predictions for the points of one scanner channel.
template <class Coder>
class Channel {
public:
    /// `seed` is the point before the channel's first.
    Channel(const char* seed, std::uint32_t channel) : time_(load<std::uint64_t>(seed + kTime)) {
        std::copy_n(seed, kBytes, record_.begin());
        store(&record_[kFlags],
              static_cast<std::uint8_t>((load<std::uint8_t>(seed + kFlags) & ~kChannelBits) |
                                        channel << 4U));
        heights_.fill(load<std::uint32_t>(seed + kHeight));
        intensities_.fill(load<std::uint16_t>(seed + kIntensity));
    }

    /// The channel's latest point.
    [[nodiscard]] const char* record() const { return record_.data(); }

    // These two code the start of the point after this channel's latest, whatever its own channel.
    std::uint32_t codeMask(Coder& base, std::uint32_t wanted) {
        const Returns returns = Returns::of(record());
        return base.symbol(masks_.get(returns.isFirst() + 2 * returns.isLast() + 4 * hasNewTime_),
                           wanted);
    }
    std::uint32_t codeNextChannel(Coder& base, std::uint32_t wanted) {
        const std::uint32_t next = channel_of(record()) + 1;
        return (next + base.symbol(channelSteps_, (wanted - next) % kChannels)) % kChannels;
    }

    /// Codes the rest of a point of this channel.
    void code(Layers<Coder> layers, std::uint32_t mask, const char* wanted) {
        Coder& base = *layers[kBaseLayer];
        hasNewTime_ = (mask & kNewTime) != 0 ? 1 : 0;
        const Returns returns = codeReturns(base, mask, Returns::of(wanted));
        store(&record_[kReturns], static_cast<std::uint8_t>(returns.count << 4U | returns.number));
        store_xy(record_.data(),
                 coordinates_.codeXy(base, medians_[2 * returns.group() + hasNewTime_],
                                     returns.count == 1, load_xy(record()), load_xy(wanted)));
        codeOtherLayers(layers, mask, returns, wanted);
    }

private:
    Returns codeReturns(Coder& base, std::uint32_t mask, Returns wanted) {
        Returns returns = Returns::of(record());
        if ((mask & kNewCount) != 0)
            returns.count = base.symbol(counts_.get(returns.count), wanted.count);
        const std::uint32_t old = returns.number;
        const std::uint32_t change = mask & kOtherNumber;
        if (change != kOtherNumber) {
            returns.number = change == kPreviousNumber ? old - 1 : old + change;
        } else if (hasNewTime_ != 0) {
            returns.number = base.symbol(numbers_.get(old), wanted.number);
        } else {
            returns.number = old + 2 + base.symbol(numberSteps_, (wanted.number - old - 2) & 15U);
        }
        returns.number &= 15U;
        return returns;
    }

    void codeOtherLayers(Layers<Coder> layers, std::uint32_t mask, Returns returns,
                         const char* wanted) {
        // `code` takes the layer's coder and the field's old and wanted values, and returns the
        // new.
        const auto codeField = [&]<class T>(Layer layer, std::size_t at, T /*type*/, auto code) {
            if (layers[layer])
                store(&record_[at], static_cast<T>(code(*layers[layer], load<T>(record() + at),
                                                        load<T>(wanted + at))));
        };
        const std::uint32_t role = 2 * returns.isFirst() + returns.isLast();

        codeField(kHeightLayer, kHeight, std::uint32_t(),
                  [&](Coder& coder, auto /*old*/, auto value) {
                      const auto [least, most] = std::minmax(returns.count, returns.number);
                      std::uint32_t& height = heights_[std::min(most - least, 7U)];
                      return height = coordinates_.codeZ(coder, height, value);
                  });
        codeField(
            kClassLayer, kClass, std::uint8_t(), [&](Coder& coder, std::uint32_t old, auto value) {
                return coder.symbol(classes_.get(2 * (old % 32) + (role == 3 ? 1 : 0)), value);
            });
        codeField(kFlagsLayer, kFlags, std::uint8_t(),
                  [&](Coder& coder, std::uint32_t old, auto value) {
                      const auto withoutChannel = [](std::uint32_t flags) {
                          return (flags & 15U) | flags >> 6U << 4U;
                      };
                      const std::uint32_t flags =
                          coder.symbol(flags_.get(withoutChannel(old)), withoutChannel(value));
                      return (flags & 15U) | (old & kChannelBits) | flags >> 4U << 6U;
                  });
        codeField(kIntensityLayer, kIntensity, std::uint16_t(),
                  [&](Coder& coder, auto /*old*/, auto value) {
                      std::uint16_t& intensity = intensities_[2 * role + hasNewTime_];
                      return intensity = intensity_.code(coder, intensity, value, role);
                  });
        codeField(kAngleLayer, kAngle, std::uint16_t(), [&](Coder& coder, auto old, auto value) {
            return (mask & kNewAngle) != 0 ? angle_.code(coder, old, value, hasNewTime_) : old;
        });
        codeField(kUserDataLayer, kUserData, std::uint8_t(),
                  [&](Coder& coder, std::uint32_t old, auto value) {
                      return coder.symbol(userData_.get(old / 4), value);
                  });
        codeField(kSourceLayer, kSource, std::uint16_t(), [&](Coder& coder, auto old, auto value) {
            return (mask & kNewSource) != 0 ? source_.code(coder, old, value) : old;
        });
        codeField(kTimeLayer, kTime, std::uint64_t(), [&](Coder& coder, auto old, auto value) {
            return hasNewTime_ != 0 ? time_.code(coder, value) : old;
        });
    }

    std::array<char, kBytes> record_{};
    std::uint32_t hasNewTime_ = 0;  ///< 1 if the time of the latest point changed.
    std::array<StepMedians, 12> medians_{};
    std::array<std::uint32_t, 8> heights_{};
    std::array<std::uint16_t, 8> intensities_{};

    ModelFamily<Symbols<Coder, 128>, 8> masks_;
    Symbols<Coder, kChannels - 1> channelSteps_;
    ModelFamily<Symbols<Coder, 16>, 16> counts_;
    ModelFamily<Symbols<Coder, 16>, 16> numbers_;
    Symbols<Coder, 13> numberSteps_;
    CoordinateCoder<Coder> coordinates_;
    ModelFamily<Symbols<Coder, 256>, 64> classes_;
    ModelFamily<Symbols<Coder, 64>, 64> flags_;
    Corrector<Coder, std::uint16_t, 4> intensity_;
    Corrector<Coder, std::uint16_t, 2> angle_;
    ModelFamily<Symbols<Coder, 256>, 64> userData_;
    Corrector<Coder, std::uint16_t> source_;
    TimeCoder<Coder, false> time_;
};

}  // namespace point14

template <class Coder>
class Point14Coder {
public:
    explicit Point14Coder(const char* first)
        : current_(&channels_.get(point14::channel_of(first), first, point14::channel_of(first))) {}

    /// Writes the new point to `record`, and returns whether its channel differs from the last
    /// one's.
    bool code(Layers<Coder> layers, char* record, const char* wanted) {
        using namespace point14;
        Coder& base = *layers[kBaseLayer];
        const auto channel = [&](std::uint32_t number) {
            return &channels_.get(number, current_->record(), number);
        };
        std::uint32_t mask = 0;
        if constexpr (!Coder::kDecodes) {
            const Channel<Coder>* next = channel(channel_of(wanted));
            mask = changes_of(next->record(), wanted) | (next != current_ ? kNewChannel : 0U);
        }
        mask = current_->codeMask(base, mask);
        const bool isNewChannel = (mask & kNewChannel) != 0;
        if (isNewChannel) current_ = channel(current_->codeNextChannel(base, channel_of(wanted)));
        current_->code(layers, mask, wanted);
        std::memcpy(record, current_->record(), kBytes);
        return isNewChannel;
    }

private:
    ModelFamily<point14::Channel<Coder>, point14::kChannels> channels_;
    point14::Channel<Coder>* current_;
};

}  // namespace stillpoint::detail::laz
