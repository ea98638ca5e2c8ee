#include "io/source.hpp"

#include <algorithm>
#include <array>

#include "io/lines/formats.hpp"
#include "io/text_input.hpp"

namespace stillpoint::detail {
namespace {

using namespace std::string_view_literals;

struct UnsupportedFormat {
    std::string_view signature;
    std::string_view advice;
};

/// The file signatures of unsupported formats that users may try. Some of these files would
/// otherwise parse as a text table.
constexpr std::array<UnsupportedFormat, 9> kUnsupportedFormats{{
    {"\x1F\x8B", "compressed with gzip; unpack it, or pipe it through zcat to the path \"-\""},
    {"PK\x03\x04", "a ZIP archive or a spreadsheet; unpack it, or save it as CSV"},
    {"\xD0\xCF\x11\xE0", "an office document; save it as CSV"},
    {"# vtk DataFile", "a VTK file; save it as PLY"},
    {"OFF\n", "an OFF mesh; save it as PLY"},
    {"OFF\r", "an OFF mesh; save it as PLY"},
    {"ncols ", "an ASCII grid; convert it with \"gdal_translate -of XYZ\""},
    {"<?xml", "XML; save it as CSV"},
    {"<!DOCTYPE", "a web page; download the file itself"},
}};

void reject_unsupported_formats(const ReadContext& context, std::string_view start) {
    for (const UnsupportedFormat& format : kUnsupportedFormats) {
        if (start.starts_with(format.signature)) context.fail("this is ", format.advice);
    }
    if (start.starts_with("solid") && start.find("facet normal") != std::string_view::npos) {
        context.fail("this is an STL mesh; save it as PLY");
    }
}

bool starts_like_ply(std::string_view start) {
    if (lower_case(start.substr(0, 3)) != "ply") return false;
    const std::size_t next = start.find_first_not_of(" \t", 3);
    return next == std::string_view::npos || start[next] == '\n' || start[next] == '\r';
}

/// Whether `start` begins a JSON object. The opening brace must be followed by a member name or the
/// closing brace, which rules out a table that starts with a GUID in braces.
bool starts_like_json(std::string_view start) {
    constexpr std::string_view kSpace = " \t\r\n";
    const std::size_t brace = start.find_first_not_of(kSpace);
    if (brace == std::string_view::npos || start[brace] != '{') return false;
    const std::size_t next = start.find_first_not_of(kSpace, brace + 1);
    return next == std::string_view::npos || start[next] == '"' || start[next] == '}';
}

void validate_options(const ReadOptions& options) {
    if (options.decimal && *options.decimal != '.' && *options.decimal != ',') {
        fail(ErrorCode::InvalidArgument, "the decimal mark must be a point or a comma");
    }
    if (options.delimiter &&
        "\0\r\n\".+-0123456789eE"sv.find(*options.delimiter) != std::string_view::npos) {
        fail(ErrorCode::InvalidArgument,
             "the delimiter cannot be a line end, a quote or part of a number");
    }
    if (options.colorMax &&
        !(*options.colorMax >= 0x1p-16 && is_valid_channel(*options.colorMax))) {
        fail(ErrorCode::InvalidArgument,
             "the brightest channel must be above 0 and at most 65535, not ", *options.colorMax);
    }
}

}  // namespace

ReadContext::ReadContext(const std::filesystem::path& filePath, ReadOptions readOptions,
                         const FilePart& filePart)
    : path(filePath),
      file(InputFile::orStandardInput(filePath)),
      options(std::move(readOptions)),
      part(filePart) {
    validate_options(options);
}

void ReadContext::skipBadRowsOrFail(std::string_view firstError, std::uint64_t count) {
    if (!options.skipBadRows) {
        detail::fail(ErrorCode::InvalidFile, file.name(), firstError,
                     " (--skip-bad-rows drops such rows)");
    }
    if (report.skippedRows == 0) report.firstSkippedRow = concat(file.name(), firstError);
    report.skippedRows += count;
}

std::pair<std::uint64_t, std::uint64_t> ReadContext::partRange(std::uint64_t total) const {
    const auto indexAt = [&](double fraction) {
        const double index = fraction * static_cast<double>(total);
        return index < static_cast<double>(total) ? static_cast<std::uint64_t>(index) : total;
    };
    return {indexAt(part.begin), indexAt(part.end)};
}

PointCloud empty_cloud(const std::vector<std::string>& attributes) {
    PointCloud cloud;
    for (const std::string& name : attributes) cloud.attributes.push_back({.name = name});
    return cloud;
}

std::unique_ptr<Source> open_source(ReadContext& context) {
    constexpr std::size_t kSniffBytes = 512;
    const std::string_view bytes = context.file.peek(kSniffBytes);
    if (bytes.empty()) context.fail("the file is empty");
    if (bytes.starts_with("LASF")) return open_las(context);
    if (bytes.starts_with("glTF")) return open_glb(context);
    if (bytes.starts_with("ASTM-E57")) return open_e57(context);
    reject_unsupported_formats(context, bytes);

    // OBJ and COLMAP files are also tables, and --columns asks for a table.
    const bool wantsTable = !context.options.columns.empty();
    if (!wantsTable && lines::starts_like_obj(context.file.peek(lines::kDetectionBytes)))
        return lines::open_obj(context);

    TextInput input(context);
    const std::string_view text = input.peek(kSniffBytes);
    if (starts_like_pcd(text)) return open_pcd(context, std::move(input));
    if (starts_like_ply(text)) return open_ply(context, std::move(input));
    if (starts_like_json(text)) return open_gltf(context, input);
    if (text.find('\0') != std::string_view::npos) {
        context.fail(
            "this is binary data of unknown format; Stillpoint reads LAS, LAZ, E57, PTX, PCD, PLY, "
            "OBJ, glTF and text");
    }
    const std::string_view start = input.peek(lines::kDetectionBytes);
    if (lines::starts_like_ptx(start)) return lines::open_ptx(context, std::move(input));
    if (!wantsTable && lines::starts_like_colmap(start))
        return lines::open_colmap(context, std::move(input));
    return open_table(context, std::move(input));
}

}  // namespace stillpoint::detail
