#include "process.hpp"

#include <algorithm>
#include <array>

#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace bench {

std::optional<Finished> run_program(std::vector<std::string> arguments) {
    std::vector<char*> argv(arguments.size() + 1);
    std::ranges::transform(arguments, argv.begin(), [](std::string& word) { return word.data(); });
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) return std::nullopt;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    for (const int end : ends) posix_spawn_file_actions_addclose(&actions, end);
    pid_t child = 0;
    const int failure = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);

    Finished finished;
    std::array<char, 4096> block{};
    for (ssize_t got = 0; (got = read(ends[0], block.data(), block.size())) > 0;) {
        finished.output.append(block.data(), static_cast<std::size_t>(got));
    }
    close(ends[0]);
    int status = 0;
    rusage usage{};
    if (failure != 0 || wait4(child, &status, 0, &usage) != child || status != 0)
        return std::nullopt;
    finished.peakMegabytes = static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
    return finished;
}

std::optional<std::string> python_with(const std::string& module) {
    for (const char* python : {"/usr/bin/python3", "python3"}) {
        const std::string probe =
            "import importlib.util as u, sys; sys.exit(u.find_spec(sys.argv[1]) is None)";
        if (run_program({python, "-c", probe, module})) return python;
    }
    return std::nullopt;
}

}  // namespace bench
