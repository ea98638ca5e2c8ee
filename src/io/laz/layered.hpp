#pragma once

// The compression of point formats 6 to 10, in which groups of fields have separate streams.

#include <utility>
#include <vector>

#include "io/laz/compression.hpp"
#include "io/laz/item_coders.hpp"
#include "io/laz/point14.hpp"

namespace stillpoint::detail::laz {

/// The part of a record that has a layer of its own after those of POINT14. It has four states,
/// each with its models and a previous value, between which the scanner channel selects.
template <class Coder, template <class> class ItemCoder>
class ItemLayer {
public:
    ItemLayer(Coder& coder, std::size_t offset, bool isVersion4, const char* firstRecord)
        : coder_(&coder),
          offset_(offset),
          isVersion4_(isVersion4),
          selected_(point14::channel_of(firstRecord)) {
        std::copy_n(firstRecord + offset, kBytes, previous_[selected_].begin());
        isUsed_[selected_] = true;
    }

    void code(std::uint32_t selector, char* record, const char* wanted) {
        const bool isNew = !std::exchange(isUsed_[selector], true);
        if (isNew) previous_[selector] = previous_[selected_];
        // After a switch to a known state, version 3 predicts from the state that it left.
        char* previous = previous_[isNew || isVersion4_ ? selector : selected_].data();
        selected_ = selector;
        models_.get(selector).code(*coder_, previous, wanted + offset_);
        std::memcpy(record + offset_, previous, kBytes);
    }

private:
    static constexpr std::size_t kBytes = ItemCoder<Coder>::kBytes;

    Coder* coder_;
    std::size_t offset_;
    bool isVersion4_;
    std::uint32_t selected_;
    std::array<bool, point14::kChannels> isUsed_{};
    std::array<std::array<char, kBytes>, point14::kChannels> previous_{};
    ModelFamily<ItemCoder<Coder>, point14::kChannels> models_;
};

/// The bytes of a record that one layer holds.
struct LayerRange {
    std::size_t offset;
    std::size_t bytes;
    std::uint32_t bits = 0xFF;  ///< Of each byte.
};

/// The layers of a chunk, in their order.
inline std::vector<LayerRange> layer_ranges(const Compression& compression) {
    using namespace point14;
    const las::RecordFormat& format = compression.format;
    std::vector<LayerRange> ranges{
        {0, kHeight},    {kHeight, 4}, {kClass, 1},    {kFlags, 1, 0xFF & ~kChannelBits},
        {kIntensity, 2}, {kAngle, 2},  {kUserData, 1}, {kSource, 2},
        {kTime, 8}};
    if (format.color != 0) ranges.push_back({format.color, ColorCoder<Decoder>::kBytes});
    if (format.infrared != 0) ranges.push_back({format.infrared, InfraredCoder<Decoder>::kBytes});
    if (format.wavePacket != 0)
        ranges.push_back({format.wavePacket, WavePacketCoder<Decoder>::kBytes});
    for (std::size_t i = format.size; i < compression.recordSize; ++i) ranges.push_back({i, 1});
    return ranges;
}

/// Codes the records of a chunk after its first. The fields of a layer without a coder keep the
/// values of the first record.
template <class Coder>
class LayeredCoder {
public:
    /// `layers` must outlive the coder.
    LayeredCoder(const Compression& compression, Layers<Coder> layers, std::string_view firstRecord)
        : layers_(layers),
          record_(firstRecord),
          isVersion4_(compression.version4.point),
          point_(firstRecord.data()) {
        const las::RecordFormat& format = compression.format;
        const std::vector<LayerRange> ranges = layer_ranges(compression);
        for (std::size_t i = point14::kLayers; i < ranges.size(); ++i) {
            if (!layers[i]) continue;
            const std::size_t at = ranges[i].offset;
            const char* first = firstRecord.data();
            if (at == format.color)
                color_.emplace(*layers[i], at, compression.version4.color, first);
            if (at == format.infrared)
                infrared_.emplace(*layers[i], at, compression.version4.color, first);
            if (at == format.wavePacket)
                wavePacket_.emplace(*layers[i], at, compression.version4.wavePacket, first);
            if (at >= format.size)
                extraBytes_.emplace_back(*layers[i], at, compression.version4.extraBytes, first);
        }
    }

    /// Returns the record, which is valid until the next call.
    [[gnu::flatten]] const char* code(const char* wanted) {
        char* record = record_.data();
        const bool isNewChannel = point_.code(layers_, record, wanted);
        // Version 3 selects by channel only at a point where the channel changes.
        const std::uint32_t selector =
            isNewChannel || isVersion4_ ? point14::channel_of(record) : 0;
        if (color_) color_->code(selector, record, wanted);
        if (infrared_) infrared_->code(selector, record, wanted);
        if (wavePacket_) wavePacket_->code(selector, record, wanted);
        for (auto& byte : extraBytes_) byte.code(selector, record, wanted);
        return record;
    }

private:
    Layers<Coder> layers_;
    std::string record_;
    bool isVersion4_;
    Point14Coder<Coder> point_;
    std::optional<ItemLayer<Coder, ColorCoder>> color_;
    std::optional<ItemLayer<Coder, InfraredCoder>> infrared_;
    std::optional<ItemLayer<Coder, WavePacketCoder>> wavePacket_;
    std::vector<ItemLayer<Coder, ExtraByteCoder>> extraBytes_;
};

}  // namespace stillpoint::detail::laz
