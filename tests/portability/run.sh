#!/usr/bin/env bash
# Builds and tests Stillpoint on other platforms, each in a new Debian root.
# Usage: run.sh [PLATFORM...]
#
# The roots are deleted afterwards. To keep and reuse them, name a folder in STILLPOINT_ROOTS.
set -euo pipefail
source=$(cd "$(dirname "$0")/../.." && pwd)

# For each platform: its Debian release, and the script that runs in its root.
declare -A platforms=(
    [debian12]='bookworm debian.sh'
    [debian13]='trixie debian.sh'
    [debian13-quick]='trixie debian.sh quick'
    [clang]='bookworm clang.sh'
    [windows]='bookworm windows.sh'
    [arm64]='trixie arm64.sh'
)
(($# > 0)) || set -- debian12 debian13 clang windows arm64
for platform in "$@"; do
    if [[ ! -v platforms[$platform] ]]; then
        echo "there is no platform \"$platform\"; choose from: ${!platforms[*]}" >&2
        exit 2
    fi
done
((EUID == 0)) || exec sudo --preserve-env=STILLPOINT_REAL_DATA,STILLPOINT_ROOTS,http_proxy "$0" "$@"

roots=${STILLPOINT_ROOTS:-}
if [[ -z $roots ]]; then
    roots=$(mktemp -d -p /var/tmp stillpoint-roots-XXXXXX) # /tmp may be small, or mounted nodev.
    trap 'rm -rf --one-file-system "$roots"' EXIT
fi

# Installs a minimal Debian of release $2 in the folder $1.
bootstrap() {
    debootstrap --variant=minbase "$2" "$1.partial" >"$1.log" 2>&1 || {
        tail "$1.log" >&2
        return 1
    }
    printf '#!/bin/sh\nexit 101\n' >"$1.partial/usr/sbin/policy-rc.d" # Packages must start no service.
    chmod +x "$1.partial/usr/sbin/policy-rc.d"
    echo force-unsafe-io >"$1.partial/etc/dpkg/dpkg.cfg.d/no-sync" # A root need not survive a power cut.
    cp /etc/hosts "$1.partial/etc"
    mv "$1.partial" "$1"
}

# Makes the root $1 of release $2, unless it exists, and copies the sources and the test data into it.
prepare_root() {
    local root=$1 minimal=$roots/minimal-$2
    mkdir -p "$roots"
    [[ -d $minimal ]] || bootstrap "$minimal" "$2"
    [[ -d $root ]] || cp -a "$minimal" "$root"
    # By content, and without times, so that a kept root rebuilds exactly what has changed.
    rsync -rlp --checksum --delete --exclude='/build*' --exclude=/.git "$source/" "$root/stillpoint"
    rm -rf "$root/real-data"
    [[ -z ${STILLPOINT_REAL_DATA:-} ]] || cp -r "$STILLPOINT_REAL_DATA" "$root/real-data"
}

# Runs a command in the root $1. Its mounts and its processes end with it.
run_in_root() {
    # shellcheck disable=SC2016 # The inner shell expands these.
    unshare --mount --pid --fork --kill-child sh -ec '
        root=$1
        shift
        mount -t proc proc "$root/proc"
        mount --rbind /dev "$root/dev"
        mount --rbind /sys "$root/sys"
        chroot "$root" "$@"' sh "$1" \
        env -i -C /stillpoint PATH=/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8 CI=true STILLPOINT_WITHOUT_PYPI=true \
        ${http_proxy:+"http_proxy=$http_proxy"} ${STILLPOINT_REAL_DATA:+STILLPOINT_REAL_DATA=/real-data} "${@:2}"
}

failed=()
for platform in "$@"; do
    echo "=== $platform"
    read -r release script arguments <<<"${platforms[$platform]}"
    root=$roots/${platform%-quick}
    prepare_root "$root" "$release"
    run_in_root "$root" "tests/portability/$script" ${arguments:+"$arguments"} || failed+=("$platform")
    [[ -n ${STILLPOINT_ROOTS:-} ]] || rm -rf --one-file-system "$root"
done
if ((${#failed[@]} > 0)); then
    echo "These platforms failed: ${failed[*]}" >&2
    exit 1
fi
echo "These platforms passed: $*"
