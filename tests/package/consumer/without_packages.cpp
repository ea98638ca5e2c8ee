// For a build with none of the optional packages: each feature must fail and name its package.

#include <fstream>
#include <iostream>

#include <stillpoint/stillpoint.hpp>

namespace {

int failures = 0;

void expect_to_need(const std::string& package, const std::function<void()>& use) {
    std::string message = "no error";
    try {
        use();
    } catch (const stillpoint::Error& error) {
        message = error.what();
    }
    if (message.find("built without " + package) != std::string::npos) return;
    std::cerr << package << ": " << message << '\n';
    ++failures;
}

}  // namespace

int main() {
    using namespace stillpoint;
    std::ofstream("a.gltf") << R"({"asset": {"version": "2.0"}})";
    std::ofstream("wide.csv") << std::string(
        "\xFF\xFE"
        "1\0,\0"
        "2\0\n\0",
        10);
    std::ofstream("a.e57") << "ASTM-E57";
    std::ofstream("a.pcd") << "FIELDS x y\nSIZE 1 1\nTYPE U U\nPOINTS 1\nDATA binary_compressed\n"
                           << std::string("\3\0\0\0\2\0\0\0\1\1\1", 11);
    std::ofstream("a.comp") << "#version 450\nvoid main() {}\n";
    expect_to_need("libpng", [] { write_png("a.png", Image(1, 1)); });
    expect_to_need("tinygltf", [] { static_cast<void>(read_points("a.gltf")); });
    expect_to_need("Expat", [] { static_cast<void>(read_points("a.e57")); });
    expect_to_need("liblzf", [] { static_cast<void>(read_points("a.pcd")); });
    expect_to_need("iconv", [] { static_cast<void>(read_points("wide.csv")); });
    expect_to_need("glslang", [] { static_cast<void>(compile_shader("a.comp")); });
    expect_to_need("SPIRV-Cross",
                   [] { static_cast<void>(export_shader("a.comp", ShaderLanguage::Msl)); });

    // Without fast_float, text is read all the same.
    std::ofstream("a.csv") << "x;y;z\n6378137,001;-1e-7;+3\n";
    if (read_points("a.csv").positions != std::vector{glm::dvec3(6378137.001, -1e-7, 3)})
        ++failures;
    return failures;
}
