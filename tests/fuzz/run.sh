#!/usr/bin/env bash
# Builds a libFuzzer program for each parser, under the address and undefined-behaviour sanitizers,
# and runs them. Usage: run.sh WORK_DIR [SECONDS [PARSER...]]. Findings stay in WORK_DIR.
set -euo pipefail

source=$(cd "$(dirname "$0")/../.." && pwd)
mkdir -p "$1"
cd "$1"
seconds=${2:-600}
parsers=("${@:3}")
((${#parsers[@]} > 0)) || parsers=(text ply las gltf glb)
declare -A prefixes=([text]='' [ply]='ply\n' [las]=LASF [gltf]='{\"asset\":{\"version\":\"2.0\"},' [glb]=glTF)
flags=(-std=c++20 -O1 -gline-tables-only "-I$source/include" "-I$source/src" -D_GLIBCXX_ASSERTIONS
    -DSTILLPOINT_HAS_FAST_FLOAT
    '-fsanitize=address,undefined,float-cast-overflow' -fno-sanitize-recover=all)

# Each seed begins with a byte for the options, and lacks its parser's prefix.
seed() {
    mkdir -p "$1"
    # shellcheck disable=SC2059 # The escapes in it are wanted.
    printf "\\0$3" >"$1/seed-$2"
}

zeros() {
    printf '\\0%.0s' $(seq "$1")
}

write_seeds() {
    seed text csv 'Survey\nid,X (m),Y,z,red,green,blue,t,note\nm,m,m\n1,1.5,2,3e2,255,0,7,NA,"a,\n""b"""\n#2,4,5,6,1,1,1,2,c\n'
    seed text pts '2\r\n1.5 2.5 3.5 -7 1 2 3 # a\r\n1.5 2.5 3.5 7 1 2 3\r\n1\r\n1 2 3 4 5 6 7'
    seed text commas '//lat;lon;h\n1.234,5;\xE2\x88\x922,5;1 000,0\n'
    seed text wide '\xFF\xFE1\0\t\0002\0\n\0'

    local header='element face 1\nproperty list uchar uchar vertex_indices\nelement vertex 2\nproperty float x\n'
    header+='property uchar y\nproperty char r\nproperty short g\nproperty uchar b\nproperty uchar t\n'
    header+='element tristrips 1\nproperty list char char vertex_index\nend_header\n'
    seed ply ascii "format ascii 1.0\\n${header}3 0 1 1\\n1.5 2 3 4 5 6\\n1 2 3 4 5 6\\n4 0 1 0 -1\\n"
    seed ply binary "format binary_big_endian 1.0\\n$header\\3\\0\\1\\1AAAAAAAAAABBBBBBBBBB\\3\\0\\1\\0"

    local one='\0\0\0\0\0\0\xF0\x3F' las
    las="$(zeros 20)\\1\\4$(zeros 68)\\x77\\1\\x6D\\2\\0\\0\\1\\0\\0\\0\\2\\x1C\\0\\1\\0\\0\\0$(zeros 20)$one$one$one$(zeros 220)"
    las+="\\0\\0LASF_Spec$(zeros 7)\\4\\0\\xC0\\0$(zeros 32)\\0\\0\\3\\x19t$(zeros 187)ABCDEFGHIJKLMNOPQRSTUVWXYZab"
    seed las extra "$las"

    local gltf='"scene":0,"scenes":[{"nodes":[0]}],"nodes":[{"children":[1],"rotation":[0,0,0,1]},{"mesh":0,'
    gltf+='"extensions":{"EXT_mesh_gpu_instancing":{"attributes":{"SCALE":0}}}}],"meshes":[{"primitives":[{'
    gltf+='"attributes":{"POSITION":0,"COLOR_0":0},"indices":1,"mode":5}]}],"accessors":[{"bufferView":0,'
    gltf+='"byteOffset":1,"componentType":5121,"count":3,"type":"VEC3","normalized":true,"sparse":{"count":1,'
    gltf+='"indices":{"bufferView":0,"componentType":5121},"values":{"bufferView":0,"byteOffset":2}}},'
    gltf+='{"bufferView":0,"componentType":5121,"count":3,"type":"SCALAR"}],"bufferViews":[{"buffer":0,'
    gltf+='"byteLength":16,"byteStride":4}],"buffers":[{"byteLength":16'
    seed gltf inline "$gltf"',"uri":"data:application/octet-stream;base64,AAECAwEFBgcCCQoLDA0ODw=="}]}'
    seed gltf uri "$gltf"',"uri":"a%%20b/../c.bin"}]}'
    seed glb whole "\\2\\0\\0\\0\\x2C\\4\\0\\0\\0\\4\\0\\0JSON$(printf '%-1024s' '{"asset":{"version":"2.0"},'"$gltf}]}")\\x10\\0\\0\\0BIN\\0$(zeros 16)"
}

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
            "$source/tests/fuzz/read_points.cpp" data.o gltf.o -ltinygltf -lpng -ljpeg -o "fuzz_$part"
    done
}

write_seeds
build
TMPDIR=$(mktemp -d -p /dev/shm)
export TMPDIR
trap 'rm -rf "$TMPDIR"' EXIT
status=0
printf '%s\n' "${parsers[@]}" | xargs -P "$(nproc)" -I @ sh -c \
    "./fuzz_@ @ -max_total_time=$seconds -max_len=4096 -timeout=20 -malloc_limit_mb=512 -artifact_prefix=@- >@.log 2>&1" ||
    status=1
for parser in "${parsers[@]}"; do echo "$parser: $(tail -n 1 "$parser.log")"; done
exit $status
