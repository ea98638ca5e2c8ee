#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "command.hpp"

namespace stillpoint::cli {
namespace {

void add_option(CLI::App& command, const Option& option) {
    if (option.valueName.empty()) {
        command.add_flag_callback(
            option.names, [&option] { option.accept(""); }, option.help);
        return;
    }
    const auto acceptAll = [&option](const CLI::results_t& values) {
        try {
            for (const std::string& value : values) option.accept(value);
        } catch (const UsageError& error) {
            throw UsageError(option.names.substr(option.names.rfind(',') + 1) + ": " +
                             error.what());
        }
        return true;
    };
    CLI::Option* added = command.add_option(option.names, acceptAll, option.help);
    added->type_name(option.valueName)->required(option.required);
    // A positional list takes all that is left. An option takes one value each time it is given.
    if (option.repeated && added->get_positional()) added->expected(1, -1)->allow_extra_args();
    if (option.repeated && !added->get_positional()) added->take_all();
}

}  // namespace

void run_command_line(const std::vector<Command>& commands, int argc, const char* const* argv) {
    CLI::App app("Draws double-precision geometry exactly, on any Vulkan device.", "stillpoint");
    app.set_version_flag("--version", "stillpoint " STILLPOINT_VERSION);
    app.require_subcommand(0, 1);
    std::string names;
    for (const Command& command : commands) {
        CLI::App* subcommand = app.add_subcommand(command.name, command.help);
        for (const Option& option : command.options) add_option(*subcommand, option);
        names += (names.empty() ? "" : ", ") + command.name;
    }
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& helpOrVersion) {
        app.exit(helpOrVersion);
        return;
    } catch (const CLI::ParseError& error) {
        throw UsageError(error.what());
    }
    for (const Command& command : commands) {
        if (app.got_subcommand(command.name)) return command.run();
    }
    throw UsageError("name a command: " + names);
}

}  // namespace stillpoint::cli
