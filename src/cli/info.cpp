#include <iostream>

#include <stillpoint/data/read_points.hpp>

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

void print_json(const PointCloud& cloud) {
    const Bounds bounds = cloud.bounds();
    std::vector<Json> attributes;
    for (const std::string_view name : attribute_names(cloud))
        attributes.emplace_back(std::string(name));
    Json::object({{"points", cloud.positions.size()},
                  {"min", bounds.empty() ? Json() : Json(bounds.min)},
                  {"max", bounds.empty() ? Json() : Json(bounds.max)},
                  {"attributes", Json::array(attributes)}})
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
}

}  // namespace

Command info_command() {
    const auto arguments = std::make_shared<InfoArguments>();
    return {
        "info",
        "Print the count, bounds and attributes of a file's points",
        {required(value_option("file", "FILE", "A point file", arguments->file, std::identity())),
         flag_option("--json", "Print JSON", arguments->asJson)},
        [arguments] {
            (arguments->asJson ? print_json : print_text)(read_points(arguments->file));
        }};
}

}  // namespace stillpoint::cli
