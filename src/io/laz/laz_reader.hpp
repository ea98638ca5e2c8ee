#pragma once

#include "io/las/record_reader.hpp"
#include "io/laz/compression.hpp"

namespace stillpoint::detail::laz {

/// las::open_records() for a compressed file. A part of the file consists of the chunks that begin
/// in it.
std::unique_ptr<las::RecordReader> open_laz_records(ReadContext& context, const las::Header& header,
                                                    const Compression& compression,
                                                    std::vector<bool> neededBytes);

}  // namespace stillpoint::detail::laz
