#pragma once

#include <optional>
#include <string>
#include <vector>

namespace bench {

struct Finished {
    std::string output;
    double peakMegabytes = 0;  ///< Of resident memory.
};

/// Runs a program without a shell. Nothing if it is missing or fails.
std::optional<Finished> run_program(std::vector<std::string> arguments);

/// The first Python that can import `module`, if any. Debian's is often not first on the path.
std::optional<std::string> python_with(const std::string& module);

}  // namespace bench
