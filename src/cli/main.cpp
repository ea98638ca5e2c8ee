#include <iostream>
#include <new>

#include "command.hpp"

int main(int argc, char** argv) {
    using namespace stillpoint::cli;
    try {
        run_command_line({devices_command(), info_command(), render_command(), generate_command(),
                          convert_command(), shader_command(), scene_command(),
                          mandelbrot_command(), view_command()},
                         argc, argv);
        if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
        return 0;
    } catch (const UsageError& error) {
        std::cerr << "stillpoint: " << error.what() << "\nRun it with --help for the usage.\n";
        return 2;
    } catch (const std::bad_alloc&) {
        std::cerr << "stillpoint: out of memory; use fewer points or a smaller image\n";
    } catch (const std::exception& error) {
        std::cerr << "stillpoint: " << error.what() << '\n';
    }
    return 1;
}
