#include <fstream>
#include <numbers>
#include <sstream>

#include <unistd.h>

#include "../process.hpp"
#include "contender.hpp"

namespace bench {

using namespace stillpoint;

namespace {

/// The files that the two processes pass to each other.
class SharedFolder {
public:
    explicit SharedFolder(const PointCloud& cloud) {
        std::string name =
            (std::filesystem::temp_directory_path() / "stillpoint-vtk-XXXXXX").string();
        if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot create " + name);
        path = name;
        write("positions", std::as_bytes(std::span(cloud.positions)));
        write("colors", std::as_bytes(std::span(cloud.colors)));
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

/// On the user's display, and so their GPU, if there is one.
std::vector<std::string> vtk_command(const std::string& python, const SharedFolder& folder,
                                     bool onCpu) {
    std::vector<std::string> command{python, VTK_SCRIPT, folder.path.string(),
                                     std::to_string(kWidth), std::to_string(kHeight)};
    if (std::getenv("DISPLAY") == nullptr)
        command.insert(command.begin(), {"xvfb-run", "--auto-servernum"});
    if (onCpu) command.insert(command.begin(), {"env", "LIBGL_ALWAYS_SOFTWARE=1"});
    return command;
}

class Vtk : public Contender {
public:
    Vtk(const std::string& python, const PointCloud& cloud, bool onCpu)
        : folder_(cloud), process_(vtk_command(python, folder_, onCpu)) {
        name = kVtk;
        isOnCpu = answer() != 0;
        uploadTime = answer();  // VTK does the rest in its first frame.
        for (const char* file : {"positions", "colors"})
            std::filesystem::remove(folder_.path / file);
    }

    double frame(const Camera& camera, Image* picture) override {
        std::ostringstream line;
        line.precision(17);
        for (const glm::dvec3& v : {camera.eye(), camera.target(), camera.up()})
            line << v.x << ' ' << v.y << ' ' << v.z << ' ';
        line << clipping_range(camera)[0] << ' ' << clipping_range(camera)[1] << ' '
             << (camera.isOrthographic() ? 0 : camera.fovYRadians() * 180 / std::numbers::pi) << ' '
             << camera.viewHeight() << ' ' << (picture != nullptr);
        process_.writeLine(line.str());
        const double time = answer();
        if (picture == nullptr) return time;
        *picture = Image(kWidth, kHeight);
        std::ifstream(folder_.path / "picture", std::ios::binary)
            .read(reinterpret_cast<char*>(picture->pixels().data()),
                  sizeof(Color) * kWidth * kHeight);
        return time;
    }

    bool isOnCpu = false;

private:
    double answer() {
        const std::string line = process_.readLine();
        if (line.empty())
            throw std::runtime_error(
                "VTK failed; it needs a display or xvfb-run, and --no-vtk leaves it out");
        return std::stod(line);
    }

    SharedFolder folder_;
    Process process_;
};

}  // namespace

ContenderPtr vtk(const Device& device, const PointCloud& cloud) {
    const std::optional<std::string> python = python_with("vtkmodules");
    if (!python) return nullptr;
    const bool onCpu = device.info().type == VK_PHYSICAL_DEVICE_TYPE_CPU;
    const auto contender = std::make_shared<Vtk>(*python, cloud, onCpu);
    return contender->isOnCpu == onCpu ? contender : nullptr;
}

}  // namespace bench
