#pragma once

#include <glm/vec4.hpp>

#include "io/binary.hpp"
#include "io/gltf/gltf_document.hpp"

namespace stillpoint::detail::gltf {

/// Returns the bytes of buffer view `index`. Throws unless they lie within their buffer.
std::string_view buffer_view_bytes(const ReadContext& context, const tinygltf::Model& model,
                                   int index);

/// Reads the elements of a glTF accessor, which may be interleaved, sparse or normalized. The
/// constructor checks that all elements lie within their buffer.
class Accessor {
public:
    /// Opens accessor `index` of `model`. Throws unless its elements have from `minComponents` to
    /// `maxComponents` components.
    Accessor(const ReadContext& context, const tinygltf::Model& model, int index,
             std::size_t minComponents, std::size_t maxComponents);

    [[nodiscard]] std::size_t size() const { return count_; }
    [[nodiscard]] std::size_t components() const { return components_; }
    [[nodiscard]] ScalarType type() const { return type_; }
    [[nodiscard]] bool hasData() const { return !bytes_.empty() || !sparseBytes_.empty(); }
    [[nodiscard]] bool isNormalized() const { return divisor_ != 1; }

    /// Returns element `i`. Components that the accessor lacks are 0.
    [[nodiscard]] glm::dvec4 operator[](std::size_t i) const;

private:
    void readSparse(const ReadContext& context, const tinygltf::Model& model, int index);

    std::size_t count_ = 0;
    std::size_t components_ = 0;
    ScalarType type_ = ScalarType::Float;
    double divisor_ = 1;
    /// Empty if there is no buffer view: the elements default to 0.
    std::string_view bytes_;
    std::size_t stride_ = 0;
    std::vector<std::size_t> sparseIndices_;  ///< Strictly increasing.
    std::string_view sparseBytes_;
};

}  // namespace stillpoint::detail::gltf
