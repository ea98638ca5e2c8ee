# Rewrites SPIR-V words, as `glslangValidator -x` lists them in INPUT, as 16-bit units in OUTPUT. That
# nearly halves the built-in shaders. unpack() in src/gpu/built_in_shaders.cpp is the inverse.

file(READ "${INPUT}" text)
set(digit "[0-9a-f]")
set(half "${digit}${digit}${digit}${digit}")
# A small number, such as an ID, is itself.
string(REGEX REPLACE "0x0000([0-9a-d]${digit}${digit}${digit})" "0X\\1" text "${text}")
# The first word of most instructions has a length below 16 and an opcode below 256.
string(REGEX REPLACE "0x000(${digit})00(${digit}${digit})" "0Xe\\1\\2" text "${text}")
# Any other word takes an escape and its two halves.
string(REGEX REPLACE "0x(${half})(${half})" "0Xf000,0X\\1,0X\\2" text "${text}")
file(WRITE "${OUTPUT}" "${text}")
