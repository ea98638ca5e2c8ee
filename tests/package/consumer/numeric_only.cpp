#include <stillpoint/numeric.hpp>

#ifdef VULKAN_CORE_H_
#error "stillpoint::numeric must not include Vulkan"
#endif

int main() {
    const auto [hi, lo] = stillpoint::split_double(6378137.125);
    return hi == 6378137.0F && lo == 0.125F ? 0 : 1;
}
