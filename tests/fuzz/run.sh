#!/usr/bin/env bash
# Builds a libFuzzer program for each parser, under the address and undefined-behaviour sanitizers,
# and runs them. Usage: run.sh WORK_DIR [SECONDS [PARSER...]]. Findings stay in WORK_DIR.
set -euo pipefail

source=$(cd "$(dirname "$0")/../.." && pwd)
mkdir -p "$1"
cd "$1"
seconds=${2:-600}
flags=(-std=c++20 -O1 -gline-tables-only "-I$source/include" "-I$source/src" -D_GLIBCXX_ASSERTIONS
    -DSTILLPOINT_HAS_FAST_FLOAT -isystem /usr/include/liblzf
    '-fsanitize=address,undefined,float-cast-overflow' -fno-sanitize-recover=all)

# Each seed begins with a byte for the options, and lacks its parser's prefix.
# shellcheck disable=SC2317 # The files in seeds/ call this.
seed() {
    mkdir -p "$1"
    # shellcheck disable=SC2059 # The escapes in it are wanted.
    printf "\\0$3" >"$1/seed-$2"
}

# shellcheck disable=SC2317 # The files in seeds/ call this.
zeros() {
    printf '\\0%.0s' $(seq "$1")
}

# Each file in seeds/ writes the seeds of its parsers, and sets the prefix that selects each.
declare -A prefixes
for seeds in "$source"/tests/fuzz/seeds/*.sh; do
    # shellcheck source=/dev/null
    source "$seeds"
done
parsers=("${@:3}")
((${#parsers[@]} > 0)) || parsers=("${!prefixes[@]}")

build() {
    local part
    for part in data gltf; do
        find "$source"/src/{platform,common,data,io} -name '*.cpp' |
            grep -Ev '/(generate|without)/|write_png|_implementation|_windows' |
            if [[ $part == gltf ]]; then grep /gltf/; else grep -v /gltf/; fi |
            sed 's/.*/#include "&"/' >$part.cpp
        clang++ "${flags[@]}" -fsanitize=fuzzer-no-link -c $part.cpp &
    done
    wait -n && wait -n
    for part in "${parsers[@]}"; do
        clang++ "${flags[@]}" -fsanitize=fuzzer "-DFUZZ_PREFIX=\"${prefixes[$part]}\"" \
            "$source/tests/fuzz/read_points.cpp" data.o gltf.o -ltinygltf -lpng -ljpeg -lexpat -llzf \
            -o "fuzz_$part"
    done
}

build
TMPDIR=$(mktemp -d -p /dev/shm)
export TMPDIR
trap 'rm -rf "$TMPDIR"' EXIT
[[ " ${parsers[*]} " != *" laz "* ]] || write_laz_seeds
status=0
printf '%s\n' "${parsers[@]}" | xargs -P "$(nproc)" -I @ sh -c \
    "./fuzz_@ @ -max_total_time=$seconds -max_len=4096 -timeout=20 -malloc_limit_mb=512 -artifact_prefix=@- >@.log 2>&1" ||
    status=1
for parser in "${parsers[@]}"; do echo "$parser: $(tail -n 1 "$parser.log")"; done
exit $status
