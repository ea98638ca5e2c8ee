#pragma once

#include <optional>
#include <string>
#include <vector>

namespace bench {

/// A program, started without a shell, to talk to through its standard input and output.
class Process {
public:
    explicit Process(std::vector<std::string> arguments);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process() { finish(); }

    void writeLine(const std::string& line);
    /// Empty if the program has ended, or never started.
    std::string readLine();
    /// Closes its input and waits. If it succeeded, returns its peak resident memory in megabytes.
    std::optional<double> finish();

private:
    int id_ = 0;
    int socket_ = -1;
};

/// The first Python that can import `module`, if any. Debian's is often not first on the path.
std::optional<std::string> python_with(const std::string& module);

}  // namespace bench
