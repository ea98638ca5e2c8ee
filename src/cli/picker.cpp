#include "picker.hpp"

#include <utility>

#include <glm/geometric.hpp>

#include "json.hpp"

namespace stillpoint::cli {

void Picker::look(Frame& frame) {
    if (!arguments_.pick) return;
    const std::optional<Pick> pick =
        frame.pick(arguments_.pick->x, arguments_.pick->y, arguments_.pickRadius);
    if (!pick) return;
    const auto [file, first] = draws_.at(pick->draw);
    consider({{file, first + pick->index}, pick->position, pick->pixel});
}

void Picker::agree(Team& team) {
    for (const std::optional<Candidate>& each : team.gather(std::exchange(best_, std::nullopt))) {
        if (each) consider(*each);
    }
}

void Picker::consider(const Candidate& later) {
    constexpr double kDepthTie = 1e-6;
    const glm::dvec3 forward = camera_.target() - camera_.eye();
    const auto rank = [&](const Candidate& candidate, double leeway) {
        const glm::dvec2 offset(candidate.pixel - *arguments_.pick);
        return std::pair(glm::dot(offset, offset),
                         glm::dot(candidate.position - camera_.eye(), forward) * (1 + leeway));
    };
    if (!best_ || rank(later, 0) <= rank(*best_, kDepthTie)) best_ = later;
}

void Picker::print() const {
    if (!arguments_.pick) return;
    if (!best_)
        return Json::object({{"index", {}}, {"position", {}}, {"file", {}}, {"pixel", {}}}).print();
    Json::object({{"index", best_->place.index},
                  {"position", best_->position},
                  {"file", arguments_.files[best_->place.file].string()},
                  {"pixel", Json::array({best_->pixel.x, best_->pixel.y})}})
        .print();
}

}  // namespace stillpoint::cli
