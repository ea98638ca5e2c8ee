#include <algorithm>

#include "io/source.hpp"

namespace stillpoint {

using namespace detail;
namespace fs = std::filesystem;

namespace {

bool has_point_extension(const std::string& extension) {
    constexpr std::array kExtensions{".las",  ".laz", ".e57", ".ptx", ".pcd",    ".ply", ".obj",
                                     ".gltf", ".glb", ".xyz", ".pts", ".xyzrgb", ".xyzn"};
    return std::ranges::count(kExtensions, extension) > 0;
}

/// Whether files with this extension hold points, or just as often something else.
bool has_text_extension(const std::string& extension) {
    return extension == ".csv" || extension == ".tsv" || extension == ".txt" || extension == ".asc";
}

/// Why the start of a file cannot be read as points, or nothing if it can.
std::optional<std::string> obstacle_in(const fs::path& path, const ReadOptions& options) {
    try {
        ReadContext context(path, options);
        open_source(context);
        return std::nullopt;
    } catch (const Error& error) {
        if (error.code() != ErrorCode::InvalidFile) throw;
        return error.what();
    }
}

}  // namespace

std::vector<fs::path> find_point_files(const fs::path& path, const ReadOptions& options,
                                       ReadReport* report) {
    std::error_code failure;
    if (path == "-" || !fs::is_directory(path, failure)) return {path};
    std::vector<fs::path> entries;
    for (fs::directory_iterator entry(path, failure), end; !failure && entry != end;
         entry.increment(failure))
        entries.push_back(entry->path());
    if (failure)
        fail(ErrorCode::Io, to_utf8(path), ": cannot list the folder: ", failure.message());
    std::ranges::sort(entries);

    std::vector<fs::path> files;
    std::vector<std::string> notes;
    for (const fs::path& entry : entries) {
        if (to_utf8(entry.filename()).starts_with('.')) continue;
        const std::string extension = lower_case(to_utf8(entry.extension()));
        if (fs::is_directory(entry, failure)) {
            notes.push_back(concat(
                to_utf8(entry), ": this folder is left out; name it too if it holds point files"));
        } else if (has_point_extension(extension)) {
            files.push_back(entry);
        } else if (has_text_extension(extension) && fs::is_regular_file(entry, failure)) {
            const std::optional<std::string> obstacle = obstacle_in(entry, options);
            if (obstacle) notes.push_back("left out " + *obstacle);
            if (!obstacle) files.push_back(entry);
        }
    }
    if (files.empty()) {
        fail(ErrorCode::InvalidArgument, to_utf8(path), ": this folder has no point files",
             notes.empty() ? "" : "; " + notes.front());
    }
    if (report != nullptr) report->notes.insert(report->notes.end(), notes.begin(), notes.end());
    return files;
}

}  // namespace stillpoint
