#include <stillpoint/gpu/bindings.hpp>
#include <stillpoint/numeric.hpp>

#include "arithmetic_comp.hpp"
#include "support/drivers.hpp"
#include "support/random.hpp"
#include "support/real.hpp"

namespace test {
namespace {

using namespace stillpoint;

struct Case {
    DoubleSingle a, b, sum, difference, product;
};

std::vector<Case> make_cases() {
    Random random(1);
    std::vector<Case> cases(64 * 1000);
    for (Case& each : cases) {
        const double a = random.sign() * random.logUniform(1e-9, 1e9);
        const double b = random.below(2) == 0 ? random.logUniform(1e-9, 1e9)
                                              : a * (1 + random.logUniform(1e-14, 1));
        each = {split_double(a), split_double(random.sign() * b)};
    }
    return cases;
}

void expect_within_bounds(const std::vector<Case>& cases) {
    const auto exact = [](DoubleSingle x) { return Real(x.hi) + x.lo; };
    const auto error = [&](DoubleSingle x, const Real& truth) {
        return std::abs(((exact(x) - truth) / truth).toDouble()) * 0x1p48;
    };
    for (const Case& each : cases) {
        ASSERT_LE(error(each.sum, exact(each.a) + exact(each.b)), 3);
        ASSERT_LE(error(each.difference, exact(each.a) - exact(each.b)), 3);
        ASSERT_LE(error(each.product, exact(each.a) * exact(each.b)), 5);
    }
}

TEST(Arithmetic, KeepsItsBoundsOnTheHost) {
    std::vector<Case> cases = make_cases();
    for (Case& c : cases) c = {c.a, c.b, c.a + c.b, c.a - c.b, c.a * c.b};
    expect_within_bounds(cases);
}

class DeviceArithmetic : public DriverTest {};

TEST_P(DeviceArithmetic, KeepsItsBounds) {
    std::vector<Case> cases = make_cases();
    const Buffer buffer(device(), {.bytes = cases.size() * sizeof(Case)});
    buffer.write(std::as_bytes(std::span(cases)));
    const Pipeline pipeline(device(), Shader(spirv::arithmetic_comp));
    Bindings bindings(pipeline);
    bindings.set(0, buffer);
    device().submit([&](VkCommandBuffer commands) {
        pipeline.bind(commands);
        bindings.bind(commands);
        vkCmdDispatch(commands, 1000, 1, 1);
    });
    buffer.read(std::as_writable_bytes(std::span(cases)));
    expect_within_bounds(cases);
}

ON_BOTH_DRIVERS(DeviceArithmetic);

}  // namespace
}  // namespace test
