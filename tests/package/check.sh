#!/usr/bin/env bash
# Builds the first program outside the tree, in one of the ways that users get Stillpoint.
# Usage: check.sh WAY SOURCE_DIR BUILD_DIR, with LAVAPIPE and SWIFTSHADER naming the drivers'
# manifests. Only one of the ways compiles the library again, since that takes minutes.
set -euo pipefail

way=$1
source=$2
built=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export CMAKE_GENERATOR=Ninja

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# Moves the installed tree $1 to ./moved.
move_package() {
    mv "$1" moved
    if grep -rIl -e "$work" -e "$source" -e "$built" moved; then fail "the package holds absolute paths"; fi
}

# The same after installing from the build folder $1.
install_and_move() {
    cmake --install "$1" --prefix "$work/original"
    move_package original
}

configure_consumer() {
    cmake -S "$source/tests/package/consumer" -B consumer -DWAY="$way" -DPART=stillpoint \
        -DMAIN="$source/examples/first_program.cpp" -DCMAKE_PREFIX_PATH="$work/moved" \
        -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "$@"
    if grep '"command".*consumer\.dir' consumer/compile_commands.json | grep -E ' -[Wf]'; then
        fail "Stillpoint's compiler flags reached its user"
    fi
}

build_consumer() {
    configure_consumer "$@"
    cmake --build consumer
}

check_numeric_part() {
    build_consumer -DPART=numeric -DMAIN="$source/tests/package/consumer/numeric_only.cpp" "$@"
    consumer/consumer
}

# Runs a command under validation on each driver. It must write points.png and print nothing.
draws_quietly() {
    local driver output
    for driver in "$LAVAPIPE" "$SWIFTSHADER"; do
        rm -f points.png
        output=$(VK_ICD_FILENAMES=$driver VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation \
            VK_LAYER_ENABLES=VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT \
            "$@" 2>&1) || fail "$*: $output"
        [[ -z $output && -s points.png ]] || fail "$* wrote no picture, or printed: $output"
    done
}

# stillpoint_add_shaders() must compile, embed, and notice a change to an included file.
check_own_shader() {
    local set
    mkdir -p "consumer/my includes"
    for set in 1 2; do
        echo "#define SET $set" >"consumer/my includes/settings.glsl"
        cmake --build consumer --target own_shader
        [[ $(consumer/own_shader) == "$set 3" ]] || fail "the embedded shader is wrong or stale"
    done
}

check_installed() {
    build_consumer
    draws_quietly consumer/consumer
    check_own_shader

    local flags libraries
    PKG_CONFIG_PATH=$(dirname "$(find "$work/moved" -name stillpoint.pc)")
    export PKG_CONFIG_PATH
    read -ra flags <<<"$(pkg-config --cflags --libs stillpoint)"
    libraries=$(pkg-config --variable=libdir stillpoint)
    "${CXX:-c++}" -std=c++20 "$source/examples/first_program.cpp" "${flags[@]}" -o with_pkg_config
    "${CXX:-c++}" -std=c++20 "$source/tests/package/consumer/own_shader.cpp" -Iconsumer/own_shader_shaders \
        "${flags[@]}" -o with_glslang
    draws_quietly env LD_LIBRARY_PATH="$libraries" ./with_pkg_config
    [[ ${flags[*]} != *glfw* ]] || fail "the window reached a library user's link line"
    [[ -f $(pkg-config --variable=shaderdir stillpoint)/stillpoint/double_single.glsl ]] ||
        fail "the GLSL library is missing"
}

check_subproject() {
    build_consumer "$@"
    draws_quietly consumer/consumer
    local programs
    programs=$(find consumer -type f -executable -not -path '*/CMakeFiles/*' -not -name 'libstillpoint.so*')
    [[ $programs == consumer/consumer ]] || fail "more than the library was built: $programs"
    cmake --install consumer --prefix "$work/parent"
    [[ ! -e parent ]] || fail "Stillpoint added itself to its parent's installation"
    check_own_shader
}

check_program() {
    local scan=${STILLPOINT_REAL_DATA:-}/las/autzen_trim.las
    if [[ ! -f $scan ]]; then
        scan=points.csv
        echo 1,2,3 >"$scan"
    fi
    draws_quietly moved/bin/stillpoint render "$scan" -o points.png
}

check_shared_library() {
    if nm -DC --defined-only "$(find moved -name libstillpoint.so)" | grep ' T stillpoint::detail'; then
        fail "the shared library exports private functions"
    fi
    check_program
    [[ $(moved/bin/stillpoint view 2>&1) == *"no viewer"* ]] || fail "a build without the viewer does not say so"
}

case $way in
    tarball)
        cpack --config "$built/CPackConfig.cmake" -G TGZ -B packages
        tar -xf packages/stillpoint-*.tar.gz
        move_package stillpoint-*
        check_installed
        check_program
        rm -rf consumer
        check_numeric_part -DCMAKE_DISABLE_FIND_PACKAGE_Vulkan=ON
        ;;
    deb)
        cpack --config "$built/CPackConfig.cmake" -G DEB -B packages
        needs=$(dpkg-deb --field packages/stillpoint_*.deb Depends)
        [[ $needs == *libvulkan-dev*libvulkan1* && $needs != *mpi* ]] || fail "the package depends on $needs"
        for deb in packages/*.deb; do dpkg-deb --extract "$deb" root; done
        move_package root/usr
        [[ -x moved/bin/stillpoint-mpi ]] || fail "no package has stillpoint-mpi"
        build_consumer
        draws_quietly consumer/consumer
        check_program
        ;;
    add_subdirectory)
        check_subproject -DSTILLPOINT="$source" -DBUILD_SHARED_LIBS=ON
        # The same build is then installed and deleted, to check the package of a shared library.
        build_consumer -DSTILLPOINT_INSTALL=ON -DSTILLPOINT_BUILD_PROGRAM=ON -DSTILLPOINT_BUILD_VIEWER=OFF \
            -DSTILLPOINT_BUILD_MPI=OFF
        install_and_move consumer
        rm -rf consumer
        way=installed
        check_installed
        check_shared_library
        ;;
    fetch_content)
        git init -q -b main repository
        cp -r "$source"/{CMakeLists.txt,LICENSE,README.md,cmake,docs,include,shaders,src} repository
        git -C repository add .
        git -C repository -c user.name=test -c user.email=test@example.invalid commit -qm Snapshot
        # Once fetched it is a subdirectory, so of the library only its user and its shaders are built.
        configure_consumer -DSTILLPOINT="$work/repository"
        targets=$(ninja -C consumer -t targets all | grep -Eo '^[^:]*(first_program\.cpp\.o|\.inc|_library\.cpp|_sources\.cpp):' | tr -d :)
        xargs ninja -C consumer <<<"$targets"
        ninja -C consumer -n consumer >/dev/null
        ;;
    numeric_only)
        cmake -S "$source" -B library -DSTILLPOINT_NUMERIC_ONLY=ON -DCMAKE_DISABLE_FIND_PACKAGE_Vulkan=ON
        install_and_move library
        rm -rf library
        check_numeric_part
        ;;
    *) fail "unknown way: $way" ;;
esac
