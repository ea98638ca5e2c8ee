#include "vtk.hpp"

#include <fstream>
#include <numbers>
#include <sstream>

#include <unistd.h>

#include "../process.hpp"

namespace bench {

using namespace stillpoint;

/// The files that the two processes pass to each other.
class SharedFolder {
public:
    SharedFolder(const PointCloud& cloud, const VtkCells& cells) {
        std::string name =
            (std::filesystem::temp_directory_path() / "stillpoint-vtk-XXXXXX").string();
        if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot create " + name);
        path = name;
        write("positions", std::as_bytes(std::span(cloud.positions)));
        write("colors", std::as_bytes(std::span(cloud.colors)));
        write("indices", std::as_bytes(cells.indices));
        write("normals", std::as_bytes(cells.normals));
    }
    SharedFolder(const SharedFolder&) = delete;
    SharedFolder& operator=(const SharedFolder&) = delete;
    ~SharedFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }

    std::filesystem::path path;

private:
    void write(const char* name, std::span<const std::byte> bytes) const {
        OutputFile file(path / name);
        file.write({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
        file.commit();
    }
};

namespace {

/// On the user's display, and so their GPU, if there is one.
std::vector<std::string> vtk_command(const std::string& python, const SharedFolder& folder,
                                     VtkMapper mapper, bool onCpu) {
    constexpr std::array kMapperNames{"gaussian", "polydata", "lines", "triangles"};
    std::vector<std::string> command{python,
                                     VTK_SCRIPT,
                                     folder.path.string(),
                                     std::to_string(kWidth),
                                     std::to_string(kHeight),
                                     kMapperNames.at(static_cast<std::size_t>(mapper))};
    if (std::getenv("DISPLAY") == nullptr)
        command.insert(command.begin(), {"xvfb-run", "--auto-servernum"});
    if (onCpu) command.insert(command.begin(), {"env", "LIBGL_ALWAYS_SOFTWARE=1"});
    return command;
}

/// A clipping range just around `bounds`, since the strength of VTK's eye-dome lighting depends on
/// the range. If the box reaches behind the eye, the near plane is at 1/10,000 of the far one.
glm::dvec2 clipping_range_around(const Bounds& bounds, const Camera& camera) {
    const glm::dvec3 forward = glm::normalize(camera.target() - camera.eye());
    const double middle = glm::dot(bounds.center() - camera.eye(), forward);
    const double reach = glm::dot(bounds.size() / 2.0, glm::abs(forward));
    const double farthest = 1.01 * (middle + reach);
    return {std::max(0.99 * (middle - reach), farthest / 10'000), farthest};
}

/// A line of input for vtk_frames.py.
std::string vtk_request(const Camera& camera, const Bounds& bounds, const Style& style,
                        bool wantsPicture) {
    std::ostringstream line;
    line.precision(17);
    for (const glm::dvec3& v : {camera.eye(), camera.target(), camera.up()})
        line << v.x << ' ' << v.y << ' ' << v.z << ' ';
    const glm::dvec2 range = clipping_range_around(bounds, camera);
    line << range[0] << ' ' << range[1] << ' '
         << (camera.isOrthographic() ? 0 : camera.fovYRadians() * 180 / std::numbers::pi) << ' '
         << camera.viewHeight() << ' '
         << (style.points.sizeUnit == SizeUnit::Pixels ? style.points.size : 1) << ' '
         << (style.points.shape == PointShape::Round) << ' '
         << (style.frame.shading == Shading::EyeDome) << ' ' << wantsPicture;
    return line.str();
}

}  // namespace

class VtkProcess {
public:
    VtkProcess(const std::string& python, const PointCloud& cloud, VtkMapper mapper,
               const VtkCells& cells, bool onCpu)
        : bounds_(cloud.bounds()),
          folder_(cloud, cells),
          process_(vtk_command(python, folder_, mapper, onCpu)) {
        isOnCpu = answer() != 0;
        uploadTime = answer();  // VTK does the rest in its first frame.
        for (const char* file : {"positions", "colors", "indices", "normals"})
            std::filesystem::remove(folder_.path / file);
    }

    double frame(const Camera& camera, const Style& style, Image* picture) {
        process_.writeLine(vtk_request(camera, bounds_, style, picture != nullptr));
        const double time = answer();
        if (picture == nullptr) return time;
        *picture = Image(kWidth, kHeight);
        std::ifstream(folder_.path / "picture", std::ios::binary)
            .read(reinterpret_cast<char*>(picture->pixels().data()),
                  sizeof(Color) * kWidth * kHeight);
        return time;
    }

    bool isOnCpu = false;
    double uploadTime = 0;

private:
    double answer() {
        const std::string line = process_.readLine();
        if (line.empty())
            throw std::runtime_error(
                "VTK failed; it needs python3-numpy, and a display or xvfb-run (--no-vtk leaves it "
                "out)");
        return std::stod(line);
    }

    Bounds bounds_;
    SharedFolder folder_;
    Process process_;
};

namespace {

class Vtk : public Contender {
public:
    Vtk(std::shared_ptr<VtkProcess> process, const Style& style)
        : process_(std::move(process)), style_(style) {
        name = kVtk;
        uploadTime = process_->uploadTime;
    }

    double frame(const Camera& camera, Image* picture) override {
        return process_->frame(camera, style_, picture);
    }

private:
    std::shared_ptr<VtkProcess> process_;
    Style style_;
};

}  // namespace

std::shared_ptr<VtkProcess> start_vtk(const Device& device, const PointCloud& cloud,
                                      VtkMapper mapper, const VtkCells& cells) {
    const std::optional<std::string> python = python_with("vtkmodules");
    if (!python) return nullptr;
    const bool onCpu = device.info().type == VK_PHYSICAL_DEVICE_TYPE_CPU;
    const auto process = std::make_shared<VtkProcess>(*python, cloud, mapper, cells, onCpu);
    return process->isOnCpu == onCpu ? process : nullptr;
}

ContenderPtr vtk(std::shared_ptr<VtkProcess> process, const Style& style) {
    return std::make_shared<Vtk>(std::move(process), style);
}

ContenderPtr vtk(const Device& device, const PointCloud& cloud) {
    const bool isFarFromOrigin = std::abs(cloud.positions.front().x) > 1000;
    const std::shared_ptr<VtkProcess> process =
        start_vtk(device, cloud, isFarFromOrigin ? VtkMapper::PolyData : VtkMapper::PointGaussian);
    return process == nullptr ? nullptr : vtk(process, {});
}

}  // namespace bench
