// DATA binary holds one point after another. DATA binary_compressed holds one field after another,
// compressed with LZF. Both are little-endian.

#include "io/pcd/pcd_lzf.hpp"
#include "io/pcd/pcd_records.hpp"

namespace stillpoint::detail::pcd {
namespace {

std::size_t point_bytes(const Header& header, bool withPadding) {
    std::size_t bytes = 0;
    for (const Field& field : header.fields) {
        if (withPadding || !field.isPadding()) bytes += field.bytes();
    }
    return bytes;
}

/// Appends the values of `field` to its columns, and moves `column` past them. `bytes` starts with
/// the field of the first point, and the points are `stride` bytes apart.
void append_field(const Field& field, std::string_view bytes, std::size_t stride,
                  Columns::iterator& column) {
    const ScalarType type = field.isPackedColor() ? ScalarType::Uint32 : field.type;
    visit_scalar_type(type, [&]<class T>(T /*zero*/) {
        for (std::size_t i = 0; i < field.count; ++i, ++column) {
            for (std::size_t at = i * sizeof(T); at < bytes.size(); at += stride)
                column->push_back(static_cast<double>(load<T>(bytes, at)));
        }
    });
}

class BinaryRecords : public RecordReader {
public:
    BinaryRecords(ReadContext& context, const Header& header)
        : context_(context),
          header_(header),
          pointBytes_(point_bytes(header, true)),
          start_(context.file.position()) {
        if (const std::optional<std::uint64_t> size = context.file.size()) {
            const std::uint64_t present = (*size - start_) / pointBytes_;
            if (present < header.points) fail_missing_points(context, header, present);
        }
    }

    void read(std::uint64_t first, std::uint64_t end, Columns& columns) override {
        context_.file.skip(start_ + first * pointBytes_ - context_.file.position());
        const std::string_view points = context_.file.read((end - first) * pointBytes_);
        if (points.size() < (end - first) * pointBytes_)
            fail_missing_points(context_, header_, first + points.size() / pointBytes_);
        auto column = columns.begin();
        std::size_t offset = 0;
        for (const Field& field : header_.fields) {
            if (!field.isPadding()) append_field(field, points.substr(offset), pointBytes_, column);
            offset += field.bytes();
        }
    }

    void requireEnd() override {
        // PCL pads its files with up to a memory page of zeros.
        constexpr std::size_t kBytesToCheck = 1 << 18;
        const std::string_view rest = context_.file.peek(kBytesToCheck);
        if (rest.size() < pointBytes_ || rest.find_first_not_of('\0') == std::string_view::npos)
            return;
        context_.fail("at byte ", context_.file.position(), ", ", describe_extra_points(header_));
    }

private:
    ReadContext& context_;
    const Header& header_;
    std::size_t pointBytes_;
    std::uint64_t start_;
};

class CompressedRecords : public RecordReader {
public:
    CompressedRecords(ReadContext& context, const Header& header)
        : context_(context), header_(header) {
        const std::uint64_t start = context.file.position();
        const std::string_view sizes = context.file.read(8);
        if (sizes.empty() && header.points == 0) return;
        if (sizes.size() < 8) context.failTruncated("before the sizes of its compressed data");
        compressedBytes_ = load<std::uint32_t>(sizes, 0);
        bytes_ = load<std::uint32_t>(sizes, 4);

        const auto fits = [&](std::size_t pointBytes) {
            return bytes_ % pointBytes == 0 && bytes_ / pointBytes == header.points;
        };
        // PCL leaves padding fields out of the compressed data, and other writers keep them.
        hasPadding_ = fits(point_bytes(header, true));
        if (!hasPadding_ && !fits(point_bytes(header, false))) {
            context.fail("the uncompressed size at byte ", start + 4, " is ", bytes_,
                         ", but the header has ", header.points, " points of ",
                         point_bytes(header, false), " bytes; save the file again");
        }
    }

    void read(std::uint64_t first, std::uint64_t end, Columns& columns) override {
        if (plain_.size() == 0) decompress_lzf(context_, compressedBytes_, bytes_, plain_);
        auto column = columns.begin();
        std::uint64_t start = 0;
        for (const Field& field : header_.fields) {
            const std::size_t size = field.bytes();
            if (!field.isPadding()) {
                const std::string bytes = plain_.read(start + first * size, (end - first) * size);
                append_field(field, bytes, size, column);
            }
            if (!field.isPadding() || hasPadding_) start += header_.points * size;
        }
    }

    /// The uncompressed size has already confirmed the number of points.
    void requireEnd() override {}

private:
    static constexpr std::size_t kMaxBytesInMemory = 16 << 20;

    ReadContext& context_;
    const Header& header_;
    std::uint32_t compressedBytes_ = 0;
    std::uint32_t bytes_ = 0;
    bool hasPadding_ = false;
    Spool plain_{kMaxBytesInMemory};
};

}  // namespace

std::unique_ptr<RecordReader> binary_records(ReadContext& context, const Header& header) {
    return std::make_unique<BinaryRecords>(context, header);
}

std::unique_ptr<RecordReader> compressed_records(ReadContext& context, const Header& header) {
    return std::make_unique<CompressedRecords>(context, header);
}

}  // namespace stillpoint::detail::pcd
