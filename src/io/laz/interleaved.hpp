#pragma once

// The compression of point formats 0 to 5, in which all fields of all points share one stream.

#include <optional>
#include <vector>

#include "io/las/record_format.hpp"
#include "io/laz/coordinate_coder.hpp"
#include "io/laz/item_coders.hpp"
#include "io/laz/time_coder.hpp"

namespace stillpoint::detail::laz {

/// The 20 bytes that point formats 0 to 5 begin with: LAZ's item POINT10.
template <class Coder>
class Point10Coder {
public:
    /// `previous` holds the previous record, and receives the new one.
    void code(Coder& coder, char* previous, const char* wanted) {
        const std::uint32_t mask =
            coder.symbol(masks_, Coder::kDecodes ? 0 : maskOf(previous, wanted));
        const auto codeByOldValue = [&](ByteModels& models, std::size_t at) {
            store(previous + at, static_cast<std::uint8_t>(
                                     coder.symbol(models.get(load<std::uint8_t>(previous + at)),
                                                  load<std::uint8_t>(wanted + at))));
        };
        if ((mask & kNewReturns) != 0) codeByOldValue(returns_, kReturns);
        const std::uint32_t returns = load<std::uint8_t>(previous + kReturns);
        const std::uint32_t group = group_of(returns);

        if ((mask & kNewIntensity) != 0) {
            intensities_[group] =
                intensity_.code(coder, intensities_[group],
                                load<std::uint16_t>(wanted + kIntensity), std::min(group, 3U));
        }
        store(previous + kIntensity, intensities_[group]);
        if ((mask & kNewClass) != 0) codeByOldValue(classes_, kClass);
        if ((mask & kNewAngle) != 0)
            angles_[returns >> 6U & 1U].code(coder, previous + kAngle, wanted + kAngle);
        if ((mask & kNewUserData) != 0) codeByOldValue(userData_, kUserData);
        if ((mask & kNewSource) != 0) {
            store(previous + kSource, source_.code(coder, load<std::uint16_t>(previous + kSource),
                                                   load<std::uint16_t>(wanted + kSource)));
        }

        const std::uint32_t number = returns & 7U;
        const std::uint32_t count = returns >> 3U & 7U;
        store_xy(previous, coordinates_.codeXy(coder, medians_[group], count == 1,
                                               load_xy(previous), load_xy(wanted)));
        std::uint32_t& height = heights_[std::max(count, number) - std::min(count, number)];
        height = coordinates_.codeZ(coder, height, load<std::uint32_t>(wanted + kHeight));
        store(previous + kHeight, height);
    }

private:
    enum Offset : std::size_t {
        kHeight = 8,
        kIntensity = 12,
        kReturns = 14,
        kClass,
        kAngle,
        kUserData,
        kSource
    };
    enum Change : std::uint32_t {
        kNewSource = 1,
        kNewUserData = 2,
        kNewAngle = 4,
        kNewClass = 8,
        kNewIntensity = 16,
        kNewReturns = 32
    };
    using ByteModels = ModelFamily<Symbols<Coder, 256>, 256>;

    /// Points with similar return numbers and counts share their predictions.
    static std::uint32_t group_of(std::uint32_t returns) {
        // clang-format off
        static constexpr std::array<std::uint8_t, 64> kGroups{
            15, 14, 13, 12, 11, 10,  9,  8,
            14,  0,  1,  3,  6, 10, 10,  9,
            13,  1,  2,  4,  7, 11, 11, 10,
            12,  3,  4,  5,  8, 12, 12, 11,
            11,  6,  7,  8,  9, 13, 13, 12,
            10, 10, 11, 12, 13, 14, 14, 13,
             9, 10, 11, 12, 13, 14, 15, 14,
             8,  9, 10, 11, 12, 13, 14, 15};
        // clang-format on
        return kGroups[returns % kGroups.size()];
    }

    [[nodiscard]] std::uint32_t maskOf(const char* previous, const char* wanted) const {
        const auto ifNew = [&](std::size_t at, std::uint32_t change) {
            return previous[at] != wanted[at] ? change : 0;
        };
        const bool isNewIntensity = load<std::uint16_t>(wanted + kIntensity) !=
                                    intensities_[group_of(load<std::uint8_t>(wanted + kReturns))];
        return ifNew(kReturns, kNewReturns) | (isNewIntensity ? kNewIntensity : 0U) |
               ifNew(kClass, kNewClass) | ifNew(kAngle, kNewAngle) |
               ifNew(kUserData, kNewUserData) | ifNew(kSource, kNewSource) |
               ifNew(kSource + 1, kNewSource);
    }

    Symbols<Coder, 64> masks_;
    ByteModels returns_;
    ByteModels classes_;
    ByteModels userData_;
    std::array<ExtraByteCoder<Coder>, 2> angles_;  ///< By scan direction.
    Corrector<Coder, std::uint16_t, 4> intensity_;
    Corrector<Coder, std::uint16_t> source_;
    CoordinateCoder<Coder> coordinates_;

    std::array<StepMedians, 16> medians_{};
    std::array<std::uint16_t, 16> intensities_{};
    std::array<std::uint32_t, 8> heights_{};
};

/// Codes the records of a chunk after its first.
template <class Coder>
class InterleavedCoder {
public:
    InterleavedCoder(const las::RecordFormat& format, std::string_view firstRecord)
        : format_(format), record_(firstRecord), extraBytes_(firstRecord.size() - format.size) {
        if (format.time != 0) time_.emplace(load<std::uint64_t>(firstRecord, format.time));
        if (format.wavePacket != 0) wavePacket_.emplace();
    }

    /// Returns the record, which is valid until the next call.
    [[gnu::flatten]] const char* code(Coder& coder, const char* wanted) {
        char* record = record_.data();
        const auto codeItem = [&](auto& item, std::size_t at) {
            item.code(coder, record + at, wanted + at);
        };
        codeItem(point_, 0);
        if (time_)
            store(record + format_.time,
                  time_->code(coder, load<std::uint64_t>(wanted + format_.time)));
        if (format_.color != 0) codeItem(color_, format_.color);
        if (wavePacket_) codeItem(*wavePacket_, format_.wavePacket);
        for (std::size_t i = 0; i < extraBytes_.size(); ++i)
            codeItem(extraBytes_[i], format_.size + i);
        return record;
    }

private:
    las::RecordFormat format_;
    std::string record_;
    Point10Coder<Coder> point_;
    std::optional<TimeCoder<Coder, true>> time_;
    ColorCoder<Coder> color_;
    std::optional<WavePacketCoder<Coder>> wavePacket_;
    std::vector<ExtraByteCoder<Coder>> extraBytes_;
};

}  // namespace stillpoint::detail::laz
