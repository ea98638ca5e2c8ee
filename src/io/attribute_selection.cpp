#include "io/attribute_selection.hpp"

#include <algorithm>
#include <utility>

namespace stillpoint::detail {
namespace {

/// Drops the unwanted attributes of a format that always parses all of them.
class SelectingSource : public Source {
public:
    SelectingSource(std::unique_ptr<Source> source, const ReadOptions& options)
        : source_(std::move(source)) {
        info_ = source_->info();
        info_.availableAttributes = std::exchange(info_.attributes, {});
        info_.defaultAttributes = info_.availableAttributes.size();
        selected_ = select_attributes(options, info_);
        for (const std::size_t i : selected_)
            info_.attributes.push_back(info_.availableAttributes[i]);
    }

    std::optional<Chunk> next() override {
        std::optional<Chunk> chunk = source_->next();
        info_.expectedPoints = source_->info().expectedPoints;
        if (!chunk) return chunk;
        std::vector<Attribute> all = std::exchange(chunk->cloud.attributes, {});
        for (const std::size_t i : selected_)
            chunk->cloud.attributes.push_back(std::move(all.at(i)));
        return chunk;
    }

    std::optional<Model> model() override { return source_->model(); }

private:
    std::unique_ptr<Source> source_;
    std::vector<std::size_t> selected_;
};

}  // namespace

std::optional<std::size_t> find_attribute(const std::vector<std::string>& available,
                                          const std::string& name) {
    auto found = std::ranges::find(available, name);
    if (found == available.end())
        found = std::ranges::find(available, lower_case(name), lower_case);
    if (found == available.end()) return std::nullopt;
    return found - available.begin();
}

std::vector<std::size_t> select_attributes(const ReadOptions& options, const SourceInfo& info) {
    const std::vector<std::string>& available = info.availableAttributes;
    std::vector<std::size_t> selected;
    std::vector<bool> isSelected(available.size());
    const auto add = [&](std::size_t first, std::size_t end) {
        for (std::size_t i = first; i < end; ++i) {
            if (!isSelected[i]) selected.push_back(i);
            isSelected[i] = true;
        }
    };
    for (const std::string& name : options.attributes) {
        if (name == kAllAttributes || name == kDefaultAttributes) {
            add(0, name == kAllAttributes ? available.size() : info.defaultAttributes);
        } else if (const std::optional<std::size_t> i = find_attribute(available, name)) {
            add(*i, *i + 1);
        }
    }
    return selected;
}

std::unique_ptr<Source> open_selecting_source(ReadContext& context) {
    std::unique_ptr<Source> source = open_source(context);
    if (source->info().availableAttributes.empty())
        source = std::make_unique<SelectingSource>(std::move(source), context.options);
    context.report.availableAttributes = source->info().availableAttributes;
    context.report.defaultAttributes = source->info().defaultAttributes;
    context.report.statedPoints = source->info().statedPoints;
    return source;
}

}  // namespace stillpoint::detail
