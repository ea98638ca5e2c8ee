#include <stillpoint/data/generate_points.hpp>
#include <stillpoint/data/write_points.hpp>

#include "apps/cli/commands.hpp"
#include "apps/common/read_arguments.hpp"

namespace stillpoint::cli {
namespace {

constexpr std::array<std::string_view, 5> kPointSetNames{"uniform2d", "mandelbulb", "julia",
                                                         "menger", "sierpinski"};

struct GenerateArguments {
    PointSet set = PointSet::Uniform2d;
    std::uint64_t points = 0;
    std::filesystem::path output;
    GenerateOptions options;
    WriteOptions writing;
};

}  // namespace

Command generate_command() {
    const auto arguments = std::make_shared<GenerateArguments>();
    GenerateArguments& a = *arguments;
    return {
        "generate",
        "Write distinct, coloured points of a square or a fractal",
        {required(choice_option("kind", kPointSetNames, "The set", a.set)),
         required(value_option("--points", "N", "How many", a.points, parse_large_count)),
         required(value_option("-o,--output", "FILE",
                               "A .ply or .csv; a .laz or .las needs --scale", a.output,
                               parse_point_output)),
         value_option("--scale", "STEP", "Round positions to multiples of this, for LAZ and LAS",
                      a.writing.scale, parse_positive),
         value_option("--seed", "N", "1 by default", a.options.seed, parse_large_count),
         value_option("--offset", "X,Y,Z", "Added to each point", a.options.offset, parse_vector)},
        [arguments] {
            write_points(arguments->output,
                         generate_points(arguments->set, arguments->points, arguments->options),
                         arguments->writing);
        }};
}

}  // namespace stillpoint::cli
