// Draws a point file, such as a lidar scan:  draw_file scan.las scan.png

#include <iostream>

#include <stillpoint/stillpoint.hpp>

int main(int argc, char** argv) try {
    if (argc != 3) {
        std::cerr << "usage: draw_file POINTS OUT.png\n";
        return 2;
    }
    const stillpoint::PointCloud cloud = stillpoint::read_points(argv[1]);

    const stillpoint::Device device;
    const stillpoint::PointBuffer points(device, cloud.positions, cloud.colors);
    stillpoint::Renderer renderer(device, {.width = 1600, .height = 900});

    const auto camera = stillpoint::Camera::framing(points.bounds(), {.aspect = 1600.0 / 900});
    stillpoint::Frame frame = renderer.beginFrame(camera, {.background = {16, 20, 28}});
    frame.drawPoints(points, {.size = 3});
    stillpoint::write_png(argv[2], frame.readImage());
} catch (const stillpoint::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
