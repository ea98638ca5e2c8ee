// Two points a millimetre apart, at the radius of the Earth.

#include <vector>

#include <stillpoint/stillpoint.hpp>

int main() {
    auto [hi, lo] = stillpoint::split_double(6378137.001);  // a DoubleSingle {float hi, lo}
    stillpoint::split_double(6378137.001, &hi, &lo);        // the classic C form

    std::vector<glm::dvec3> positions{{6378137.001, 0, 0}, {6378137.002, 0.001, 0}};
    stillpoint::Device device;  // best device, no window needed
    [[maybe_unused]] bool fp64 = device.capabilities().nativeFp64;
    stillpoint::PointBuffer points(device, positions);  // any contiguous range
    stillpoint::Renderer renderer(device, {.width = 1280, .height = 720});

    stillpoint::Frame frame = renderer.beginFrame(stillpoint::Camera::framing(points.bounds()));
    frame.drawPoints(points);
    stillpoint::Image image = frame.readImage();
    stillpoint::write_png("points.png", image);
}
