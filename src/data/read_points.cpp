#include <stillpoint/data/read_points.hpp>

#include "common/text.hpp"
#include "data/readers.hpp"

namespace stillpoint {

PointCloud read_points(const std::filesystem::path& path) {
    detail::InputFile file(path);
    const std::string_view start = file.peek(512);
    const auto refuse = [&](std::string_view what) {
        detail::fail(ErrorCode::InvalidFile, file.name(), ": ", what,
                     "; Stillpoint reads LAS, and CSV in UTF-8");
    };

    if (start.starts_with("LASF")) return detail::read_las(file);
    if (start.empty()) refuse("the file is empty");
    if (start.starts_with("ply\n") || start.starts_with("ply\r")) refuse("this is a PLY file");
    if (start.starts_with("glTF") || start.starts_with("{")) refuse("this is glTF or JSON");
    if (start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF"))
        refuse("this is UTF-16 text");
    if (start.find('\0') != std::string_view::npos) refuse("this is binary data of unknown format");
    return detail::read_csv(file);
}

}  // namespace stillpoint
