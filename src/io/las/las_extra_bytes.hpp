#pragma once

// The Extra Bytes record of the ASPRS LAS Specification 1.4 (R15), which describes user-defined
// fields at the end of each point record.

#include "io/las/las_fields.hpp"
#include "io/las/las_vlrs.hpp"

namespace stillpoint::detail::las {

constexpr std::size_t kMaxExtraFields = 341;
constexpr std::size_t kMaxExtraNameBytes = 32;

/// The fields that the Extra Bytes record among `records` describes. Returns nullopt if a data type
/// is unknown, or the fields do not fit in a point record.
std::optional<std::vector<Field>> parse_extra_fields(std::span<const Vlr> records,
                                                     const Header& header);

/// Describes fields that follow each other without gaps, and have only a name and a type.
Vlr extra_bytes_vlr(std::span<const Field> fields);

}  // namespace stillpoint::detail::las
