#include "apps/common/read_arguments.hpp"

#include <algorithm>
#include <iostream>

#include "apps/common/progress_line.hpp"

namespace stillpoint::cli {
namespace {

char parse_delimiter(const std::string& text) {
    constexpr std::array<std::string_view, 4> kNames{"comma", "semicolon", "tab", "space"};
    if (text == "\\t") return '\t';
    return text.size() == 1 ? text[0] : ",;\t "[parse_choice(text, kNames)];
}

char parse_decimal(const std::string& text) {
    constexpr std::array<std::string_view, 2> kNames{"point", "comma"};
    return text == "." || text == "," ? text[0] : ".,"[parse_choice(text, kNames)];
}

}  // namespace

std::vector<std::string> parse_names(const std::string& text) {
    std::vector<std::string> names;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(',', start), text.size());
        const std::size_t first = std::min(text.find_first_not_of(' ', start), end);
        names.push_back(text.substr(first, end - first));
        start = end + 1;
    }
    return names;
}

void print_report(const ReadReport& report) {
    for (const std::string& note : report.notes) std::cerr << "stillpoint: " << note << '\n';
    if (report.skippedRows == 0) return;
    std::cerr << "stillpoint: skipped " << report.skippedRows
              << (report.skippedRows == 1 ? " bad row: " : " bad rows, the first at ")
              << report.firstSkippedRow << '\n';
}

std::vector<Option> ReadArguments::appendOptionsTo(std::vector<Option> others) {
    others.insert(
        others.end(),
        {value_option("--columns", "LIST",
                      "Name each column of text, as in id,y,x,z,_ or pick x,y,z by name or number",
                      read.columns, parse_names),
         value_option("--delimiter", "comma|semicolon|tab|space",
                      "Or any other character between cells", read.delimiter, parse_delimiter),
         value_option("--decimal", "point|comma", "The decimal mark; the other groups thousands",
                      read.decimal, parse_decimal),
         value_option("--encoding", "NAME", "Of text with no byte-order mark, such as CP1251",
                      read.encoding, std::identity()),
         value_option("--skip-lines", "N", "Pass over lines at the top of text", read.skipLines,
                      parse_large_count),
         flag_option("--skip-bad-rows", "Drop and count rows that cannot be read",
                     read.skipBadRows),
         value_option("--color-max", "VALUE", "The brightest value of a channel in the file",
                      read.colorMax, parse_number)});
    return others;
}

std::vector<std::filesystem::path> ReadArguments::expandFolders(
    const std::vector<std::filesystem::path>& paths, bool printsNotes) const {
    std::vector<std::filesystem::path> files;
    ReadReport report;
    for (const std::filesystem::path& path : paths)
        std::ranges::move(find_point_files(path, read, &report), std::back_inserter(files));
    if (printsNotes) print_report(report);
    return files;
}

PointCloud ReadArguments::readAll(const std::filesystem::path& file) const {
    ReadReport report;
    PointCloud cloud = read_points(file, read, &report);
    print_report(report);
    return cloud;
}

ReadArguments ReadArguments::withoutColorScan() const {
    ReadArguments copy = *this;
    copy.read.colorMax = read.colorMax.value_or(65535);
    return copy;
}

ReadReport ReadArguments::readChunks(const std::filesystem::path& file,
                                     const std::function<void(const PointCloud&)>& consume,
                                     const ReadPass& pass) const {
    PointReader reader(file, read, pass.part);
    return read_chunks(reader, consume, pass);
}

ReadReport read_chunks(PointReader& reader, const std::function<void(const PointCloud&)>& consume,
                       const ReadPass& pass) {
    // Every MPI rank gets the same notes on opening a file, so only the rank that reads the file's
    // first part prints them.
    const std::ptrdiff_t duplicateNotes =
        pass.part.begin == 0 ? 0 : std::ssize(reader.report().notes);
    for (ProgressLine line(pass.label); const std::optional<PointCloud> chunk = reader.next();) {
        consume(*chunk);
        if (reader.progress()) line.show(*reader.progress());
    }
    ReadReport report = reader.report();
    report.notes.erase(report.notes.begin(), report.notes.begin() + duplicateNotes);
    if (pass.printsReport) print_report(report);
    return report;
}

std::optional<std::uint64_t> regular_file_size(const std::filesystem::path& file) {
    std::error_code notRegular;
    const std::uintmax_t size = std::filesystem::file_size(file, notRegular);
    return file == "-" || notRegular ? std::nullopt : std::optional<std::uint64_t>(size);
}

std::filesystem::path parse_point_output(const std::string& text) {
    std::filesystem::path path = path_from_utf8(text);
    if (std::ranges::count(std::array{".laz", ".las", ".ply", ".csv"}, extension_of(path)) == 0) {
        throw UsageError("expected a name that ends in .laz, .las, .ply or .csv, not \"" + text +
                         "\"");
    }
    return path;
}

}  // namespace stillpoint::cli
