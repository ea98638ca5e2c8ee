#include "numeric/functions.hpp"

#include <algorithm>
#include <stdexcept>

namespace test {

using stillpoint::DoubleSingle;

namespace {

// Arguments.

using Arguments = std::function<Numbers(Random&)>;

/// Mostly with a full lo. Some have none, and some have one far below hi, which no double holds.
DoubleSingle near(Random& random, const Real& x) {
    const DoubleSingle full = nearest_to(x);
    const int kind = random.below(8);
    if (kind == 0) return {full.hi};
    if (kind == 1) return {full.hi, static_cast<float>(full.lo * random.logUniform(1e-6, 1))};
    return full;
}

DoubleSingle positive(Random& random, double low, double high) {
    return near(random, random.logUniform(low, high));
}

DoubleSingle either_sign(Random& random, double low, double high) {
    return near(random, random.sign() * random.logUniform(low, high));
}

/// Agrees with x in its first 1 to 50 bits.
DoubleSingle close_to(Random& random, const Real& x) {
    return nearest_to(x * (Real(1) + random.sign() * random.logUniform(1e-15, 0.5)));
}

Arguments signed_in(double low, double high, int count = 1) {
    return [=](Random& random) {
        Numbers numbers;
        while (std::ssize(numbers) < count) numbers.push_back(either_sign(random, low, high));
        return numbers;
    };
}

/// Log-uniform, but as often uniform, where most of a function's branches are.
Arguments up_to(double high) {
    return [=](Random& random) {
        return Numbers{random.below(2) == 0 ? either_sign(random, 1e-18, high)
                                            : near(random, random.uniform(-high, high))};
    };
}

/// Two groups of `count`. Half of the time, the second cancels the first in a sum or difference.
Arguments cancelling(int count, double low = 1e-6, double high = 1e30) {
    return [=](Random& random) {
        Numbers numbers = signed_in(low, high, count)(random);
        const bool cancels = random.below(2) == 0;
        const double sign = random.sign();
        for (std::size_t i = 0; std::ssize(numbers) < 2 * count; ++i) {
            numbers.push_back(cancels ? close_to(random, exactly(numbers[i]) * sign)
                                      : nearest_to(exactly(numbers[i]) * random.sign() *
                                                   random.logUniform(1e-7, 1e7)));
        }
        return numbers;
    };
}

/// Components of like size, at any scale from `low` to `high`.
Arguments at_one_scale(int count, double low, double high) {
    return [=](Random& random) {
        const double scale = random.logUniform(low, high);
        return signed_in(scale / (random.below(2) == 0 ? 2 : 1000), scale, count)(random);
    };
}

Arguments as_floats(const Arguments& arguments, std::size_t first, std::size_t count) {
    return [=](Random& random) {
        Numbers numbers = arguments(random);
        for (std::size_t i = first; i < first + count; ++i) numbers[i].lo = 0;
        return numbers;
    };
}

Numbers for_comparison(Random& random) {
    const DoubleSingle a = either_sign(random, 1e-10, 1e30);
    if (random.below(4) == 0) return {a, a};
    return {a,
            random.below(2) == 0 ? close_to(random, exactly(a)) : either_sign(random, 1e-10, 1e30)};
}

/// At, and barely to either side of, whole numbers and halves.
Numbers for_rounding(Random& random) {
    const Real half = random.sign() * std::floor(random.logUniform(0.5, 1e14)) / 2;
    const int kind = random.below(4);
    if (kind == 0) return {either_sign(random, 1e-10, 1e30)};
    return {nearest_to(kind == 1 ? half : half + random.sign() * random.logUniform(1e-18, 1))};
}

Real pi() {
    return Real::of(mpfr_const_pi);
}

/// Often as near to a multiple of pi/2 as double-single gets.
Numbers for_angles(Random& random) {
    const Real quarters = pi() / 2 * random.sign() * std::floor(random.logUniform(1, 6e11));
    switch (random.below(4)) {
        case 0: return {random.below(2) == 0 ? nearest_to(quarters) : close_to(random, quarters)};
        case 1: return {near(random, random.uniform(-7, 7))};
        default: return {either_sign(random, 1e-18, 1e12)};
    }
}

Numbers for_sines(Random& random) {
    if (random.below(2) == 0) return up_to(1)(random);
    return {nearest_to((Real(1) - random.logUniform(1e-19, 1)) * random.sign())};
}

Numbers for_logarithms(Random& random) {
    if (random.below(2) == 0) return {positive(random, 1e-21, 3e38)};
    return {nearest_to(Real(1) + random.sign() * random.logUniform(1e-19, 0.9))};
}

/// Results over the whole range, from bases near 1 too.
Numbers for_powers(Random& random) {
    DoubleSingle base{1};
    while (exactly(base) == 1) base = for_logarithms(random)[0];
    const Real logOfResult =
        random.below(2) == 0 ? random.uniform(-48, 88) : random.logUniform(1e-3, 88);
    const Real power = logOfResult / Real::of(mpfr_log, exactly(base));
    if (random.below(8) == 0)
        return {{-base.hi, -base.lo},
                nearest_to(Real::of(mpfr_rint_trunc, exactly(nearest_to(power))))};
    return {base, nearest_to(power)};
}

Numbers for_remainders(Random& random) {
    const DoubleSingle y = either_sign(random, 1e-5, 1e20);
    const double quotient = random.sign() * random.logUniform(1e-3, 1e12);
    return {nearest_to(exactly(y) * (random.below(2) == 0 ? quotient : std::ceil(quotient))), y};
}

Numbers for_roots(Random& random) {
    const auto n = static_cast<int>(random.logUniform(1, random.below(4) == 0 ? 1e7 : 12));
    return {n % 2 == 1 ? either_sign(random, 1e-21, 1e38) : positive(random, 1e-21, 1e38),
            {static_cast<float>(n)}};
}

Arguments with_fraction(const Arguments& arguments) {
    return [=](Random& random) {
        Numbers numbers = arguments(random);
        numbers.push_back(near(random, random.uniform(-0.2, 1.2)));
        return numbers;
    };
}

// Truths.

Real magnitude(const Real& x) {
    return Real::of(mpfr_abs, x);
}

template <class Mpfr>
auto unary(Mpfr function) {
    return [=](const Reals& x) { return Truths{Real::of(function, x[0])}; };
}

template <class Mpfr>
auto binary(Mpfr function) {
    return [=](const Reals& x) { return Truths{Real::of(function, x[0], x[1])}; };
}

template <class Test>
auto predicate(Test test) {
    return [=](const Reals& x) { return Truths{Real(test(x[0], x[1]) ? 1 : 0)}; };
}

/// Relative, but absolute where the result is within 2^-48 |x| of a zero or, for tan, of a pole.
Truth circular(const Real& value, const Real& x) {
    return {value, std::max(magnitude(value), magnitude(x) * 0x1p-48)};
}

Truths tangent(const Reals& x) {
    const Truth sine = circular(Real::of(mpfr_sin, x[0]), x[0]);
    const Truth cosine = circular(Real::of(mpfr_cos, x[0]), x[0]);
    return {{sine.value / cosine.value, sine.scale * cosine.scale / (cosine.value * cosine.value)}};
}

/// A sum of products, whose error is relative to the sum of their magnitudes.
Truth sum_of(const Reals& products) {
    Truth sum(0);
    for (const Real& product : products)
        sum = {sum.value + product, sum.scale + magnitude(product)};
    return sum;
}

Truth dot_of(const Reals& x, std::size_t a, std::size_t stride, std::size_t b, std::size_t count) {
    Reals products;
    for (std::size_t i = 0; i < count; ++i) products.push_back(x[a + i * stride] * x[b + i]);
    return sum_of(products);
}

template <class Component>
auto components(std::size_t count, Component component) {
    return [=](const Reals& x) {
        Truths truths;
        for (std::size_t i = 0; i < count; ++i) truths.push_back(component(x, i));
        return truths;
    };
}

Real length_of(const Reals& x) {
    return Real::of(mpfr_sqrt, dot_of(x, 0, 1, 0, x.size()).value);
}

Truths dot_product(const Reals& x) {
    return {dot_of(x, 0, 1, x.size() / 2, x.size() / 2)};
}

Truths vector_length(const Reals& x) {
    return {length_of(x)};
}

Truth unit_component(const Reals& x, std::size_t i) {
    return x[i] / length_of(x);
}

Truth product_element(const Reals& x, std::size_t i) {
    return dot_of(x, i % 4, 4, 16 + i / 4 * 4, 4);
}

Truth offset_component(const Reals& x, std::size_t i) {
    return x[i] - x[i + 3];
}

Truths complex_number(const Real& re, const Real& im, const Real& leastScale = 0) {
    const Real modulus = std::max(Real::of(mpfr_hypot, re, im), leastScale);
    return {{re, modulus}, {im, modulus}};
}

Truths polar(const Real& modulus, const Real& angle) {
    return complex_number(modulus * Real::of(mpfr_cos, angle), modulus * Real::of(mpfr_sin, angle));
}

Real modulus_at(const Reals& x, std::size_t i) {
    return Real::of(mpfr_hypot, x[i], x[i + 1]);
}

Real angle_at(const Reals& x, std::size_t i) {
    return Real::of(mpfr_atan2, x[i + 1], x[i]);
}

// clang-format off
std::vector<Function> basic_functions() {
    const Arguments factors = signed_in(1e-10, 1e18, 2);
    const Arguments any = signed_in(1e-21, 3e38);
    const auto same = [](const Reals& x) { return Truths{x[0]}; };
    const auto larger = [](Random& random) {
        Numbers x = as_floats(cancelling(1), 0, 2)(random);
        if (std::abs(x[0].hi) < std::abs(x[1].hi)) std::swap(x[0], x[1]);
        return x;
    };
    const auto ofADouble = [](Random& random) { return Numbers{nearest_to(random.sign() * random.logUniform(1e-21, 3e38))}; };
    return {
        {"split_double", "", 0, ofADouble, same},
        {"split_double(span)", "", 0, ofADouble, same},
        {"to_string", "", 0, any, same},
        {"two_sum", "two_sum(x(0).hi, x(1).hi)", 0, as_floats(cancelling(1), 0, 2), binary(mpfr_add)},
        {"fast_two_sum", "fast_two_sum(x(0).hi, x(1).hi)", 0, larger, binary(mpfr_add)},
        {"two_product", "two_product(x(0).hi, x(1).hi)", 0, as_floats(factors, 0, 2), binary(mpfr_mul)},
        {"add", "ds_add(x(0), x(1))", 3, cancelling(1), binary(mpfr_add)},
        {"sub", "ds_sub(x(0), x(1))", 3, cancelling(1), binary(mpfr_sub)},
        {"mul", "ds_mul(x(0), x(1))", 5, factors, binary(mpfr_mul)},
        {"div", "ds_div(x(0), x(1))", 16, signed_in(1e-10, 1e10, 2), binary(mpfr_div)},
        {"add(float)", "ds_add(x(0), x(1).hi)", 3, as_floats(cancelling(1), 1, 1), binary(mpfr_add)},
        {"mul(float)", "ds_mul(x(0), x(1).hi)", 5, as_floats(factors, 1, 1), binary(mpfr_mul)},
        {"div(float)", "ds_div(x(0), x(1).hi)", 16, as_floats(at_one_scale(2, 1e-18, 3.4e38), 1, 1), binary(mpfr_div)},
        {"sqrt", "ds_sqrt(x(0))", 16, [](Random& r) { return Numbers{positive(r, 1e-21, 3.4e38)}; }, unary(mpfr_sqrt)},
        {"less", "ds_less(x(0), x(1))", 0, for_comparison, predicate(std::less())},
        {"less_equal", "ds_less_equal(x(0), x(1))", 0, for_comparison, predicate([](auto a, auto b) { return !(b < a); })},
        {"greater", "ds_greater(x(0), x(1))", 0, for_comparison, predicate([](auto a, auto b) { return b < a; })},
        {"greater_equal", "ds_greater_equal(x(0), x(1))", 0, for_comparison, predicate([](auto a, auto b) { return !(a < b); })},
        {"equal", "ds_equal(x(0), x(1))", 0, for_comparison, predicate(std::equal_to())},
        {"isnan", "ds_isnan(x(0))", 0, any, [](const Reals&) { return Truths{Real(0)}; }},
        {"isinf", "ds_isinf(x(0))", 0, any, [](const Reals&) { return Truths{Real(0)}; }},
        {"abs", "ds_abs(x(0))", 0, any, unary(mpfr_abs)},
        {"min", "ds_min(x(0), x(1))", 0, for_comparison, binary(mpfr_min)},
        {"max", "ds_max(x(0), x(1))", 0, for_comparison, binary(mpfr_max)},
        {"clamp", "ds_clamp(x(0), x(1), x(2))", 0, signed_in(1e-3, 1e3, 3),
         [](const Reals& x) { return Truths{std::min(std::max(x[0], x[1]), x[2])}; }},
        {"ldexp", "ds_ldexp(x(0), int(x(1).hi))", 0,
         [](Random& r) { return Numbers{either_sign(r, 1e-15, 1e-12), {static_cast<float>(r.below(170) - 5)}}; },
         [](const Reals& x) { return Truths{x[0] * Real::of(mpfr_exp2, x[1])}; }},
        {"floor", "ds_floor(x(0))", 0, for_rounding, unary(mpfr_rint_floor)},
        {"ceil", "ds_ceil(x(0))", 0, for_rounding, unary(mpfr_rint_ceil)},
        {"trunc", "ds_trunc(x(0))", 0, for_rounding, unary(mpfr_rint_trunc)},
        {"round", "ds_round(x(0))", 0, for_rounding, unary(mpfr_rint_round)},
        {"fract", "ds_fract(x(0))", 3, for_rounding, [](const Reals& x) { return Truths{x[0] - Real::of(mpfr_rint_floor, x[0])}; }},
        {"mod", "ds_mod(x(0), x(1))", 32, for_remainders,
         [](const Reals& x) { return Truths{{x[0] - x[1] * Real::of(mpfr_rint_floor, x[0] / x[1]), x[1]}}; }},
        {"mix", "ds_mix(x(0), x(1), x(2))", 32, with_fraction(cancelling(1)),
         [](const Reals& x) { return Truths{sum_of({x[0] * (1 - x[2]), x[1] * x[2]})}; }},
    };
}

std::vector<Function> elementary_functions() {
    return {
        {"root", "ds_root(x(0), int(x(1).hi))", 32, for_roots,
         [](const Reals& x) { return Truths{Real::of(mpfr_pow, magnitude(x[0]), 1 / x[1]) * (x[0] < 0 ? -1 : 1)}; }},
        {"pow", "ds_pow(x(0), x(1))", 32, for_powers, binary(mpfr_pow)},
        {"exp", "ds_exp(x(0))", 32, [](Random& r) { return r.below(2) == 0 ? up_to(48)(r) : Numbers{positive(r, 1, 88.7)}; }, unary(mpfr_exp)},
        {"log", "ds_log(x(0))", 32, for_logarithms, unary(mpfr_log)},
        {"sin", "ds_sin(x(0))", 32, for_angles, [](const Reals& x) { return Truths{circular(Real::of(mpfr_sin, x[0]), x[0])}; }},
        {"cos", "ds_cos(x(0))", 32, for_angles, [](const Reals& x) { return Truths{circular(Real::of(mpfr_cos, x[0]), x[0])}; }},
        {"tan", "ds_tan(x(0))", 32, for_angles, tangent},
        {"wrap_angle", "wrap_angle(x(0))", 32, [](Random& r) { return Numbers{either_sign(r, 1e-18, 1e12)}; },
         [](const Reals& x) { return Truths{circular(Real::of(mpfr_remainder, x[0], pi() * 2), x[0])}; }},
        {"asin", "ds_asin(x(0))", 32, for_sines, unary(mpfr_asin)},
        {"acos", "ds_acos(x(0))", 32, for_sines, unary(mpfr_acos)},
        {"atan", "ds_atan(x(0))", 32, [](Random& r) { return up_to(r.below(2) == 0 ? 3 : 1e37)(r); }, unary(mpfr_atan)},
        {"atan2", "ds_atan2(x(0), x(1))", 32, cancelling(1, 1e-13), binary(mpfr_atan2)},
        {"sinh", "ds_sinh(x(0))", 32, [](Random& r) { return up_to(r.below(2) == 0 ? 2 : 89.4)(r); }, unary(mpfr_sinh)},
        {"cosh", "ds_cosh(x(0))", 32, [](Random& r) { return up_to(r.below(2) == 0 ? 2 : 89.4)(r); }, unary(mpfr_cosh)},
        {"tanh", "ds_tanh(x(0))", 32, [](Random& r) { return up_to(r.below(2) == 0 ? 2 : 100)(r); }, unary(mpfr_tanh)},
    };
}

std::vector<Function> complex_functions() {
    const Arguments one = cancelling(1, 1e-3, 1e10);
    const Arguments two = cancelling(2, 1e-3, 1e10);
    return {
        {"complex add", "ds_add(c(0), c(2))", 3, two, [](const Reals& x) { return complex_number(x[0] + x[2], x[1] + x[3]); }},
        {"complex sub", "ds_sub(c(0), c(2))", 3, two, [](const Reals& x) { return complex_number(x[0] - x[2], x[1] - x[3]); }},
        {"complex mul", "ds_mul(c(0), c(2))", 32, two,
         [](const Reals& x) { return polar(modulus_at(x, 0) * modulus_at(x, 2), angle_at(x, 0) + angle_at(x, 2)); }},
        {"complex div", "ds_div(c(0), c(2))", 32, at_one_scale(4, 1e-17, 1e37),
         [](const Reals& x) { return polar(modulus_at(x, 0) / modulus_at(x, 2), angle_at(x, 0) - angle_at(x, 2)); }},
        {"complex square", "ds_square(c(0))", 32, one, [](const Reals& x) { return complex_number(x[0] * x[0] - x[1] * x[1], x[0] * x[1] * 2); }},
        {"complex norm", "ds_norm(c(0))", 32, one, [](const Reals& x) { return Truths{x[0] * x[0] + x[1] * x[1]}; }},
        {"complex abs", "ds_abs(c(0))", 32, at_one_scale(2, 1e-18, 1e38), binary(mpfr_hypot)},
        {"complex arg", "ds_arg(c(0))", 32, one, [](const Reals& x) { return Truths{angle_at(x, 0)}; }},
        {"complex sqrt", "ds_sqrt(c(0))", 32, one, [](const Reals& x) { return polar(Real::of(mpfr_sqrt, modulus_at(x, 0)), angle_at(x, 0) / 2); }},
        {"complex exp", "ds_exp(c(0))", 32, signed_in(1e-3, 40, 2), [](const Reals& x) { return polar(Real::of(mpfr_exp, x[0]), x[1]); }},
        {"complex log", "ds_log(c(0))", 32, one, [](const Reals& x) { return complex_number(Real::of(mpfr_log, modulus_at(x, 0)), angle_at(x, 0), 1); }},
    };
}

std::vector<Function> vector_functions() {
    const auto pair = [](int size) { return cancelling(size, 1e-3, 1e10); };
    const auto one = [](int size) { return at_one_scale(size, 1e-18, 1e38); };
    constexpr double kOneFloatRounding = 0x1p24 + 3;
    return {
        {"vector add", "ds_add(v4(0), v4(4))", 3, pair(4), components(4, [](const Reals& x, auto i) { return x[i] + x[i + 4]; })},
        {"vector div", "ds_div(v2(0), x(2))", 16, one(3), components(2, [](const Reals& x, auto i) { return x[i] / x[2]; })},
        {"vector mix", "ds_mix(v2(0), v2(2), x(4))", 32, with_fraction(pair(2)),
         components(2, [](const Reals& x, auto i) { return sum_of({x[i] * (1 - x[4]), x[i + 2] * x[4]}); })},
        {"dot2", "ds_dot(v2(0), v2(2))", 32, pair(2), dot_product},
        {"dot3", "ds_dot(v3(0), v3(3))", 32, pair(3), dot_product},
        {"dot4", "ds_dot(v4(0), v4(4))", 32, pair(4), dot_product},
        {"cross", "ds_cross(v3(0), v3(3))", 32, pair(3), [](const Reals& x) {
             return Truths{sum_of({x[1] * x[5], 0 - x[2] * x[4]}), sum_of({x[2] * x[3], 0 - x[0] * x[5]}), sum_of({x[0] * x[4], 0 - x[1] * x[3]})};
         }},
        {"length3", "ds_length(v3(0))", 32, one(3), vector_length},
        {"length4", "ds_length(v4(0))", 32, one(4), vector_length},
        {"distance", "ds_distance(v3(0), v3(3))", 32, pair(3), [](const Reals& x) { return vector_length({x[0] - x[3], x[1] - x[4], x[2] - x[5]}); }},
        {"normalize2", "ds_normalize(v2(0))", 32, one(2), components(2, unit_component)},
        {"normalize3", "ds_normalize(v3(0))", 32, one(3), components(3, unit_component)},
        {"normalize4", "ds_normalize(v4(0))", 32, one(4), components(4, unit_component)},
        {"matrix * vector", "ds_mul(m(0), v4(16))", 32, at_one_scale(20, 1e-5, 1e15), components(4, product_element)},
        {"matrix * matrix", "ds_mul(m(0), m(16))", 32, at_one_scale(32, 1e-5, 1e15), components(16, product_element)},
        {"transpose", "ds_transpose(m(0))", 0, at_one_scale(16, 1, 10), components(16, [](const Reals& x, auto i) { return x[i % 4 * 4 + i / 4]; })},
        {"relative_to_eye", "relative_to_eye(v3(0), v3(3))", kOneFloatRounding, pair(3), components(3, offset_component)},
        {"relative_to_eye(float)", "relative_to_eye(v3(0).hi, v3(3))", kOneFloatRounding, as_floats(pair(3), 0, 3), components(3, offset_component)},
    };
}
// clang-format on

}  // namespace

const std::vector<Function>& all_functions() {
    static const std::vector<Function> kAll = [] {
        std::vector<Function> all;
        for (const auto& group :
             {basic_functions(), elementary_functions(), complex_functions(), vector_functions()}) {
            all.insert(all.end(), group.begin(), group.end());
        }
        return all;
    }();
    return kAll;
}

const Function& function_named(const std::string& name) {
    const auto found = std::ranges::find(all_functions(), name, &Function::name);
    if (found == all_functions().end()) throw std::invalid_argument(name);
    return *found;
}

}  // namespace test
