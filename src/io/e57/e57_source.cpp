// The reader for E57 (ASTM E2807-11, "Standard Specification for 3D Imaging Data Exchange, Version
// 1.0", 2011). The scans follow one another, as one cloud.

#include <algorithm>

#include "io/e57/e57_points.hpp"
#include "io/e57/e57_records.hpp"
#include "io/sanitize_text.hpp"

namespace stillpoint::detail {
namespace e57 {
namespace {

constexpr std::size_t kChunkValues = 1 << 18;

class E57Source : public Source {
public:
    explicit E57Source(ReadContext& context)
        : context_(context), file_(context), header_(read_header(context, file_)) {
        for (const Scan& scan : header_.scans) {
            if (scan.recordCount > 0) addScan(scan);
        }
        noteStringFields();
        UniqueNames unique;
        for (const std::string& name : attributeFields_)
            info_.attributes.push_back(unique.add(name));
        info_.scaleIsKnown = true;
        info_.statedPoints = recordCount_;
        // The standard asks for WKT here, but some writers put in any text.
        if (header_.coordinateMetadata.find('[') != std::string::npos)
            info_.coordinateSystem.wkt = sanitize_text(header_.coordinateMetadata);
        std::tie(nextRecord_, endRecord_) = context.partRange(recordCount_);
        // Narrow fields let a small file count many points, so its size bounds what is reserved.
        info_.expectedPoints = std::min(recordCount_, file_.logicalSize() / 4);
    }

    std::optional<Chunk> next() override {
        if (nextRecord_ == endRecord_) return std::nullopt;
        while (scans_[scanIndex_].endRecord <= nextRecord_) {
            ++scanIndex_;
            records_.reset();
        }
        const auto& [scan, converter, packets, scanEnd] = scans_[scanIndex_];
        if (!records_) {
            const std::uint64_t first = scan->recordCount - (scanEnd - nextRecord_);
            records_.emplace(context_, file_, *scan, packets, first);
        }
        const std::size_t count =
            std::min<std::uint64_t>(std::min(scanEnd, endRecord_) - nextRecord_,
                                    kChunkValues / (scan->fields.size() + attributeFields_.size()));
        Chunk chunk{empty_cloud(info_.attributes), ChannelScale::SixteenBit};
        converter.convert(records_->read(count), attributeFields_, info_.hasColors, chunk.cloud);
        nextRecord_ += count;
        if (nextRecord_ == scanEnd) records_->requireEnd();
        showProgress();
        return chunk;
    }

private:
    struct ScanToRead {
        const Scan* scan;
        PointConverter converter;
        Extent packets;
        std::uint64_t endRecord;  ///< The number of records in this scan and those before it.
    };

    void addScan(const Scan& scan) {
        const PointConverter converter(context_, scan);
        const Extent packets = locate_packets(context_, file_, scan);
        // Scans that share their records would let a small file stand for a vast cloud.
        claimedBytes_ += std::max(packets.size(), scan.recordCount / 8);
        if (claimedBytes_ > file_.logicalSize()) {
            context_.fail("the scans up to ", scan.label, " claim more bytes than the file has",
                          kExportAgain);
        }
        recordCount_ += scan.recordCount;
        scans_.push_back({&scan, converter, packets, recordCount_});

        info_.hasColors = info_.hasColors || converter.hasColors();
        for (const std::string& name : converter.attributeFields()) {
            if (std::ranges::count(attributeFields_, name) == 0) attributeFields_.push_back(name);
        }
        if (attributeFields_.size() > kMaxFields) {
            context_.fail("the scans up to ", scan.label, " have more than ", kMaxFields,
                          " different attributes; export fewer scans to each file");
        }
    }

    /// PointReader::progress() follows the file's position, which random access does not move.
    void showProgress() {
        InputFile& file = context_.file;
        const double fraction =
            static_cast<double>(nextRecord_) / static_cast<double>(recordCount_);
        if (const std::optional<std::uint64_t> size = file.size()) {
            file.skip(static_cast<std::uint64_t>(fraction * static_cast<double>(*size)) -
                      file.position());
        }
    }

    void noteStringFields() {
        std::set<std::string> names;
        for (const Scan& scan : header_.scans) {
            for (const Field& field : scan.fields) {
                if (field.type == Field::Type::String && names.size() < kMaxFields)
                    names.insert(quoted_excerpt(field.name));
            }
        }
        if (!names.empty()) context_.addNote("fields of text are left out: ", listed(names));
    }

    ReadContext& context_;
    PagedFile file_;
    Header header_;
    std::vector<ScanToRead> scans_;
    std::vector<std::string> attributeFields_;  ///< The field name for each of info_.attributes.
    std::uint64_t claimedBytes_ = 0;
    std::uint64_t recordCount_ = 0;  ///< Records are counted through all scans, valid or not.
    std::uint64_t nextRecord_ = 0;
    std::uint64_t endRecord_ = 0;
    std::size_t scanIndex_ = 0;
    std::optional<RecordReader> records_;
};

}  // namespace
}  // namespace e57

std::unique_ptr<Source> open_e57(ReadContext& context) {
    return std::make_unique<e57::E57Source>(context);
}

}  // namespace stillpoint::detail
