#pragma once

#include <optional>

#include "io/sink.hpp"

namespace stillpoint::detail {

enum class OutputFormat { Csv, Ply, Las, Laz };

/// Validates chunks and passes them to the format's Sink. Implements both write_points() and
/// PointWriter.
class CheckedWriter {
public:
    CheckedWriter(const std::filesystem::path& path, const WriteOptions& options);

    /// `isOnlyChunk` promises that the file has no other chunks.
    void write(const PointCloud& chunk, bool isOnlyChunk);
    void commit();

    [[nodiscard]] OutputFormat format() const { return format_; }
    [[nodiscard]] bool writesLas() const { return format_ >= OutputFormat::Las; }
    /// For a caller that writes the file by itself, in place of write() and commit().
    [[nodiscard]] const SinkContext& context() const { return context_; }

private:
    template <class... Parts>
    [[noreturn]] void failInvalidArgument(const Parts&... parts) const {
        fail(ErrorCode::InvalidArgument, context_.name, ": ", parts...);
    }

    void requireOpen() const;
    void check(const PointCloud& chunk);
    void checkSchema(const PointCloud& chunk);
    void openSink();

    OutputFormat format_;
    OutputFile file_;
    std::vector<std::string> notes_;
    SinkContext context_;
    Schema schema_;
    std::unique_ptr<Sink> sink_;
    std::uint64_t points_ = 0;
    bool hasTriangles_ = false;
    bool isOpen_ = true;
};

}  // namespace stillpoint::detail
