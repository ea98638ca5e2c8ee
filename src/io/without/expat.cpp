#include "common/missing_package.hpp"
#include "io/source.hpp"

namespace stillpoint::detail {

std::unique_ptr<Source> open_e57(ReadContext& context) {
    fail_without_package(context.file.name() + ": cannot read E57",
                         "Expat (on Debian: libexpat1-dev)", "STILLPOINT_WITH_E57");
}

}  // namespace stillpoint::detail
