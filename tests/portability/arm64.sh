#!/usr/bin/env bash
# Cross-compiles for 64-bit ARM, where products are fused into sums by default and char is unsigned,
# and runs tests under qemu on the arm64 build of lavapipe.
set -euo pipefail
# shellcheck source=scripts/packages.sh
source scripts/packages.sh
dpkg --add-architecture arm64
install_packages g++-aarch64-linux-gnu qemu-user cmake ninja-build pkgconf glslang-tools libglm-dev libcli11-dev \
    nlohmann-json3-dev libfast-float-dev \
    {libvulkan-dev,mesa-vulkan-drivers,vulkan-validationlayers,libgtest-dev,libmpfr-dev,libpng-dev}:arm64 \
    {libjpeg-dev,libtinygltf-dev,libexpat1-dev,liblzf-dev,libspirv-cross-c-shared-dev,pkgconf}:arm64

# These cannot be installed beside the build machine's glslang, which compiles the shaders.
if [[ ! -d build-glslang/root ]]; then
    mkdir -p build-glslang
    (cd build-glslang && apt-get download -qq {glslang-dev,glslang-tools,spirv-tools}:arm64)
    for package in build-glslang/*.deb; do dpkg-deb --extract "$package" build-glslang/root; done
fi

PKG_CONFIG=aarch64-linux-gnu-pkg-config cmake -S . -B build -G Ninja --log-level=WARNING \
    --toolchain tests/portability/arm64.cmake -DSTILLPOINT_BUILD_TESTS=ON -DSTILLPOINT_REQUIRE_ALL=OFF \
    -DSTILLPOINT_WERROR=ON -DCMAKE_FIND_ROOT_PATH="$PWD/build-glslang/root" \
    -DCMAKE_EXE_LINKER_FLAGS="-L$PWD/build-glslang/root/usr/lib/aarch64-linux-gnu"
cmake --build build --target test_numeric test_io test_render
# The oracles are slow under emulation, so each function gets fewer samples than elsewhere.
STILLPOINT_SAMPLES=500 qemu-aarch64 build/bin/test_numeric --gtest_brief=1
qemu-aarch64 build/bin/test_io --gtest_brief=1
sample=(Promise.Holds\*/{EarthCentred,Telephoto1e9,PlanetAtAMillimetre,LastBitsOf1e100})
qemu-aarch64 build/bin/test_render --gtest_filter="$(IFS=: && echo "${sample[*]}")"
