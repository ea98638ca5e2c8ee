#pragma once

#include <climits>
#include <cmath>

#include <nlohmann/json.hpp>

#include "io/source.hpp"

namespace stillpoint::detail::gltf {

/// A value in unvalidated JSON, which may be absent. Each getter returns its `fallback` for an
/// absent value, and throws an Error with the value's JSON pointer if the type is wrong.
class JsonValue {
public:
    JsonValue(const ReadContext& context, const nlohmann::json& root)
        : JsonValue(context, &root, "") {}

    [[nodiscard]] bool exists() const { return json_ != nullptr && !json_->is_null(); }

    /// The member `key` of this object.
    [[nodiscard]] JsonValue member(const char* key) const {
        require(!exists() || json_->is_object(), "an object");
        return {*context_, exists() && json_->contains(key) ? &json_->at(key) : nullptr,
                concat(pointer_, "/", key)};
    }

    /// Element `i` of this list. Throws if there is no such element.
    [[nodiscard]] JsonValue element(std::size_t i) const {
        if (!exists() || !json_->is_array() || i >= json_->size())
            context_->fail(pointer_, "/", i, " is used, but does not exist");
        return {*context_, &json_->at(i), concat(pointer_, "/", i)};
    }

    [[nodiscard]] double number(double fallback) const {
        require(!exists() || json_->is_number(), "a number");
        return exists() ? json_->get<double>() : fallback;
    }

    /// Element `i` of this list of numbers.
    [[nodiscard]] double numberAt(std::size_t i, double fallback) const {
        return exists() ? element(i).number(fallback) : fallback;
    }

    /// A whole number, 0 or more. Without a `fallback`, the value must exist.
    [[nodiscard]] std::size_t index(double fallback = -1) const {
        const double value = number(fallback);
        require(value >= 0 && value <= INT_MAX && value == std::floor(value),
                "a whole number, 0 or more");
        return static_cast<std::size_t>(value);
    }

    [[nodiscard]] std::string_view text(std::string_view fallback) const {
        require(!exists() || json_->is_string(), "a string");
        return exists() ? json_->get_ref<const std::string&>() : fallback;
    }

    /// Unless `condition` holds, throws an Error that says that this value must be `what`.
    void require(bool condition, std::string_view what) const {
        if (!condition) context_->fail(pointer_, " must be ", what);
    }

private:
    JsonValue(const ReadContext& context, const nlohmann::json* json, std::string pointer)
        : context_(&context), json_(json), pointer_(std::move(pointer)) {}

    const ReadContext* context_;
    const nlohmann::json* json_;
    std::string pointer_;
};

}  // namespace stillpoint::detail::gltf
