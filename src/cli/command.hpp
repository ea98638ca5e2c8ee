#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace stillpoint::cli {

/// The command line was wrong: exit status 2.
struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// A flag, an option with a value, or a positional argument.
struct Option {
    std::string names;      ///< "-o,--output", or a bare name for a positional argument.
    std::string valueName;  ///< Empty for a flag.
    std::string help;
    /// Called for each value, or with an empty one for a flag. Throws UsageError to refuse it.
    std::function<void(const std::string&)> accept;
    bool required = false;
    bool repeated = false;
};

/// A subcommand: its options, and what to do once they have been accepted.
struct Command {
    std::string name;
    std::string help;
    std::vector<Option> options;
    std::function<void()> run;
};

Command convert_command();
Command devices_command();
Command generate_command();
Command info_command();
Command mandelbrot_command();
Command render_command();
Command scene_command();
Command shader_command();
Command view_command();

/// Runs the command that the arguments name, or prints the help that they ask for.
void run_command_line(const std::vector<Command>& commands, int argc, const char* const* argv);

}  // namespace stillpoint::cli
