# shellcheck shell=bash disable=SC2034,SC2154

prefixes[las]=LASF
prefixes[laz]=LASF

# las_seed NAME FORMAT RECORD_SIZE: LAS 1.4 with four points, whose last two bytes are described as
# an extra field. The numbers are in hexadecimal.
las_seed() {
    local one='\0\0\0\0\0\0\xF0\x3F' las
    las="$(zeros 20)\\1\\4$(zeros 68)\\x77\\1\\xB3\\2\\0\\0\\2\\0\\0\\0\\x$2\\x$3\\0\\4\\0\\0\\0$(zeros 20)$one$one$one$(zeros 220)"
    las+="\\0\\0LASF_Spec$(zeros 7)\\4\\0\\xC0\\0$(zeros 32)\\0\\0\\3\\x19t$(zeros 187)"
    las+="\\0\\0LASF_Projection\\0\\xAF\\x87\\x10\\0$(zeros 32)\\1\\0\\1\\0\\0\\0\\1\\0\\0\\x0C\\0\\0\\1\\0\\x11\\x0F"
    seed las "$1" "$las$(seq -s ' ' 1 7 999 | head -c $((4 * 0x$3)))"
}
las_seed plain 02 1C
las_seed interleaved 05 41
las_seed layered 0A 45

# The fuzz target compresses each LAS file that it reads, which gives the seeds for LAZ.
write_laz_seeds() {
    local las
    mkdir -p laz
    for las in las/seed-*; do
        ./fuzz_laz "$las" 2>/dev/null
        { printf '\0' && tail -c +5 "$TMPDIR"/*-copy.laz; } >"laz/${las#las/}"
        rm "$TMPDIR"/*-copy.laz
    done
}
