#include "io/gltf/gltf_accessor.hpp"

#include <cmath>

namespace stillpoint::detail::gltf {
namespace {

/// The maximum number of elements that an accessor without a buffer view may leave as zeros.
constexpr std::size_t kMaxImplicitZeros = 1 << 22;

ScalarType scalar_type(const ReadContext& context, int accessor, int componentType) {
    switch (componentType) {
        case TINYGLTF_COMPONENT_TYPE_BYTE: return ScalarType::Int8;
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE: return ScalarType::Uint8;
        case TINYGLTF_COMPONENT_TYPE_SHORT: return ScalarType::Int16;
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT: return ScalarType::Uint16;
        case TINYGLTF_COMPONENT_TYPE_INT: return ScalarType::Int32;
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT: return ScalarType::Uint32;
        case TINYGLTF_COMPONENT_TYPE_FLOAT: return ScalarType::Float;
        case TINYGLTF_COMPONENT_TYPE_DOUBLE: return ScalarType::Double;
        default:
            context.fail("accessors[", accessor, "] has the unknown component type ",
                         componentType);
    }
}

/// The stored value that represents 1.0 in a normalized accessor.
double normalization_divisor(ScalarType type) {
    return is_floating(type) ? 1
                             : std::ldexp(is_signed_integer(type) ? 0.5 : 1.0,
                                          8 * static_cast<int>(size_of(type))) -
                                   1;
}

/// Where an accessor's elements lie in a buffer view. `offset`, `elementSize` and `stride` are in
/// bytes.
struct ElementRange {
    int view;
    std::size_t offset;
    std::size_t count;
    std::size_t elementSize;
    std::size_t stride;
};

/// Returns the buffer view's bytes from the first element of `range` on. Throws unless all the
/// elements lie within the view, and the view within its buffer.
std::string_view checked_bytes(const ReadContext& context, const tinygltf::Model& model,
                               int accessor, const ElementRange& range) {
    const std::string_view view = buffer_view_bytes(context, model, range.view);
    if (range.count == 0) return {};
    if (range.stride < range.elementSize)
        context.fail("the elements of accessors[", accessor, "] are longer than their stride");
    if (range.offset + range.elementSize > view.size() ||
        range.count - 1 > (view.size() - range.offset - range.elementSize) / range.stride) {
        context.fail("the ", range.count, " elements of accessors[", accessor, "] reach past the ",
                     view.size(), " bytes of bufferViews[", range.view, "]");
    }
    return view.substr(range.offset);
}

}  // namespace

std::string_view buffer_view_bytes(const ReadContext& context, const tinygltf::Model& model,
                                   int index) {
    const tinygltf::BufferView& view =
        checked_entry(context, model.bufferViews, index, "bufferViews");
    const std::vector<unsigned char>& buffer =
        checked_entry(context, model.buffers, view.buffer, "buffers").data;
    if (view.byteOffset + view.byteLength > buffer.size()) {
        context.fail("bufferViews[", index, "] reaches past the ", buffer.size(),
                     " bytes of its buffer");
    }
    return {reinterpret_cast<const char*>(buffer.data()) + view.byteOffset, view.byteLength};
}

Accessor::Accessor(const ReadContext& context, const tinygltf::Model& model, int index,
                   std::size_t minComponents, std::size_t maxComponents) {
    const tinygltf::Accessor& accessor =
        checked_entry(context, model.accessors, index, "accessors");
    count_ = accessor.count;
    components_ = static_cast<std::size_t>(
        tinygltf::GetNumComponentsInType(static_cast<std::uint32_t>(accessor.type)));
    if (components_ < minComponents || components_ > maxComponents) {
        context.fail("accessors[", index, "] has ", components_, " components where ",
                     minComponents, " are needed");
    }
    type_ = scalar_type(context, index, accessor.componentType);
    if (accessor.normalized) divisor_ = normalization_divisor(type_);

    const std::size_t elementSize = components_ * size_of(type_);
    if (accessor.bufferView >= 0) {
        const std::size_t stride =
            checked_entry(context, model.bufferViews, accessor.bufferView, "bufferViews")
                .byteStride;
        stride_ = stride != 0 ? stride : elementSize;
        bytes_ =
            checked_bytes(context, model, index,
                          {accessor.bufferView, accessor.byteOffset, count_, elementSize, stride_});
    }
    if (accessor.sparse.isSparse) readSparse(context, model, index);
    if (accessor.bufferView < 0 && count_ - sparseIndices_.size() > kMaxImplicitZeros) {
        context.fail("accessors[", index, "] claims ", count_,
                     " elements, but has no data for them");
    }
}

void Accessor::readSparse(const ReadContext& context, const tinygltf::Model& model, int index) {
    const auto& sparse = model.accessors[static_cast<std::size_t>(index)].sparse;
    const auto count = static_cast<std::size_t>(sparse.count);
    // The offset is an int in tinygltf 2.7, and a size_t later.
    const auto packed = [&](int view, auto offset, std::size_t size) {
        return checked_bytes(context, model, index,
                             {view, static_cast<std::size_t>(offset), count, size, size});
    };
    const ScalarType indexType = scalar_type(context, index, sparse.indices.componentType);
    const std::string_view indices =
        packed(sparse.indices.bufferView, sparse.indices.byteOffset, size_of(indexType));
    sparseBytes_ =
        packed(sparse.values.bufferView, sparse.values.byteOffset, components_ * size_of(type_));
    for (std::size_t i = 0; i < count; ++i) {
        const double sparseIndex = load_scalar(indexType, indices, i * size_of(indexType));
        const double minIndex = i == 0 ? 0 : static_cast<double>(sparseIndices_.back() + 1);
        if (is_floating(indexType) || sparseIndex < minIndex ||
            sparseIndex >= static_cast<double>(count_)) {
            context.fail("the sparse indices of accessors[", index,
                         "] must be integers that rise and stay below ", count_);
        }
        sparseIndices_.push_back(static_cast<std::size_t>(sparseIndex));
    }
}

glm::dvec4 Accessor::operator[](std::size_t i) const {
    const auto sparse = std::ranges::lower_bound(sparseIndices_, i);
    const bool isSparse = sparse != sparseIndices_.end() && *sparse == i;
    const std::string_view bytes = isSparse ? sparseBytes_ : bytes_;
    const std::size_t offset = isSparse
                                   ? static_cast<std::size_t>(sparse - sparseIndices_.begin()) *
                                         components_ * size_of(type_)
                                   : i * stride_;
    glm::dvec4 element(0);
    for (std::size_t c = 0; c < components_ && !bytes.empty(); ++c) {
        const double stored = load_scalar(type_, bytes, offset + c * size_of(type_));
        element[static_cast<int>(c)] = isNormalized() ? std::max(stored / divisor_, -1.0) : stored;
    }
    return element;
}

}  // namespace stillpoint::detail::gltf
