#include "io/las/las_fields.hpp"

#include <cmath>
#include <limits>
#include <utility>

#include "common/round.hpp"

namespace stillpoint::detail::las {
namespace {

/// The no-data value in the field's own type, unless it has no such value.
template <class T>
std::optional<T> no_data_as(std::optional<std::uint64_t> bits) {
    if (!bits) return std::nullopt;
    if constexpr (std::is_floating_point_v<T>) {
        const auto wide = std::bit_cast<double>(*bits);
        if (std::isfinite(wide) && std::abs(wide) > std::numeric_limits<T>::max())
            return std::nullopt;
        return static_cast<T>(wide);
    } else {
        const auto narrow = static_cast<T>(*bits);
        return static_cast<std::uint64_t>(narrow) == *bits ? std::optional(narrow) : std::nullopt;
    }
}

/// The integer that stores `value` in steps of `scale`, if the value is on one.
double steps_of(double value, double scale) {
    return scale == 1 ? value : round_to_even(value / scale);
}

template <class T>
bool is_storable(double value, double scale, double limit) {
    if constexpr (std::is_floating_point_v<T>) {
        return !std::isfinite(value) ||
               (std::abs(value) <= std::numeric_limits<T>::max() && static_cast<T>(value) == value);
    } else {
        const double steps = steps_of(value, scale);
        return steps >= static_cast<double>(std::numeric_limits<T>::min()) && steps < limit &&
               static_cast<double>(static_cast<T>(steps)) * scale == value;
    }
}

}  // namespace

std::vector<double> Field::read(const Records& records) const {
    std::vector<double> values(records.size());
    const auto fill = [&](auto valueAt) {
        const char* field = records.bytes.data() + offset;
        for (double& value : values)
            value = valueAt(std::exchange(field, field + records.recordSize));
    };
    if (bits != 0) {
        fill([mask = bits, shift = std::countr_zero(bits)](const char* field) {
            return static_cast<int>((load<std::uint8_t>(field) & mask) >> shift);
        });
        return values;
    }
    visit_scalar_type(type, [&]<class T>(T /*zero*/) {
        fill([factor = scale, addend = valueOffset,
              none = no_data_as<T>(noData)](const char* field) {
            const T stored = load<T>(field);
            return stored == none ? std::nan("") : static_cast<double>(stored) * factor + addend;
        });
    });
    return values;
}

bool Field::canStore(std::span<const double> values) const {
    return visit_scalar_type(type, [&]<class T>(T /*zero*/) {
        const double limit =
            std::ldexp(1.0, bits != 0 ? std::popcount(bits) : std::numeric_limits<T>::digits);
        return std::ranges::all_of(
            values, [&](double value) { return is_storable<T>(value, scale, limit); });
    });
}

void Field::write(std::span<const double> values, char* records, std::size_t recordSize) const {
    visit_scalar_type(type, [&]<class T>(T /*zero*/) {
        for (std::size_t i = 0; i < values.size(); ++i) {
            char* field = records + i * recordSize + offset;
            if (bits == 0) {
                store(field, static_cast<T>(steps_of(values[i], scale)));
            } else {
                *field =
                    static_cast<char>(load<std::uint8_t>(field) | static_cast<unsigned>(values[i])
                                                                      << std::countr_zero(bits));
            }
        }
    });
}

std::vector<Field> standard_fields(const RecordFormat& format, int minorVersion) {
    using enum ScalarType;
    std::vector<Field> fields{{"intensity", Uint16, 12}};
    const auto add = [&](std::initializer_list<Field> more) { fields.insert(fields.end(), more); };
    if (format.isLegacy()) {
        // Since LAS 1.1, the top three bits of the classification byte are flags.
        add({{"classification", Uint8, 15, minorVersion == 0 ? 0U : 0x1FU},
             {"return_number", Uint8, 14, 0x07},
             {"number_of_returns", Uint8, 14, 0x38},
             {"scan_direction_flag", Uint8, 14, 0x40},
             {"edge_of_flight_line", Uint8, 14, 0x80}});
        if (minorVersion > 0)
            add({{"synthetic", Uint8, 15, 0x20},
                 {"key_point", Uint8, 15, 0x40},
                 {"withheld", Uint8, 15, 0x80}});
        add({{"scan_angle", Int8, 16}, {"user_data", Uint8, 17}, {"point_source_id", Uint16, 18}});
    } else {
        constexpr double kDegreesPerStep = 0.006;
        add({{"classification", Uint8, 16},
             {"return_number", Uint8, 14, 0x0F},
             {"number_of_returns", Uint8, 14, 0xF0},
             {"scan_direction_flag", Uint8, 15, 0x40},
             {"edge_of_flight_line", Uint8, 15, 0x80},
             {"synthetic", Uint8, 15, 0x01},
             {"key_point", Uint8, 15, 0x02},
             {"withheld", Uint8, 15, 0x04},
             {"overlap", Uint8, 15, 0x08},
             {"scanner_channel", Uint8, 15, 0x30},
             {"scan_angle", Int16, 18, 0, kDegreesPerStep},
             {"user_data", Uint8, 17},
             {"point_source_id", Uint16, 20}});
    }
    if (format.time != 0) add({{"gps_time", Double, format.time}});
    if (format.infrared != 0) add({{"nir", Uint16, format.infrared}});
    if (const std::size_t at = format.wavePacket; at != 0) {
        add({{"wavepacket_index", Uint8, at},
             {"wavepacket_offset", Uint64, at + 1},
             {"wavepacket_size", Uint32, at + 9},
             {"return_point_wave_location", Float, at + 13},
             {"x_t", Float, at + 17},
             {"y_t", Float, at + 21},
             {"z_t", Float, at + 25}});
    }
    return fields;
}

}  // namespace stillpoint::detail::las
