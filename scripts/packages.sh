# shellcheck shell=bash disable=SC2034
# The Debian packages that each chore needs, and how to install them. Other scripts source this.

build_packages=(g++ cmake ninja-build libvulkan-dev mesa-vulkan-drivers libglm-dev glslang-tools
    glslang-dev libspirv-cross-c-shared-dev libfast-float-dev libpng-dev libjpeg-dev libcli11-dev
    nlohmann-json3-dev libtinygltf-dev libexpat1-dev liblzf-dev pkgconf libglfw3-dev libimgui-dev
    fonts-dejavu-core)
mpi_packages=(libopenmpi-dev openmpi-bin)
packing_packages=(dpkg-dev file)
# Chromium brings the second driver, SwiftShader, and runs the WebGL example over Mesa's OpenGL.
test_packages=("${mpi_packages[@]}" "${packing_packages[@]}" git clang libgtest-dev libmpfr-dev
    vulkan-validationlayers chromium chromium-sandbox libegl1 libgl1 libgles2 libgl1-mesa-dri
    libvulkan-volk-dev ffmpeg xvfb xdotool openbox x11-xserver-utils python3-venv)
root_packages=(debootstrap debian-archive-keyring rsync)
lint_packages=(clang-format clang-tidy shellcheck flake8 mypy)

install_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian. Carrying on, in the hope that you have the equivalents of: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
            missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    ((EUID == 0)) || as_root=(sudo)
    echo "Installing ${missing[*]}"
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# Makes the virtual environment build/venv, with the packages from PyPI that tests and benchmarks
# compare with.
install_python_packages() {
    local wanted=tests/interop/requirements.txt python=/usr/bin/python3
    ! cmp -s "$wanted" build/venv/requirements.txt || return 0
    [[ -x $python ]] || python=python3
    echo "Installing $wanted in build/venv"
    "$python" -m venv build/venv
    build/venv/bin/pip install --quiet --requirement "$wanted"
    cp "$wanted" build/venv
}
