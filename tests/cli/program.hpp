#pragma once

#include "support/drivers.hpp"
#include "support/errors.hpp"
#include "support/files.hpp"

namespace test {

constexpr const char* kProgram = BIN_DIR "/stillpoint";

/// Runs `stillpoint` in `folder`, on one driver and under validation.
inline Outcome stillpoint_in(const Scratch& folder, std::vector<std::string> arguments,
                             Driver driver = Driver::Lavapipe) {
    arguments.insert(arguments.begin(), kProgram);
    return run(arguments, folder, environment_for(driver));
}

/// Whether it succeeded in silence, which also means that validation had nothing to say.
inline testing::AssertionResult is_quiet_success(const Outcome& outcome) {
    if (outcome.status == 0 && outcome.out.empty() && outcome.err.empty())
        return testing::AssertionSuccess();
    return testing::AssertionFailure()
           << "status " << outcome.status << ": " << outcome.out << outcome.err;
}

/// Whether it ended with `status`, printing nothing but an error that holds each of `parts`.
inline testing::AssertionResult is_failure(const Outcome& outcome, int status,
                                           std::initializer_list<std::string_view> parts) {
    if (outcome.status == status && outcome.out.empty()) return mentions(outcome.err, parts);
    return testing::AssertionFailure()
           << "status " << outcome.status << ": " << outcome.out << outcome.err;
}

}  // namespace test
