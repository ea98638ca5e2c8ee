#include "io/checked_writer.hpp"

#include <algorithm>

#include "common/finite.hpp"
#include "io/column_roles.hpp"
#include "io/sanitize_text.hpp"
#include "platform/files.hpp"

namespace stillpoint::detail {
namespace {

OutputFormat checked_format(const std::filesystem::path& path, const WriteOptions& options) {
    constexpr std::array<std::string_view, 4> kExtensions{".csv", ".ply", ".las", ".laz"};
    const std::string name = to_utf8(path);
    const auto found = std::ranges::find(kExtensions, lower_case(to_utf8(path.extension())));
    if (found == kExtensions.end())
        fail(ErrorCode::InvalidArgument, name, ": the name must end in .csv, .ply, .las or .laz");
    if (lower_case(name).ends_with(".copc.laz"))
        fail(ErrorCode::InvalidArgument, name,
             ": this would not be a COPC file; end its name in plain .laz");
    const auto format = static_cast<OutputFormat>(found - kExtensions.begin());
    if (options.scale && format < OutputFormat::Las)
        fail(ErrorCode::InvalidArgument, name,
             ": only LAS and LAZ have a scale; leave out --scale");
    if (options.scale && !(*options.scale >= 1e-290 && *options.scale <= 1e290))
        fail(ErrorCode::InvalidArgument, name, ": the scale is ", *options.scale,
             "; choose a positive one, such as 0.001");
    return format;
}

}  // namespace

CheckedWriter::CheckedWriter(const std::filesystem::path& path, const WriteOptions& options)
    : format_(checked_format(path, options)),
      file_(path),
      context_{to_utf8(path), file_, options, notes_} {}

void CheckedWriter::write(const PointCloud& chunk, bool isOnlyChunk) {
    requireOpen();
    // Stays false if the write throws: a file that lacks points must never be committed.
    isOpen_ = false;
    check(chunk);
    hasTriangles_ = hasTriangles_ || !chunk.triangles.empty();
    // The sink is created at the first chunk with points, since an empty chunk does not show
    // whether the file has colours.
    if (!sink_ && !chunk.positions.empty()) openSink();
    if (sink_) sink_->write(chunk, isOnlyChunk);
    isOpen_ = true;
}

void CheckedWriter::commit() {
    requireOpen();
    isOpen_ = false;
    if (!sink_) openSink();
    sink_->finish();
    file_.commit();
    if (hasTriangles_ && format_ != OutputFormat::Ply)
        context_.addNote(writesLas() ? "LAS" : "CSV", " holds no faces; write a .ply to keep them");
    if (!schema_.coordinateSystem.empty() && !writesLas())
        context_.addNote("the coordinate system is left out; write a .las or .laz to keep it");
}

void CheckedWriter::openSink() {
    if (writesLas()) {
        sink_ = las_sink(context_, schema_, format_ == OutputFormat::Laz);
    } else {
        sink_ = (format_ == OutputFormat::Csv ? csv_sink : ply_sink)(file_, schema_);
    }
}

void CheckedWriter::requireOpen() const {
    if (!isOpen_) failInvalidArgument("the file was committed already, or writing it failed");
}

void CheckedWriter::check(const PointCloud& chunk) {
    checkSchema(chunk);
    for (const glm::dvec3& p : chunk.positions) {
        if (!all_finite(p))
            failInvalidArgument("point ", points_, " is at ", p, ", which is not finite");
        ++points_;
    }
    for (const glm::uvec3& triangle : chunk.triangles) {
        const unsigned last = std::max({triangle.x, triangle.y, triangle.z});
        if (last >= points_)
            failInvalidArgument("a triangle uses point ", last, ", but there are ", points_);
    }
}

void CheckedWriter::checkSchema(const PointCloud& chunk) {
    const std::size_t count = chunk.positions.size();
    if (!chunk.colors.empty() && chunk.colors.size() != count)
        failInvalidArgument("there are ", chunk.colors.size(), " colours for ", count, " points");
    if (chunk.attributes.size() > kMaxColumns - 16)
        failInvalidArgument(chunk.attributes.size(), " attributes are too many to read back");
    Schema schema{!chunk.colors.empty(), {}, chunk.coordinateSystem, chunk.grid};
    for (const Attribute& attribute : chunk.attributes) {
        if (attribute.values.size() != count) {
            failInvalidArgument("attribute ", quoted_excerpt(attribute.name), " has ",
                                attribute.values.size(), " values for ", count, " points");
        }
        schema.attributes.push_back(attribute.name);
    }
    if (!sink_) schema_ = schema;
    if (count > 0 &&
        (schema.hasColors != schema_.hasColors || schema.attributes != schema_.attributes))
        failInvalidArgument("the chunk from point ", points_,
                            " differs from the first in its colours or attributes");
}

}  // namespace stillpoint::detail
