#include <algorithm>

#include <stillpoint/data/convert_points.hpp>

#include "apps/cli/commands.hpp"
#include "apps/common/progress_line.hpp"
#include "apps/common/read_arguments.hpp"

namespace stillpoint::cli {
namespace {

struct ConvertArguments {
    std::vector<std::filesystem::path> files;
    std::filesystem::path output;
    ReadArguments reading{ConvertOptions().read};
    WriteOptions writing;
};

std::vector<std::string> parse_attributes(const std::string& text) {
    if (text == "none") return {};
    std::vector<std::string> names = parse_names(text);
    std::ranges::replace(names, "all", kAllAttributes);
    std::ranges::replace(names, "default", kDefaultAttributes);
    return names;
}

void convert(ConvertArguments arguments) {
    if (arguments.output.empty()) {
        // With more files, a wildcard could make the last input the output, and overwrite it.
        if (arguments.files.size() != 2)
            throw UsageError("give IN OUT, or name the output with -o");
        arguments.output = parse_point_output(to_utf8(arguments.files.back()));
        arguments.files.pop_back();
    }
    const std::vector<std::filesystem::path> inputs =
        arguments.reading.expandFolders(arguments.files);
    require_distinct(arguments.output, inputs);
    std::optional<ProgressLine> line(std::in_place, "converting");
    const ReadReport report = convert_points(inputs, arguments.output,
                                             {arguments.reading.read, arguments.writing,
                                              [&](double fraction) { line->show(fraction); }});
    line.reset();
    print_report(report);
}

}  // namespace

Command convert_command() {
    const auto arguments = std::make_shared<ConvertArguments>();
    ConvertArguments& a = *arguments;
    return {"convert",
            "Write point files as one LAZ, LAS, PLY or CSV file, with no coordinate rounded",
            a.reading.appendOptionsTo(
                {required(list_option("files", "FILE",
                                      "Point files or folders, or - for standard input; without "
                                      "-o, one input and the output",
                                      a.files)),
                 value_option("-o,--output", "FILE", "A .laz, .las, .ply or .csv", a.output,
                              parse_point_output),
                 value_option("--attributes", "LIST",
                              "Keep only these, as `info` names them, or none; by default all",
                              a.reading.read.attributes, parse_attributes),
                 value_option("--scale", "STEP",
                              "Round positions to multiples of this, for LAZ and LAS",
                              a.writing.scale, parse_positive)}),
            [arguments] { convert(*arguments); }};
}

}  // namespace stillpoint::cli
