#include <stillpoint/data/convert_points.hpp>

#include "io/attribute_selection.hpp"
#include "io/checked_writer.hpp"
#include "io/las/choose_grid.hpp"
#include "io/las/las_copier.hpp"
#include "io/merged_schema.hpp"
#include "io/sanitize_text.hpp"

namespace stillpoint {

using namespace detail;

namespace {

class Conversion {
public:
    Conversion(const std::vector<std::filesystem::path>& inputs,
               const std::filesystem::path& output, const ConvertOptions& options)
        : inputs_(inputs), options_(options), writer_(output, options.write) {}

    ReadReport run() {
        if (inputs_.empty())
            fail(ErrorCode::InvalidArgument, writer_.context().name,
                 ": there is no input to convert");
        if (inputs_.size() == 1) {
            convertOne();
        } else {
            convertSeveral();
        }
        const std::vector<std::string>& notes = writer_.context().notes;
        report_.notes.insert(report_.notes.end(), notes.begin(), notes.end());
        return std::move(report_);
    }

private:
    /// Opens the input only once, because it may be a pipe.
    void convertOne() {
        ReadContext input(inputs_.front(), options_.read);
        input.file.prepareToRewind(options_.read.pipeBytesInMemory);
        if (!canCopyRecords(input)) {
            ChunkReader reader(input);
            addAvailableAttributes(input);
            requireNamedAttributes();
            writeChunks(input, reader, 0, nullptr);
            return writer_.commit();
        }
        input.file.cancelRewind();
        const las::Preamble preamble = las::read_preamble(input);
        las::LasCopier copier =
            startCopy(preamble, preamble.header.grid, las::stated_bounds(preamble.header));
        copier.copyPoints(input, preamble, [&] { showProgress(input, 0); });
        copier.copyEvlrs(input, preamble.header);
        finishCopy(copier);
        addReport(input);
    }

    void convertSeveral() {
        MergedSchema schema;
        for (const std::filesystem::path& path : inputs_) {
            ReadContext input(path, options_.read);
            if (!input.file.size() && !input.file.peek(1).empty()) {
                fail(ErrorCode::InvalidArgument, input.file.name(),
                     ": a pipe must be the only input; save it as a file");
            }
            schema.add(input, ChunkReader(input, ChunkReader::Purpose::Inspect));
            addAvailableAttributes(input);
        }
        requireNamedAttributes();
        if (tryCopySeveral()) return;

        schema.noteGaps(writer_.context());
        for (std::size_t i = 0; i < inputs_.size(); ++i) {
            ReadContext input(inputs_[i], options_.read);
            ChunkReader reader(input);
            writeChunks(input, reader, i, &schema);
        }
        writer_.commit();
    }

    /// Copies the records of all inputs, and returns true, if they are LAS files that agree.
    bool tryCopySeveral() {
        std::optional<las::Preamble> first;
        std::optional<PositionGrid> grid;
        Bounds bounds;
        for (const std::filesystem::path& path : inputs_) {
            ReadContext input(path, options_.read);
            if (!canCopyRecords(input)) return false;
            const las::Preamble preamble = las::read_preamble(input);
            if (!first) first = preamble;
            grid = las::common_grid(grid.value_or(preamble.header.grid), preamble.header.grid);
            if (!las::have_same_records(*first, preamble) || (!grid && !options_.write.scale))
                return false;
            bounds.extend(las::stated_bounds(preamble.header));
        }

        las::LasCopier copier = startCopy(*first, grid.value_or(PositionGrid()), bounds);
        for (std::size_t i = 0; i < inputs_.size(); ++i) {
            ReadContext input(inputs_[i], options_.read);
            const las::Preamble preamble = las::read_preamble(input);
            copier.copyPoints(input, preamble, [&] { showProgress(input, i); });
            if (i > 0 && las::has_records_beyond(preamble, *first))
                input.addNote(
                    "its variable-length records are left out; the output has those of the first "
                    "input");
            addReport(input);
        }
        ReadContext input(inputs_.front(), options_.read);
        copier.copyEvlrs(input, first->header);
        finishCopy(copier);
        return true;
    }

    [[nodiscard]] bool canCopyRecords(ReadContext& input) const {
        return writer_.writesLas() &&
               std::ranges::count(options_.read.attributes, kAllAttributes) > 0 &&
               input.file.peek(4) == "LASF";
    }

    [[nodiscard]] las::LasCopier startCopy(const las::Preamble& first, const PositionGrid& grid,
                                           const Bounds& bounds) const {
        const SinkContext& output = writer_.context();
        const std::optional<double> scale = options_.write.scale;
        return {output, first, scale ? las::grid_with_scale(bounds, *scale, output.name) : grid,
                writer_.format() == OutputFormat::Laz, inputs_.size() == 1};
    }

    void finishCopy(las::LasCopier& copier) const {
        copier.finish();
        writer_.context().file.commit();
    }

    void writeChunks(ReadContext& input, ChunkReader& reader, std::size_t index,
                     const MergedSchema* schema) {
        const std::uint64_t firstPoint = points_;
        while (std::optional<PointCloud> chunk = reader.next()) {
            points_ += chunk->positions.size();
            if (schema != nullptr) schema->widen(*chunk);
            if (points_ > UINT32_MAX && !chunk->triangles.empty())
                input.fail(
                    "its faces would refer to points past the first 2^32; convert it separately");
            for (glm::uvec3& triangle : chunk->triangles)
                triangle += static_cast<std::uint32_t>(firstPoint);
            writer_.write(*chunk, /*isOnlyChunk=*/false);
            showProgress(input, index);
        }
        std::vector<std::string> lost = reader.source().info().unreadParts;
        if (reader.hasRoundedColors()) lost.emplace_back("the low 8 bits of its colours");
        if (!lost.empty()) input.addNote("the output leaves out ", listed(lost));
        addReport(input);
    }

    void addAvailableAttributes(const ReadContext& input) {
        std::vector<std::string>& all = report_.availableAttributes;
        for (const std::string& name : input.report.availableAttributes) {
            if (std::ranges::count(all, name) == 0) all.push_back(name);
        }
    }

    void requireNamedAttributes() const {
        const std::vector<std::string>& available = report_.availableAttributes;
        for (const std::string& name : options_.read.attributes) {
            if (name == kAllAttributes || name == kDefaultAttributes ||
                find_attribute(available, name))
                continue;
            fail(ErrorCode::InvalidArgument, "no input has the attribute ", quoted_excerpt(name),
                 available.empty() ? ", or any other" : "; choose from " + listed(available));
        }
    }

    void addReport(const ReadContext& input) {
        const ReadReport& report = input.report;
        if (report_.skippedRows == 0) report_.firstSkippedRow = report.firstSkippedRow;
        report_.skippedRows += report.skippedRows;
        report_.notes.insert(report_.notes.end(), report.notes.begin(), report.notes.end());
    }

    void showProgress(const ReadContext& input, std::size_t index) const {
        const std::optional<double> fraction = progress_of(input);
        if (options_.onProgress && fraction)
            options_.onProgress((static_cast<double>(index) + *fraction) /
                                static_cast<double>(inputs_.size()));
    }

    const std::vector<std::filesystem::path>& inputs_;
    const ConvertOptions& options_;
    CheckedWriter writer_;
    ReadReport report_;
    std::uint64_t points_ = 0;
};

}  // namespace

ReadReport convert_points(const std::vector<std::filesystem::path>& inputs,
                          const std::filesystem::path& output, const ConvertOptions& options) {
    return Conversion(inputs, output, options).run();
}

}  // namespace stillpoint
