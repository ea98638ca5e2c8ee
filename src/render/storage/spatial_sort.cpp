// Builds a linear bounding volume hierarchy (LBVH). Points get 32-bit Morton codes ("keys") within
// their bounding box, and each range of sorted keys is split where its highest differing bit
// changes. If more points than fit a block share one key, as when an outlier has stretched the box,
// those points get new keys within their own bounding box. The order is therefore as fine as the
// data needs, over any range of scales.
//
// After Christian Lauterbach, Michael Garland, Shubhabrata Sengupta, David Luebke and Dinesh
// Manocha, "Fast BVH Construction on GPUs", 2009.

#include "render/storage/spatial_sort.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <memory>

#include <glm/common.hpp>
#include <glm/vector_relational.hpp>

#include "common/parallel.hpp"
#include "platform/huge_pages.hpp"
#include "render/storage/radix_sort.hpp"

namespace stillpoint::detail {
namespace {

/// A Morton key in the upper 32 bits, and a position's index in the lower 32.
using Item = std::uint64_t;

std::uint32_t key_of(Item item) {
    return static_cast<std::uint32_t>(item >> 32U);
}

std::uint32_t index_of(Item item) {
    return static_cast<std::uint32_t>(item);
}

/// Computes Morton keys within a bounding box. Each bit of a key halves the longest edge of the
/// current cell, so cells stay close to cubes and flat data wastes no bits.
class MortonGrid {
public:
    explicit MortonGrid(const Bounds& bounds) : min_(bounds.min), size_(bounds.size()) {
        // For each axis, the bits of the key that it owns, highest first.
        std::array<std::vector<std::uint32_t>, 3> keyBits;
        glm::dvec3 cell = size_;
        for (std::uint32_t bit = 1U << 31U; bit != 0; bit >>= 1U) {
            const int axis = cell.x >= cell.y && cell.x >= cell.z ? 0 : (cell.y >= cell.z ? 1 : 2);
            std::vector<std::uint32_t>& bits = keyBits.at(static_cast<std::size_t>(axis));
            if (bits.size() == 2 * kTableBits) break;
            bits.push_back(bit);
            cell[axis] /= 2;
        }
        for (std::size_t axis = 0; axis < 3; ++axis) {
            keyBits.at(axis).resize(2 * kTableBits);
            fill(upper_.at(axis), std::span(keyBits.at(axis)).first(kTableBits));
            fill(lower_.at(axis), std::span(keyBits.at(axis)).last(kTableBits));
        }
        size_ = glm::mix(size_, glm::dvec3(1), glm::equal(size_, glm::dvec3(0)));
    }

    [[nodiscard]] std::uint32_t key(const glm::dvec3& position) const {
        constexpr double kCells = kTableSize * kTableSize;
        const glm::uvec3 cell(glm::min((position - min_) / size_ * kCells, kCells - 1));
        return interleave(0, cell.x) | interleave(1, cell.y) | interleave(2, cell.z);
    }

private:
    static constexpr std::size_t kTableBits = 11;
    static constexpr std::size_t kTableSize = std::size_t{1} << kTableBits;
    /// A lookup table from kTableBits bits of a cell coordinate to their positions in the key.
    using Table = std::array<std::uint32_t, kTableSize>;

    static void fill(Table& table, std::span<const std::uint32_t> keyBits) {
        for (std::size_t value = 1; value < kTableSize; ++value) {
            const auto lowest = static_cast<std::size_t>(std::countr_zero(value));
            table[value] = table[value & (value - 1)] | keyBits[kTableBits - 1 - lowest];
        }
    }

    [[nodiscard]] std::uint32_t interleave(std::size_t axis, std::uint32_t coordinate) const {
        return upper_[axis][coordinate >> kTableBits] | lower_[axis][coordinate % kTableSize];
    }

    glm::dvec3 min_;
    glm::dvec3 size_;
    std::array<Table, 3> upper_{};
    std::array<Table, 3> lower_{};
};

/// The bit-reversal permutation of 0 to kBlockCapacity - 1.
constexpr auto kReversedRanks = [] {
    std::array<std::uint16_t, kBlockCapacity> ranks{};
    for (std::size_t i = 1; i < ranks.size(); ++i) {
        ranks[i] = static_cast<std::uint16_t>(ranks[i / 2] / 2 + i % 2 * kBlockCapacity / 2);
    }
    return ranks;
}();

/// Writes the indices of a sorted block in bit-reversed order, so that any prefix is spread evenly
/// over the block.
void write_bit_reversed(std::span<const Item> items, std::uint32_t* indices) {
    // Items with equal keys are interchangeable in space, so they are output in their original
    // order.
    std::array<std::uint16_t, kBlockCapacity> runOf;   // NOLINT: filled before it is read.
    std::array<std::uint16_t, kBlockCapacity> nextOf;  // NOLINT
    for (std::size_t i = 0; i < items.size(); ++i) {
        nextOf[i] = static_cast<std::uint16_t>(i);
        runOf[i] = i > 0 && key_of(items[i]) == key_of(items[i - 1]) ? runOf[i - 1] : nextOf[i];
    }
    for (const std::size_t rank : kReversedRanks) {
        if (rank < items.size()) *indices++ = index_of(items[nextOf[runOf[rank]]++]);
    }
}

void write_in_original_order(std::span<const Item> items, std::uint32_t* indices) {
    std::sort(indices, std::ranges::transform(items, indices, index_of).out);
}

class MortonSorter {
public:
    MortonSorter(const Positions& positions, std::uint32_t leafCapacity)
        : positions_(positions),
          leafCapacity_(leafCapacity),
          storage_(std::make_unique_for_overwrite<Item[]>(2 * positions.size())),
          items_(storage_.get(), positions.size()),
          scratch_(storage_.get() + positions.size(), positions.size()) {
        prefer_huge_pages(storage_.get(), 2 * items_.size_bytes());
    }

    /// `writeLeaf` writes the indices of a leaf's sorted items.
    SpatialOrder run(void (*writeLeaf)(std::span<const Item>, std::uint32_t*)) {
        forEachItem(items_, [](Item& item, std::size_t i) { item = i; });
        if (items_.size() <= leafCapacity_) sortByNewKeys(items_);
        split(items_, /*coincident=*/false);
        order_.indices.reserve(items_.size());
        prefer_huge_pages(order_.indices.data(), items_.size() * sizeof(std::uint32_t));
        order_.indices.resize(items_.size());
        parallel_for(order_.nodes.size(), [&](std::size_t i) {
            const SortNode& node = order_.nodes[i];
            if (node.secondChild == 0)
                writeLeaf(items_.subspan(node.first, node.count), &order_.indices[node.first]);
        });
        return std::move(order_);
    }

private:
    template <class Visit>
    static void forEachItem(std::span<Item> items, Visit visit) {
        const Chunks chunks(items.size());
        parallel_for(chunks.count(), [&](std::size_t chunk) {
            const std::size_t end = chunks.end(chunk);
            for (std::size_t i = chunks.first(chunk); i < end; ++i) visit(items[i], i);
        });
    }

    [[nodiscard]] Bounds boundsOf(std::span<const Item> items) const {
        const Chunks chunks(items.size());
        std::vector<Bounds> parts(chunks.count());
        parallel_for(chunks.count(), [&](std::size_t chunk) {
            Bounds part;
            for (const Item item : items.subspan(chunks.first(chunk), chunks.size(chunk))) {
                part.extend(positions_[index_of(item)]);
            }
            parts[chunk] = part;
        });
        Bounds whole;
        for (const Bounds& part : parts) whole.extend(part);
        return whole;
    }

    void sortByNewKeys(std::span<Item> items) {
        const auto grid = std::make_unique<const MortonGrid>(boundsOf(items));
        forEachItem(items, [&](Item& item, std::size_t /*i*/) {
            item = Item{grid->key(positions_[index_of(item)])} << 32U | index_of(item);
        });
        radix_sort_by_upper_half(items, scratch_.first(items.size()));
    }

    /// Adds the node for `items` and all its descendants. `coincident` means that new keys cannot
    /// separate the items, so they are split in half by count.
    void split(std::span<Item> items, bool coincident) {
        const std::size_t node = order_.nodes.size();
        order_.nodes.push_back({static_cast<std::uint32_t>(items.data() - items_.data()),
                                static_cast<std::uint32_t>(items.size())});
        if (items.size() <= leafCapacity_) return;

        const auto differingBits = [&] { return key_of(items.front()) ^ key_of(items.back()); };
        if (differingBits() == 0 && !coincident) sortByNewKeys(items);
        coincident = differingBits() == 0;

        const std::uint32_t bit = std::bit_floor(differingBits());
        const auto isBelow = [&](Item item) { return (key_of(item) & bit) == 0; };
        const auto below = std::ranges::partition_point(items, isBelow) - items.begin();
        const std::size_t cut = coincident ? items.size() / 2 : static_cast<std::size_t>(below);

        split(items.first(cut), coincident);
        order_.nodes[node].secondChild = static_cast<std::uint32_t>(order_.nodes.size());
        split(items.subspan(cut), coincident);
    }

    const Positions& positions_;
    std::uint32_t leafCapacity_;
    std::unique_ptr<Item[]> storage_;
    std::span<Item> items_;
    std::span<Item> scratch_;
    SpatialOrder order_;
};

}  // namespace

SpatialOrder sort_spatially(const Positions& positions) {
    return MortonSorter(positions, kBlockCapacity).run(write_bit_reversed);
}

SpatialOrder partition_spatially(const Positions& positions, std::uint32_t leafCapacity) {
    return MortonSorter(positions, leafCapacity).run(write_in_original_order);
}

}  // namespace stillpoint::detail
