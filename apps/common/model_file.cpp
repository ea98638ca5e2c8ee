#include "apps/common/model_file.hpp"

#include <algorithm>

#include <stillpoint/error.hpp>

#include "apps/common/read_arguments.hpp"

namespace stillpoint::cli {

ModelFile upload_model_file(const Device& device, const Model& model,
                            const std::filesystem::path& path) {
    const std::string prefix = (path == "-" ? "standard input" : to_utf8(path)) + ": ";
    try {
        ModelFile file{ModelBuffer(device, model)};
        ReadReport report;
        for (const std::string& note : file.buffer.notes()) report.notes.push_back(prefix + note);
        print_report(report);
        for (const ModelPart& part : model.parts) {
            const std::uint64_t copies = part.transforms.size();
            switch (part.kind) {
                case ModelPart::Kind::Points: file.points += copies * part.positions.size(); break;
                case ModelPart::Kind::Lines: file.lines += copies * part.indices.size() / 2; break;
                default: file.triangles += copies * part.indices.size() / 3;
            }
        }
        return file;
    } catch (const Error& error) {
        throw Error(error.code(), prefix + error.what());
    }
}

int default_supersampling(glm::ivec2 size, int maxImageSize) {
    constexpr double kMaxSamples = 1 << 24;
    const auto withinSamples = static_cast<int>(std::sqrt(kMaxSamples / size.x / size.y));
    return std::clamp(std::min(withinSamples, maxImageSize / std::max(size.x, size.y)), 1, 3);
}

}  // namespace stillpoint::cli
