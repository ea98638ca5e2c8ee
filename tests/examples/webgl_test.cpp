// The exported shader in headless Chromium, over SwiftShader and over Mesa's OpenGL.

#include <cmath>

#include <glm/vec2.hpp>
#include <gtest/gtest.h>
#include <unistd.h>

#include "support/files.hpp"

namespace test {
namespace {

constexpr glm::dvec2 kMarker{15550408.912, 4257980.732};
constexpr const char* kSwiftShaderGl = "swiftshader";
constexpr const char* kMesaGl = "gl-egl";

stillpoint::Image screenshot(const std::string& page, const std::string& backend, glm::dvec2 center,
                             double scale) {
    std::ostringstream url;
    url.precision(17);
    url << "file://" << page << "#x=" << center.x << "&y=" << center.y << "&scale=" << scale;
    const Scratch folder;
    std::vector<std::string> command{"timeout",
                                     "120",
                                     "chromium",
                                     "--headless",
                                     "--enable-gpu",
                                     "--ignore-gpu-blocklist",
                                     "--enable-unsafe-swiftshader",
                                     "--use-angle=" + backend,
                                     "--no-first-run",
                                     "--disable-lcd-text",
                                     "--disable-quic",
                                     "--disable-background-networking",
                                     "--disable-component-update",
                                     "--disable-sync",
                                     "--host-resolver-rules=MAP * ~NOTFOUND",
                                     "--user-data-dir=" + folder / "profile",
                                     "--window-size=800,500",
                                     "--screenshot=" + folder / "page.png",
                                     url.str()};
    if (geteuid() == 0) command.emplace_back("--no-sandbox");
    const Outcome outcome =
        run(command, folder, {"EGL_PLATFORM=surfaceless", "LIBGL_ALWAYS_SOFTWARE=1"});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return read_png(folder / "page.png");
}

/// The centre of a half's crosshair, in pixels from the middle of that half, with y upwards.
glm::dvec2 crosshair(const stillpoint::Image& image, bool right) {
    const glm::dvec2 middle(image.width() * (right ? 0.75 : 0.25), image.height() * 0.5);
    glm::dvec2 sum(0);
    double total = 0;
    for (int j = 0; j < image.height(); ++j) {
        for (int i = right ? image.width() / 2 : 0; i < image.width() / (right ? 1 : 2); ++i) {
            const stillpoint::Color c = image.at(i, j);
            const double ink = std::max(0, right ? c.g - c.b : c.r - c.b);  // All else is bluish.
            sum += ink * glm::dvec2(i + 0.5 - middle.x, middle.y - j - 0.5);
            total += ink;
        }
    }
    return total > 0 ? sum / total : glm::dvec2(HUGE_VAL);
}

double miss(const stillpoint::Image& image, bool right, glm::dvec2 expected) {
    const glm::dvec2 error = crosshair(image, right) - expected;
    return std::hypot(error.x, error.y);
}

TEST(WebGl, CrosshairIsSteadyInDoubleSingleAndShakesInFloats) {
    for (const char* backend : {kSwiftShaderGl, kMesaGl}) {
        for (const auto& [pixels, scale] :
             {std::pair(glm::dvec2(45.25, -24), 0.01), {{-70, 31.5}, 1e-5}}) {
            const stillpoint::Image image =
                screenshot(WEBGL_PAGE, backend, kMarker - pixels * scale, scale);
            EXPECT_LT(miss(image, true, pixels), 0.25) << backend << ", " << scale;
            EXPECT_GT(miss(image, false, pixels), 20) << backend << ", " << scale;
        }
    }
}

TEST(WebGl, NeedsItsGuardOnMesa) {
    std::string page = read_file(WEBGL_PAGE);
    const std::string guard = "uniform highp uint sp_opaque_zero;";
    page.replace(page.find(guard), guard.size(), "const uint sp_opaque_zero = 0u;");
    const Scratch folder;
    const stillpoint::Image image =
        screenshot(folder.write("unguarded.html", page), kMesaGl, kMarker - 0.3, 0.01);
    EXPECT_LT(miss(image, false, {30, 30}), 100);  // The page did draw.
    EXPECT_GT(miss(image, true, {30, 30}), 20);
}

}  // namespace
}  // namespace test
