#pragma once

// A real X server with a window manager, and a person at it, played by xdotool.

#include <functional>
#include <optional>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include "support/drivers.hpp"
#include "support/files.hpp"

namespace test {

using Words = std::vector<std::string>;

/// Asks again and again. Throws if it has not become true within a minute.
void await(const std::string& what, const std::function<bool()>& isTrue);

/// A line that `stillpoint view` printed for R.
struct PrintedCommand {
    std::string line;

    /// The word after `option`, or nothing.
    [[nodiscard]] std::string value(const std::string& option) const;
    [[nodiscard]] glm::dvec3 vector(const std::string& option) const;
};

class ViewerTest : public DriverTest {
protected:
    ViewerTest();

    /// Starts `stillpoint view`, under validation, and waits for its window to have the keyboard.
    void open(Words arguments);
    /// Expects it to end well, with no message from validation, and none but `errors` of its own.
    void expectCleanEnd(const std::string& errors = "");

    /// Runs a program on the display, and returns its output. `WINDOW` stands for the window.
    std::string tool(Words words);
    void keys(const Words& names);
    void moveTo(glm::ivec2 pixel);
    void drag(const char* button, glm::ivec2 from, glm::ivec2 to);
    /// Away from the user, if positive.
    void scroll(glm::ivec2 pixel, int notches);
    /// Returns the line that the click prints.
    std::string click(glm::ivec2 pixel);

    /// The next line of its output that begins like this.
    std::string nextLine(const std::string& start);
    PrintedCommand command();
    /// With F12.
    stillpoint::Image screenshot();
    /// What is on the screen, panels and all.
    stillpoint::Image grab();
    /// What the command draws when it is given to a shell.
    stillpoint::Image drawnBy(const PrintedCommand& command);
    /// Waits until none of its threads has run for a while.
    void awaitSleep();

    Scratch folder_;

private:
    Scratch elsewhere_;
    Process server_;
    Words environment_;
    std::optional<Process> manager_;
    std::string window_;
    std::size_t linesRead_ = 0;

protected:
    std::optional<Process> viewer_;
};

}  // namespace test
