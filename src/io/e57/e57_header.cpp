#include "io/e57/e57_header.hpp"

#include <bit>
#include <cmath>
#include <limits>

#include <glm/gtc/quaternion.hpp>

#include "common/parse.hpp"
#include "io/e57/e57_xml.hpp"
#include "io/sanitize_text.hpp"

namespace stillpoint::detail::e57 {
namespace {

/// Returns nullopt for a range that is empty, or so wide that it only describes a number type.
std::optional<Limits> usable_limits(double min, double max) {
    return max > min && max - min <= 0x1p32 ? std::optional(Limits{min, max}) : std::nullopt;
}

class ScanParser {
public:
    ScanParser(ReadContext& context, const XmlElement& element, std::size_t number)
        : context_(context), element_(element) {
        scan_.label = concat("scan ", number);
        if (const XmlElement* name = element.child("name"); name != nullptr && !name->text.empty())
            scan_.label += concat(" (", quoted_excerpt(name->text), ")");
    }

    Scan parse() && {
        const XmlElement& points = required(element_, "points");
        scan_.recordCount = requiredCount(points, "recordCount");
        scan_.sectionOffset = requiredCount(points, "fileOffset");
        requireBitPacking(points);
        addFields(required(points, "prototype"), "");
        if (const XmlElement* pose = element_.child("pose")) scan_.pose = parsePose(*pose);
        return std::move(scan_);
    }

private:
    template <class... Parts>
    [[noreturn]] void fail(const XmlElement& at, const Parts&... parts) const {
        fail_in_xml(context_, at.line, "in ", scan_.label, ", ", quoted_excerpt(at.name), " ",
                    parts...);
    }

    [[nodiscard]] const XmlElement& required(const XmlElement& parent,
                                             std::string_view name) const {
        const XmlElement* child = parent.child(name);
        if (child == nullptr) fail(parent, "has no \"", name, "\"");
        return *child;
    }

    /// Parses `text`, which belongs to the element `at`. Blank text stands for `fallback`.
    template <class Number>
    [[nodiscard]] Number number(const XmlElement& at, std::string_view text,
                                Number fallback) const {
        constexpr std::string_view kSpace = " \t\r\n";
        const std::size_t first = text.find_first_not_of(kSpace);
        if (first == std::string_view::npos) return fallback;
        text = text.substr(first, text.find_last_not_of(kSpace) + 1 - first);
        const std::string_view digits = text.substr(text.starts_with('+') ? 1 : 0);
        if constexpr (std::is_same_v<Number, double>) {
            // Writers round the largest double up when they print it, which reads as infinity.
            double value = 0;
            const char* end = digits.data() + digits.size();
            if (!digits.empty() && read_double(digits.data(), end, value).ptr == end) return value;
        } else if (const std::optional<Number> value = parse_exactly<Number>(digits)) {
            return *value;
        }
        fail(at, "has ", quoted_excerpt(text), ", which is not a valid number there");
    }

    [[nodiscard]] double finite(const XmlElement& at, std::string_view text,
                                double fallback) const {
        const double value = number(at, text, fallback);
        if (!std::isfinite(value)) fail(at, "has ", value, ", which is not a finite number");
        return value;
    }

    [[nodiscard]] std::uint64_t requiredCount(const XmlElement& at, std::string_view name) const {
        if (at.attribute(name).empty()) fail(at, "has no \"", name, "\"");
        return number<std::uint64_t>(at, at.attribute(name), 0);
    }

    /// The value of a Float, Integer or ScaledInteger element.
    [[nodiscard]] double valueOf(const XmlElement& at) const {
        return number(at, at.text, 0.0) * finite(at, at.attribute("scale"), 1) +
               finite(at, at.attribute("offset"), 0);
    }

    void requireBitPacking(const XmlElement& points) const {
        const XmlElement* codecs = points.child("codecs");
        if (codecs == nullptr) return;
        for (const XmlElement& codec : codecs->children) {
            for (const XmlElement& part : codec.children) {
                if (part.name != "inputs" && part.name != "bitPackCodec")
                    fail(part, "is a codec other than the standard bitPackCodec");
            }
        }
    }

    /// Adds the leaves below `parent` depth first, which is the order of their bytestreams.
    void addFields(const XmlElement& parent, const std::string& prefix) {
        constexpr std::size_t kMaxNameBytes = 256;
        for (const XmlElement& child : parent.children) {
            const std::string name = (prefix + child.name).substr(0, kMaxNameBytes);
            const std::string_view type = child.attribute("type");
            if (type == "Structure" || type == "Vector") {
                addFields(child, name + "/");
                continue;
            }
            if (scan_.fields.size() == kMaxFields)
                fail(child, "is past the limit of ", kMaxFields, " fields");
            Field& field = scan_.fields.emplace_back(parseField(child, type));
            field.name = name;
            if (const std::optional<Limits> limits = scanLimits(name)) field.limits = limits;
        }
    }

    [[nodiscard]] Field parseField(const XmlElement& at, std::string_view type) const {
        if (type == "Integer" || type == "ScaledInteger") return parseInteger(at);
        if (type == "Float") return parseFloat(at);
        if (type != "String") fail(at, "has the unknown type ", quoted_excerpt(type));
        Field field;
        field.type = Field::Type::String;
        return field;
    }

    [[nodiscard]] Field parseInteger(const XmlElement& at) const {
        using Range = std::numeric_limits<std::int64_t>;
        Field field;
        field.minimum = number(at, at.attribute("minimum"), Range::min());
        const std::int64_t maximum = number(at, at.attribute("maximum"), Range::max());
        if (maximum < field.minimum) fail(at, "has a maximum below its minimum");
        const auto span =
            static_cast<std::uint64_t>(maximum) - static_cast<std::uint64_t>(field.minimum);
        field.bits = static_cast<unsigned>(std::bit_width(span));
        field.scale = finite(at, at.attribute("scale"), 1);
        field.offset = finite(at, at.attribute("offset"), 0);
        field.limits =
            usable_limits(static_cast<double>(field.minimum) * field.scale + field.offset,
                          static_cast<double>(maximum) * field.scale + field.offset);
        return field;
    }

    [[nodiscard]] Field parseFloat(const XmlElement& at) const {
        const std::string_view precision = at.attribute("precision");
        if (!precision.empty() && precision != "single" && precision != "double")
            fail(at, "has the unknown precision ", quoted_excerpt(precision));
        Field field;
        field.type = Field::Type::Float;
        field.bits = precision == "single" ? 32 : 64;
        field.limits = usable_limits(number(at, at.attribute("minimum"), -HUGE_VAL),
                                     number(at, at.attribute("maximum"), HUGE_VAL));
        return field;
    }

    /// The entry of the scan's colorLimits or intensityLimits for the field `name`.
    [[nodiscard]] std::optional<Limits> scanLimits(const std::string& name) const {
        const XmlElement* limits =
            element_.child(name == "intensity" ? "intensityLimits" : "colorLimits");
        if (limits == nullptr) return std::nullopt;
        const XmlElement* min = limits->child(name + "Minimum");
        const XmlElement* max = limits->child(name + "Maximum");
        if (min == nullptr || max == nullptr) return std::nullopt;
        return usable_limits(valueOf(*min), valueOf(*max));
    }

    [[nodiscard]] double component(const XmlElement& parent, std::string_view name) const {
        const XmlElement& child = required(parent, name);
        const double value = valueOf(child);
        if (!std::isfinite(value)) fail(child, "of the pose is ", value);
        return value;
    }

    [[nodiscard]] glm::dvec3 xyz(const XmlElement& parent) const {
        return {component(parent, "x"), component(parent, "y"), component(parent, "z")};
    }

    Pose parsePose(const XmlElement& element) {
        Pose pose;
        if (const XmlElement* shift = element.child("translation")) pose.translation = xyz(*shift);
        const XmlElement* rotation = element.child("rotation");
        if (rotation == nullptr) return pose;
        const glm::dquat quaternion(component(*rotation, "w"), xyz(*rotation));
        const double length = glm::length(quaternion);
        if (!std::isfinite(length)) fail(*rotation, "is far from a unit quaternion");
        if (length == 0) {
            context_.addNote("the rotation of ", scan_.label, " is all zeros, and is not applied");
        } else {
            pose.rotation = glm::mat3_cast(quaternion / length);
        }
        return pose;
    }

    ReadContext& context_;
    const XmlElement& element_;
    Scan scan_;
};

}  // namespace

Header read_header(ReadContext& context, PagedFile& file) {
    const XmlElement root = read_xml(context, file);
    if (root.name != "e57Root") {
        fail_in_xml(context, root.line, "the root is ", quoted_excerpt(root.name),
                    ", not \"e57Root\"");
    }
    Header header;
    if (const XmlElement* system = root.child("coordinateMetadata"))
        header.coordinateMetadata = system->text;
    if (const XmlElement* scans = root.child("data3D")) {
        for (const XmlElement& scan : scans->children)
            header.scans.push_back(ScanParser(context, scan, header.scans.size() + 1).parse());
    }
    return header;
}

}  // namespace stillpoint::detail::e57
