#include <iomanip>
#include <iostream>

#include <glm/common.hpp>

#include <stillpoint/numeric/half.hpp>
#include <stillpoint/numeric/spacing.hpp>
#include <stillpoint/numeric/split_span.hpp>

#include "apps/cli/commands.hpp"
#include "apps/common/json.hpp"
#include "apps/common/read_arguments.hpp"
#include "common/text.hpp"
#include "platform/system_memory.hpp"

namespace stillpoint::cli {
namespace {

struct InfoArguments {
    std::string file;
    bool asJson = false;
    ReadArguments reading;
};

/// A number format that positions could be stored in.
struct StorageFormat {
    const char* name;
    NumberFormat format;
};

constexpr std::array<StorageFormat, 4> kStorageFormats{{
    {"fp16", NumberFormat::Fp16},
    {"fp32", NumberFormat::Fp32},
    {"double-single", NumberFormat::DoubleSingle},
    {"fp64", NumberFormat::Fp64},
}};

/// The largest rounding error in each of kStorageFormats. Infinite if a coordinate overflows the
/// format.
using RoundingErrors = std::array<double, kStorageFormats.size()>;

void add_rounding_errors(RoundingErrors& errors, std::span<const glm::dvec3> positions) {
    double fp16 = errors[0];
    double fp32 = errors[1];
    double doubleSingle = errors[2];
    const auto distance = [](const glm::dvec3& a, const glm::dvec3& b) {
        return std::max(std::max(std::abs(a.x - b.x), std::abs(a.y - b.y)), std::abs(a.z - b.z));
    };
    for (const glm::dvec3& p : positions) {
        if (std::isinf(fp16)) break;
        fp16 = std::max(fp16,
                        distance(p, {round_to_half(p.x), round_to_half(p.y), round_to_half(p.z)}));
    }
    std::vector<glm::vec3> hi(positions.size());
    std::vector<glm::vec3> lo(positions.size());
    split_double(positions, hi, lo);
    for (std::size_t i = 0; i < positions.size(); ++i) {
        fp32 = std::max(fp32, distance(positions[i], hi[i]));
        doubleSingle =
            std::max(doubleSingle, distance(positions[i], glm::dvec3(hi[i]) + glm::dvec3(lo[i])));
    }
    errors = {fp16, fp32, doubleSingle, 0};
}

/// The values of an attribute, without NaN. The range is empty if `least` exceeds `greatest`.
struct AttributeRange {
    std::string name;
    double least = HUGE_VAL;
    double greatest = -HUGE_VAL;

    void add(std::span<const double> values) {
        // Groups of four do not wait for each other. NaN fails every comparison, and so is skipped.
        double low = least;
        double high = greatest;
        for (; values.size() >= 4; values = values.subspan(4)) {
            const auto [a, b, c, d] = std::array{values[0], values[1], values[2], values[3]};
            low = std::min(low, std::min(std::min(std::min(std::min(HUGE_VAL, a), b), c), d));
            high = std::max(high, std::max(std::max(std::max(std::max(-HUGE_VAL, a), b), c), d));
        }
        for (const double value : values) {
            low = std::min(low, value);
            high = std::max(high, value);
        }
        least = low;
        greatest = high;
    }
};

struct Summary {
    std::uint64_t points = 0;
    std::uint64_t triangles = 0;
    std::uint64_t skippedRows = 0;
    Bounds bounds;
    bool hasColors = false;
    std::vector<AttributeRange> attributes;
    std::size_t defaultAttributes = 0;  ///< How many of `attributes` a reader gives by default.
    CoordinateSystem coordinateSystem;
    RoundingErrors maxErrors{};

    void add(const PointCloud& chunk) {
        if (points == 0) hasColors = !chunk.colors.empty();
        coordinateSystem = chunk.coordinateSystem;
        points += chunk.positions.size();
        triangles += chunk.triangles.size();
        bounds.extend(chunk.bounds());
        for (std::size_t i = 0; i < chunk.attributes.size(); ++i) {
            if (i == attributes.size()) attributes.push_back({chunk.attributes[i].name});
            attributes[i].add(chunk.attributes[i].values);
        }
        add_rounding_errors(maxErrors, chunk.positions);
    }

    /// The colours, if any, and the attributes that a reader gives by default.
    [[nodiscard]] std::vector<std::string> defaultNames() const {
        std::vector<std::string> names(hasColors ? 1 : 0, "rgb");
        for (std::size_t i = 0; i < defaultAttributes; ++i) names.push_back(attributes.at(i).name);
        return names;
    }

    /// The spacing between the format's adjacent values (one ULP) at the coordinate of largest
    /// magnitude. Infinite if that coordinate overflows the format.
    [[nodiscard]] double spacingIn(const StorageFormat& storage) const {
        const glm::dvec3 magnitude = glm::max(glm::abs(bounds.min), glm::abs(bounds.max));
        return spacing(storage.format, std::max({magnitude.x, magnitude.y, magnitude.z}));
    }
};

Json number_or_null(double x) {
    return std::isfinite(x) ? Json(x) : Json();
}

Json ranges_json(const Summary& summary) {
    Json::Members ranges;
    for (const auto& [name, least, greatest] : summary.attributes)
        ranges.emplace_back(
            name, least <= greatest ? Json::array({number_or_null(least), number_or_null(greatest)})
                                    : Json());
    return Json::object(ranges);
}

Json coordinate_system_json(const CoordinateSystem& system) {
    if (system.empty()) return {};
    Json::Members keys;
    for (const GeoKey& key : system.geoKeys) {
        std::vector<Json> numbers(key.numbers.size());
        std::ranges::transform(key.numbers, numbers.begin(), number_or_null);
        keys.emplace_back(std::to_string(key.id), !numbers.empty()    ? Json::array(numbers)
                                                  : !key.text.empty() ? Json(key.text)
                                                                      : Json(key.code));
    }
    return Json::object(
        {{"name", system.name()}, {"wkt", system.wkt}, {"geoKeys", Json::object(keys)}});
}

Json precision_loss_json(const Summary& summary) {
    Json::Members formats;
    for (std::size_t i = 0; i < kStorageFormats.size(); ++i) {
        formats.emplace_back(
            kStorageFormats[i].name,
            Json::object({{"spacing", number_or_null(summary.spacingIn(kStorageFormats[i]))},
                          {"maxError", number_or_null(summary.maxErrors[i])}}));
    }
    return Json::object(formats);
}

void print_precision_loss(const Summary& summary) {
    std::cout << "\nstored as      spacing    would move a coordinate by up to\n"
              << std::left << std::setprecision(3);
    for (std::size_t i = 0; i < kStorageFormats.size(); ++i) {
        std::cout << std::setw(15) << kStorageFormats[i].name;
        if (std::isfinite(summary.spacingIn(kStorageFormats[i]))) {
            std::cout << std::setw(11) << summary.spacingIn(kStorageFormats[i])
                      << summary.maxErrors[i] << '\n';
        } else {
            std::cout << "overflows\n";
        }
    }
}

void print_ranges(const Summary& summary) {
    const auto printRow = [](std::string_view name, const std::string& least,
                             std::string_view greatest) {
        std::cout << std::left << std::setw(26) << name << ' ' << std::setw(21) << least << ' '
                  << greatest << '\n';
    };
    const auto inFull = [](double value) {  // 300000000, where the shortest form is 3e+08.
        const bool isWhole = std::abs(value) < 1e15 && value == std::trunc(value);
        return isWhole ? std::to_string(std::llround(value)) : format_number(value);
    };
    std::cout << '\n';
    printRow("attribute", "min", "max");
    for (const auto& [name, least, greatest] : summary.attributes) {
        const bool isEmpty = least > greatest;
        printRow(name, isEmpty ? "nan" : inFull(least), isEmpty ? "nan" : inFull(greatest));
    }
}

void print_json(const Summary& summary) {
    const Bounds& bounds = summary.bounds;
    const std::vector<std::string> names = summary.defaultNames();
    Json::object({{"points", summary.points},
                  {"min", bounds.empty() ? Json() : Json(bounds.min)},
                  {"max", bounds.empty() ? Json() : Json(bounds.max)},
                  {"attributes", Json::array({names.begin(), names.end()})},
                  {"ranges", ranges_json(summary)},
                  {"coordinateSystem", coordinate_system_json(summary.coordinateSystem)},
                  {"triangles", summary.triangles},
                  {"skippedRows", summary.skippedRows},
                  {"precision", bounds.empty() ? Json() : precision_loss_json(summary)}})
        .print();
}

void print_text(const Summary& summary) {
    const auto printCorner = [](const char* label, const glm::dvec3& corner) {
        std::cout << label << format_number(corner.x) << ',' << format_number(corner.y) << ','
                  << format_number(corner.z) << '\n';
    };
    std::cout << "points      " << summary.points << '\n';
    if (summary.triangles > 0) std::cout << "triangles   " << summary.triangles << '\n';
    if (!summary.bounds.empty()) {
        printCorner("min         ", summary.bounds.min);
        printCorner("max         ", summary.bounds.max);
    }
    const std::vector<std::string> names = summary.defaultNames();
    std::cout << "attributes  " << (names.empty() ? "none" : detail::listed(names)) << '\n';
    if (const CoordinateSystem& system = summary.coordinateSystem; !system.empty())
        std::cout << "system      " << (system.name().empty() ? "unnamed" : system.name()) << '\n';
    if (summary.points > 0 && !summary.attributes.empty()) print_ranges(summary);
    if (!summary.bounds.empty()) print_precision_loss(summary);
}

void info(const InfoArguments& arguments) {
    detail::keep_freed_memory();
    Summary summary;
    ReadArguments reading = arguments.reading.withoutColorScan();
    reading.read.attributes = {kAllAttributes};
    const ReadReport report = reading.readChunks(
        path_from_utf8(arguments.file), [&](const PointCloud& chunk) { summary.add(chunk); });
    summary.skippedRows = report.skippedRows;
    summary.defaultAttributes = report.defaultAttributes;
    (arguments.asJson ? print_json : print_text)(summary);
}

}  // namespace

Command info_command() {
    const auto arguments = std::make_shared<InfoArguments>();
    return {"info",
            "Print a file's count, bounds and attributes, and what narrower numbers would lose",
            arguments->reading.appendOptionsTo(
                {required(value_option("file", "FILE", "A point file, or - for standard input",
                                       arguments->file, std::identity())),
                 flag_option("--json", "Print JSON", arguments->asJson)}),
            [arguments] { info(*arguments); }};
}

}  // namespace stillpoint::cli
