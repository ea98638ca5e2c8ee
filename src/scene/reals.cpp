#include "scene/reals.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include <stillpoint/numeric/double_single.hpp>

#include "common/text.hpp"
#include "gpu/context.hpp"

namespace stillpoint::detail {
namespace {

int bits_of(Precision precision) {
    return precision == Precision::Single ? 24 : precision == Precision::DoubleSingle ? 48 : 53;
}

/// The cheapest first. A CPU does doubles at half the rate of floats. Most GPUs that have them do
/// them at a thirty-second or less, which is slower than a pair of floats.
std::vector<Precision> offered_by(const Device& device) {
    const Capabilities& has = device.capabilities();
    std::vector<Precision> all{Precision::Single};
    if (has.errorFreeForm != ErrorFreeForm::None) all.push_back(Precision::DoubleSingle);
    if (has.nativeFp64 && is_cpu(device)) all.resize(1);
    if (has.nativeFp64) all.push_back(Precision::Native);
    return all;
}

void require_real(const Device& device, Precision wanted) {
    const Capabilities& has = device.capabilities();
    if (wanted == Precision::Native && !has.nativeFp64) {
        fail(ErrorCode::Unsupported, device.info().name,
             " has no fp64, which native precision needs; choose auto or double-single");
    }
    if (wanted == Precision::DoubleSingle && has.errorFreeForm == ErrorFreeForm::None) {
        fail(ErrorCode::Unsupported, "the compiler of ", device.info().name,
             " loses the rounding errors that double-single needs; choose auto");
    }
    if (wanted != Precision::Native && wanted != Precision::DoubleSingle &&
        wanted != Precision::Single) {
        fail(
            ErrorCode::InvalidArgument,
            "split-eye precision is for points only; choose auto, single, double-single or native");
    }
}

}  // namespace

Precision choose_real(const Device& device, Precision wanted, const Fineness& fineness) {
    if (wanted != Precision::Auto) {
        require_real(device, wanted);
        return wanted;
    }
    // Normals come from differences within a pixel, so they need more than resolves() asks.
    const std::vector<Precision> all = offered_by(device);
    return *std::find_if(all.begin(), all.end() - 1, [&](Precision precision) {
        return resolves(precision, fineness(precision) / 16);
    });
}

bool resolves(Precision precision, double fineness) {
    return std::ldexp(fineness, bits_of(precision)) >= 4;
}

std::vector<std::string> macros_of(const Device& device, Precision precision) {
    std::vector<std::string> macros{concat("STILLPOINT_REAL_BITS=", bits_of(precision))};
    if (precision == Precision::DoubleSingle &&
        device.capabilities().errorFreeForm == ErrorFreeForm::Guarded)
        macros.emplace_back("SP_GUARDED");
    return macros;
}

PackedReal3 pack_reals(const glm::dvec3& v, Precision precision) {
    using Words = PackedReal3::value_type;
    const auto pack = [&](double x) {
        return precision == Precision::Native ? std::bit_cast<Words>(x)
                                              : std::bit_cast<Words>(split_double(x));
    };
    return {pack(v.x), pack(v.y), pack(v.z)};
}

}  // namespace stillpoint::detail
