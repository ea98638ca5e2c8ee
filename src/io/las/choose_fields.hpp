#pragma once

// Chooses the point format, and the field for each attribute, of a LAS file that is made from a
// PointCloud. An attribute goes into the standard field of its name if all its values fit there,
// and otherwise into extra bytes of the narrowest type that holds them.

#include "io/las/las_fields.hpp"
#include "io/sink.hpp"

namespace stillpoint::detail::las {

struct RecordLayout {
    RecordFormat format;
    std::size_t recordSize = 0;
    std::vector<Field> fields{};       ///< One for each attribute.
    std::vector<Field> extraFields{};  ///< Those of `fields` that are in the extra bytes.
};

class FieldChooser {
public:
    explicit FieldChooser(const Schema& schema);

    /// Call for every chunk of the file.
    void inspect(const PointCloud& chunk);

    /// Adds a note for each attribute that must be renamed. Throws if there are too many.
    [[nodiscard]] RecordLayout choose(const SinkContext& context) const;

private:
    /// The fields that have held all values of an attribute so far.
    struct Candidates {
        std::string name;
        std::optional<Field> legacy;  ///< In point formats 0 to 5.
        std::optional<Field> modern;  ///< In point formats 6 to 10.
        std::vector<Field> extra;     ///< The narrowest first.
    };

    [[nodiscard]] RecordFormat chooseFormat() const;

    bool hasColors_;
    bool prefersLegacy_;
    std::vector<Candidates> attributes_;
};

}  // namespace stillpoint::detail::las
