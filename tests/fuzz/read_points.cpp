// A libFuzzer target for the parser of files that begin with FUZZ_PREFIX. An input's first byte
// chooses the options. The file must be refused with an Error, or give a sound cloud that is the
// same in chunks and comes back from both writers.

#include <algorithm>
#include <cstdlib>
#include <fstream>

#include <unistd.h>

#include <stillpoint/data/read_model.hpp>
#include <stillpoint/data/write_points.hpp>
#include <stillpoint/error.hpp>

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
        default: break;
    }
    return options;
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

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size == 0) return 0;
    const std::string stem =
        (std::filesystem::temp_directory_path() / std::to_string(getpid())).string();
    (std::ofstream(stem, std::ios::binary) << FUZZ_PREFIX)
        .write(reinterpret_cast<const char*>(data + 1), static_cast<std::streamsize>(size - 1));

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
    for (const char* extension : {".csv", ".ply"}) {
        write_points(stem + extension, cloud);
        const PointCloud back = read_points(stem + extension);
        require_same(cloud, back);
        require(cloud.positions.empty() || back.attributes.size() == cloud.attributes.size());
    }
    return 0;
}
