// A libFuzzer target for the parser of files that begin with FUZZ_PREFIX. An input's first byte
// chooses the options. The file must be refused with an Error, or give a sound cloud that is the
// same in chunks and comes back from the writers.

#include <algorithm>
#include <cstdlib>
#include <fstream>

#include <unistd.h>

#include <stillpoint/data/convert_points.hpp>
#include <stillpoint/data/read_model.hpp>
#include <stillpoint/error.hpp>

#include "io/binary.hpp"
#include "io/e57/crc32c.hpp"

namespace {

using namespace stillpoint;

void require(bool condition) {
    if (!condition) std::abort();
}

ReadOptions options_from(unsigned bits) {
    ReadOptions options{.skipBadRows = (bits & 1U) != 0};
    switch (bits >> 1U) {
        case 1: options.columns = {"id", "y", "x", "z", "_"}; break;
        case 2: options.columns = {"3", "1"}; break;
        case 3: options.decimal = ','; break;
        case 4: options.delimiter = ';'; break;
        case 5: options.encoding = "SHIFT_JIS"; break;
        case 6: options.skipLines = 2; break;
        case 7: options.colorMax = 100; break;
        case 8: options.attributes = {kAllAttributes}; break;
        default: break;
    }
    return options;
}

/// Makes an E57 file from its XML, a zero byte and its binary sections, which start at byte 48. The
/// file header and the checksums are computed here, because a fuzzer would never find them.
std::string e57_file(std::string_view input) {
    const std::string_view xml = input.substr(0, input.find('\0'));
    const std::string_view sections = input.substr(std::min(xml.size() + 1, input.size()));
    std::string data = std::string("ASTM-E57\1").append(39, '\0').append(sections).append(xml);
    const std::uint64_t pages = (data.size() + 1019) / 1020;
    const std::uint64_t xmlStart = 48 + sections.size();
    char* field = &data[16];
    for (const std::uint64_t value : std::initializer_list<std::uint64_t>{
             pages * 1024, xmlStart + xmlStart / 1020 * 4, xml.size(), 1024})
        field = detail::store(field, value);
    data.resize(pages * 1020);

    std::string file;
    for (std::size_t start = 0; start < data.size(); start += 1020) {
        const std::string page = data.substr(start, 1020);
        const std::uint32_t checksum = detail::crc32c(page);
        file += page;
        for (const unsigned shift : {24U, 16U, 8U, 0U})
            file += static_cast<char>(checksum >> shift);
    }
    return file;
}

std::string file_from(std::string_view input) {
    std::string prefix = FUZZ_PREFIX;
    return prefix == "ASTM-E57" ? e57_file(input) : prefix.append(input);
}

/// The whole file, unless it stands for more than is worth the time.
std::optional<PointCloud> join_chunks(PointReader reader) {
    PointCloud cloud;
    while (const std::optional<PointCloud> chunk = reader.next()) {
        cloud.positions.insert(cloud.positions.end(), chunk->positions.begin(),
                               chunk->positions.end());
        cloud.colors.insert(cloud.colors.end(), chunk->colors.begin(), chunk->colors.end());
        if (cloud.positions.size() > 10000) return std::nullopt;
    }
    return cloud;
}

void require_same(const PointCloud& a, const PointCloud& b) {
    require(a.positions == b.positions && a.colors == b.colors);
}

/// The file must be refused as a model, or give one whose indices are all in range.
void check_model(const std::string& path, const ReadOptions& options) {
    Model model;
    try {
        model = read_model(path, options);
    } catch (const Error&) {
        return;
    }
    for (const ModelPart& part : model.parts) {
        for (const std::uint32_t index : part.indices) require(index < part.positions.size());
        require(!part.material.image || *part.material.image < model.images.size());
    }
}

/// Converting to LAZ must be refused, or keep the points. From LAS or LAZ, it must keep their bits.
void check_laz(const std::string& path, const PointCloud& cloud, ReadOptions options) {
    options.attributes = {kAllAttributes};
    try {
        convert_points({path}, path + "-copy.laz", {options});
    } catch (const Error&) {
        return;
    }
    const PointCloud back = read_points(path + "-copy.laz", {.attributes = {kAllAttributes}});
    require(cloud.grid ? back.positions == cloud.positions
                       : back.positions.size() == cloud.positions.size());
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size == 0) return 0;
    const std::string stem =
        (std::filesystem::temp_directory_path() / std::to_string(getpid())).string();
    std::ofstream(stem, std::ios::binary)
        << file_from({reinterpret_cast<const char*>(data + 1), size - 1});

    std::optional<PointCloud> chunks;
    try {
        chunks = join_chunks(PointReader(stem, options_from(data[0])));
    } catch (const Error& error) {
        require(std::ranges::none_of(std::string_view(error.what()),
                                     [](char c) { return c >= 0 && c < ' '; }));
    }
    if (!chunks) return 0;
    check_model(stem, options_from(data[0]));

    const PointCloud cloud = read_points(stem, options_from(data[0]));
    require_same(cloud, *chunks);
    check_laz(stem, cloud, options_from(data[0]));
    for (const char* extension : {".csv", ".ply"}) {
        write_points(stem + extension, cloud);
        const PointCloud back = read_points(stem + extension);
        require_same(cloud, back);
        require(cloud.positions.empty() || back.attributes.size() == cloud.attributes.size());
    }
    return 0;
}
