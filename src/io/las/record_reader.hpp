#pragma once

#include <functional>

#include "common/ordered_tasks.hpp"
#include "io/las/las_vlrs.hpp"

namespace stillpoint::detail::las {

/// The most bytes of records that a reader hands out at once, unless a LAZ chunk has a little more.
constexpr std::size_t kBlockBytes = 1 << 21;

/// Gives a block of consecutive point records. The job does not use the file, so it may run on any
/// thread, and after later jobs.
using RecordJob = std::function<std::string()>;

/// Reads the uncompressed records of ReadContext::part, from LAS or LAZ.
class RecordReader {
public:
    virtual ~RecordReader() = default;

    /// Returns an empty job once all records have been read, and the file is found to be complete.
    virtual RecordJob next() = 0;
};

/// The file must be at its point data. `neededBytes` has an element for each byte of a record, or
/// none if all are needed; the other bytes may come out wrong. `context` and `preamble` must
/// outlive the reader.
std::unique_ptr<RecordReader> open_records(ReadContext& context, const Preamble& preamble,
                                           std::vector<bool> neededBytes = {});

/// Runs the jobs of a RecordReader on all cores, and there converts each block to a `Result`.
template <class Result>
class RecordPipeline {
public:
    RecordPipeline(std::unique_ptr<RecordReader> reader, std::function<Result(std::string)> convert)
        : reader_(std::move(reader)), convert_(std::move(convert)) {}

    /// The results come in the order of the file.
    std::optional<Result> next() {
        while (reader_ && !results_.full()) {
            if (RecordJob job = reader_->next()) {
                results_.push([this, records = std::move(job)] { return convert_(records()); });
            } else {
                reader_.reset();
            }
        }
        return results_.empty() ? std::nullopt : std::optional(results_.pop());
    }

private:
    std::unique_ptr<RecordReader> reader_;  ///< Null after the last block.
    std::function<Result(std::string)> convert_;
    OrderedTasks<Result> results_;
};

}  // namespace stillpoint::detail::las
