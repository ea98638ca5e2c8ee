#include "io/las/las_extra_bytes.hpp"

namespace stillpoint::detail::las {
namespace {

/// Each field has a descriptor of this size. These are the byte offsets within it.
constexpr std::size_t kDescriptorSize = 192;
namespace descriptor_field {
constexpr std::size_t kType = 2;
constexpr std::size_t kOptions = 3;
constexpr std::size_t kName = 4;
constexpr std::size_t kNoData = 40;
constexpr std::size_t kScale = 112;
constexpr std::size_t kOffset = 136;
}  // namespace descriptor_field

/// Parses component `i` of the field that `descriptor` describes.
Field parse_extra_field(std::string_view descriptor, ScalarType type, std::size_t i) {
    using namespace descriptor_field;
    enum Option : unsigned { HasNoData = 1, HasScale = 8, HasOffset = 16 };
    const unsigned options = load<std::uint8_t>(descriptor, kOptions);
    Field field{std::string(up_to_nul(descriptor.substr(kName, kMaxExtraNameBytes))), type};
    if ((options & HasNoData) != 0) field.noData = load<std::uint64_t>(descriptor, kNoData + 8 * i);
    if ((options & HasScale) != 0) field.scale = load<double>(descriptor, kScale + 8 * i);
    if ((options & HasOffset) != 0) field.valueOffset = load<double>(descriptor, kOffset + 8 * i);
    return field;
}

}  // namespace

std::optional<std::vector<Field>> parse_extra_fields(std::span<const Vlr> records,
                                                     const Header& header) {
    std::vector<Field> fields;
    std::size_t offset = header.format.size;
    if (offset == header.recordSize) return fields;
    for (std::string_view rest = find_payload(records, kExtraBytesVlr);
         rest.size() >= kDescriptorSize; rest.remove_prefix(kDescriptorSize)) {
        // Data type 0 is undocumented bytes, whose count is in the options field. Types 11 to 30
        // are arrays of two or three of the types 1 to 10.
        const std::size_t code = load<std::uint8_t>(rest, descriptor_field::kType);
        if (code > 30) return std::nullopt;
        if (code == 0) offset += load<std::uint8_t>(rest, descriptor_field::kOptions);
        const std::size_t components = (code + 9) / 10;
        for (std::size_t i = 0; i < components; ++i) {
            Field& field = fields.emplace_back(
                parse_extra_field(rest, static_cast<ScalarType>((code - 1) % 10), i));
            if (components > 1) field.name += concat("_", i);
            field.offset = offset;
            offset += size_of(field.type);
        }
    }
    return offset <= header.recordSize ? std::optional(fields) : std::nullopt;
}

Vlr extra_bytes_vlr(std::span<const Field> fields) {
    std::string descriptors(fields.size() * kDescriptorSize, '\0');
    for (std::size_t i = 0; i < fields.size(); ++i) {
        char* descriptor = &descriptors[i * kDescriptorSize];
        descriptor[descriptor_field::kType] =
            static_cast<char>(static_cast<int>(fields[i].type) + 1);
        fields[i].name.copy(descriptor + descriptor_field::kName, kMaxExtraNameBytes);
    }
    return Vlr::make(kExtraBytesVlr, "Extra bytes", std::move(descriptors));
}

}  // namespace stillpoint::detail::las
