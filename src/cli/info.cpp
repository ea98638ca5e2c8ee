#include <iomanip>
#include <iostream>

#include <glm/common.hpp>

#include <stillpoint/data/read_points.hpp>
#include <stillpoint/numeric/error_free.hpp>
#include <stillpoint/numeric/half.hpp>
#include <stillpoint/numeric/spacing.hpp>

#include "json.hpp"
#include "values.hpp"

namespace stillpoint::cli {
namespace {

struct InfoArguments {
    std::string file;
    bool asJson = false;
};

std::vector<std::string_view> attribute_names(const PointCloud& cloud) {
    std::vector<std::string_view> names;
    if (!cloud.colors.empty()) names.emplace_back("rgb");
    for (const Attribute& attribute : cloud.attributes) names.emplace_back(attribute.name);
    return names;
}

/// What storing the positions in a format would lose. Both are infinite if they do not fit it.
struct Loss {
    const char* format;
    double spacing;   ///< At the greatest coordinate.
    double maxError;  ///< Of any coordinate.
};

std::vector<Loss> losses_of(const PointCloud& cloud, const Bounds& bounds) {
    const glm::dvec3 reach = glm::max(glm::abs(bounds.min), glm::abs(bounds.max));
    const auto loss = [&](const char* name, NumberFormat format, auto narrow) {
        Loss result{name, spacing(format, std::max({reach.x, reach.y, reach.z})), 0};
        for (const glm::dvec3& p : cloud.positions) {
            for (const double x : {p.x, p.y, p.z})
                result.maxError = std::max(result.maxError, std::abs(narrow(x) - x));
        }
        return result;
    };
    return {loss("fp16", NumberFormat::Fp16, [](double x) { return round_to_half(x); }),
            loss("fp32", NumberFormat::Fp32, [](double x) { return split_double(x).hi; }),
            loss("double-single", NumberFormat::DoubleSingle,
                 [](double x) { return to_double(split_double(x)); }),
            loss("fp64", NumberFormat::Fp64, std::identity())};
}

Json losses_as_json(const PointCloud& cloud, const Bounds& bounds) {
    const auto numberOrNull = [](double x) { return std::isfinite(x) ? Json(x) : Json(); };
    Json::Members formats;
    for (const Loss& loss : losses_of(cloud, bounds)) {
        formats.emplace_back(loss.format,
                             Json::object({{"spacing", numberOrNull(loss.spacing)},
                                           {"maxError", numberOrNull(loss.maxError)}}));
    }
    return Json::object(formats);
}

void print_losses(const PointCloud& cloud, const Bounds& bounds) {
    std::cout << "\nstored as      spacing    would move a coordinate by up to\n"
              << std::left << std::setprecision(3);
    for (const Loss& loss : losses_of(cloud, bounds)) {
        std::cout << std::setw(15) << loss.format;
        if (std::isfinite(loss.spacing)) {
            std::cout << std::setw(11) << loss.spacing << loss.maxError << '\n';
        } else {
            std::cout << "overflows\n";
        }
    }
}

void print_json(const PointCloud& cloud) {
    const Bounds bounds = cloud.bounds();
    std::vector<Json> attributes;
    for (const std::string_view name : attribute_names(cloud))
        attributes.emplace_back(std::string(name));
    Json::object({{"points", cloud.positions.size()},
                  {"min", bounds.empty() ? Json() : Json(bounds.min)},
                  {"max", bounds.empty() ? Json() : Json(bounds.max)},
                  {"attributes", Json::array(attributes)},
                  {"precision", bounds.empty() ? Json() : losses_as_json(cloud, bounds)}})
        .print();
}

void print_text(const PointCloud& cloud) {
    const Bounds bounds = cloud.bounds();
    const auto printCorner = [](const char* label, const glm::dvec3& corner) {
        std::cout << label << format_number(corner.x) << ',' << format_number(corner.y) << ','
                  << format_number(corner.z) << '\n';
    };
    std::cout << "points      " << cloud.positions.size() << '\n';
    if (!bounds.empty()) {
        printCorner("min         ", bounds.min);
        printCorner("max         ", bounds.max);
    }
    const std::string attributes = join(attribute_names(cloud), ", ");
    std::cout << "attributes  " << (attributes.empty() ? "none" : attributes) << '\n';
    if (!bounds.empty()) print_losses(cloud, bounds);
}

}  // namespace

Command info_command() {
    const auto arguments = std::make_shared<InfoArguments>();
    return {
        "info",
        "Print a file's count, bounds and attributes, and what narrower numbers would lose",
        {required(value_option("file", "FILE", "A point file", arguments->file, std::identity())),
         flag_option("--json", "Print JSON", arguments->asJson)},
        [arguments] {
            (arguments->asJson ? print_json : print_text)(read_points(arguments->file));
        }};
}

}  // namespace stillpoint::cli
