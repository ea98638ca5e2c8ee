#pragma once

#include <stillpoint/gpu/shader_compiler.hpp>

#include "numeric/functions.hpp"
#include "support/drivers.hpp"

namespace test {

/// A function, and the arguments of many calls to it, one call after another.
struct Calls {
    std::string name;
    std::string glsl;
    std::size_t argumentsEach;
    std::size_t resultsEach;
    Numbers arguments;
};

struct Evaluation {
    std::string where;
    bool onHost;
    Numbers results;
};

/// What the calls give everywhere: on the host under each compiler, and on both drivers in the
/// compute, vertex and fragment stages, in the guarded form, and with the crudest division and
/// square root that Vulkan allows.
std::vector<Evaluation> evaluate_everywhere(const Calls& calls);

/// The compute shader that evaluates `glsl`, after `prelude`.
std::string compute_source(const Calls& calls, const std::string& prelude);
Numbers evaluate_compute(const stillpoint::Device& device, const stillpoint::Shader& shader,
                         const Calls& calls);

}  // namespace test
