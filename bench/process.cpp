#include "process.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <spawn.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

namespace bench {

Process::Process(std::vector<std::string> arguments) {
    std::vector<char*> argv(arguments.size() + 1);
    std::ranges::transform(arguments, argv.begin(), [](std::string& word) { return word.data(); });
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) return;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO})
        posix_spawn_file_actions_adddup2(&actions, ends[1], stream);
    if (posix_spawnp(&id_, argv[0], &actions, nullptr, argv.data(), environ) != 0) id_ = 0;
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    socket_ = ends[0];
}

void Process::writeLine(const std::string& line) {
    send(socket_, (line + "\n").data(), line.size() + 1, MSG_NOSIGNAL);
}

std::string Process::readLine() {
    std::string line;
    for (char c = 0; read(socket_, &c, 1) == 1 && c != '\n';) line += c;
    return line;
}

std::optional<double> Process::finish() {
    if (socket_ >= 0) close(std::exchange(socket_, -1));
    int status = 0;
    rusage usage{};
    if (id_ == 0 || wait4(std::exchange(id_, 0), &status, 0, &usage) < 0 || status != 0)
        return std::nullopt;
    return static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
}

std::optional<std::string> python_with(const std::string& module) {
    for (const char* python : {"/usr/bin/python3", "python3"}) {
        const std::string probe =
            "import importlib.util as u, sys; sys.exit(u.find_spec(sys.argv[1]) is None)";
        if (Process({python, "-c", probe, module}).finish()) return python;
    }
    return std::nullopt;
}

}  // namespace bench
