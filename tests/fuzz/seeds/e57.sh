# shellcheck shell=bash disable=SC2034,SC2154

# A seed is the XML, a zero and the binary section. The fuzz target adds the header and checksums.
prefixes[e57]=ASTM-E57

# Usage: e57_seed NAME SCAN_ELEMENTS FIELDS PACKETS, where the packets take 32 bytes.
e57_seed() {
    local xml="<e57Root><coordinateMetadata>a</coordinateMetadata><data3D><s><name>n</name>$2"
    xml+="<points fileOffset='48' recordCount='2'><prototype>$3</prototype>"
    xml+='<codecs><c><bitPackCodec/></c></codecs></points></s></data3D></e57Root>'
    seed e57 "$1" "$xml\\0\\1$(zeros 7)\\x40$(zeros 7)\\x50$(zeros 15)$4"
}

small="type='Integer' minimum='0' maximum='9'"
constant="type='Integer' minimum='1' maximum='1'"
e57_seed cartesian \
    '<pose><rotation><w>1</w><x>2</x><y/><z/></rotation><translation><x>1</x><y/><z/></translation></pose>
<colorLimits><colorRedMinimum/><colorRedMaximum>7</colorRedMaximum></colorLimits>' \
    "<cartesianX type='ScaledInteger' minimum='-4' maximum='3' scale='0.5' offset='2'/><cartesianY $small/>
<cartesianZ $constant/><colorRed $small/><colorGreen $small/><colorBlue $constant/><isColorInvalid $small/>" \
    '\2\0\3\0\1\0\x1B\0\7\0\1\0\1\0\0\0\1\0\1\0\0\0\1\0ABCD\1\0\0\0'
e57_seed spherical \
    '<intensityLimits><intensityMinimum/><intensityMaximum>7</intensityMaximum></intensityLimits>' \
    "<sphericalRange type='Float' precision='single'/><sphericalAzimuth $small/><sphericalElevation $constant/>
<sphericalInvalidState $small/><intensity $small/><e type='Structure'><t type='String'/></e>" \
    '\1\0\x1F\0\6\0\x08\0\1\0\0\0\1\0\1\0\0\0AAAABBBBC\1D\0\0\0'
