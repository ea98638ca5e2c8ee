// The Mandelbrot set at heights of 1e-1, 1e-4 and 1e-6, from left to right. The rows are in floats,
// in double-single and, if the device has it, in fp64.  mandelbrot_zooms OUT.png [PANEL_WIDTH]

#include <iostream>
#include <string>
#include <vector>

#include <stillpoint/stillpoint.hpp>

int main(int argc, char** argv) try {
    using stillpoint::Precision;
    const stillpoint::Device device;
    stillpoint::SceneRenderer renderer(device);
    std::vector precisions{Precision::Single, Precision::DoubleSingle};
    if (device.capabilities().nativeFp64) precisions.push_back(Precision::Native);

    const int width = argc > 2 ? std::stoi(argv[2]) : 480;
    const glm::ivec2 panel(width, width * 2 / 3);
    stillpoint::Image picture(3 * panel.x, static_cast<int>(precisions.size()) * panel.y);
    glm::ivec2 corner(0);
    for (const Precision precision : precisions) {
        for (const double height : {1e-1, 1e-4, 1e-6}) {
            const stillpoint::Mandelbrot view{.center = {-0.7436450, 0.13182590},
                                              .height = height,
                                              .iterations = 3000,
                                              .samples = 3};
            const stillpoint::Image image =
                renderer.beginFrame(view, panel, {.precision = precision}).readImage();
            for (int j = 0; j < panel.y; ++j) {
                for (int i = 0; i < panel.x; ++i)
                    picture.at(corner.x + i, corner.y + j) = image.at(i, j);
            }
            corner.x += panel.x;
        }
        corner = {0, corner.y + panel.y};
    }
    stillpoint::write_png(argc > 1 ? argv[1] : "mandelbrot_zooms.png", picture);
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
