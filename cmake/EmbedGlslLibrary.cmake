# Script: writes OUTPUT, a header that holds the name and text of each .glsl file under FOLDER.

file(GLOB_RECURSE names RELATIVE "${FOLDER}" "${FOLDER}/*.glsl")
set(entries "")
foreach(name IN LISTS names)
    file(READ "${FOLDER}/${name}" text)
    string(APPEND entries "{\"${name}\", R\"glsl(${text})glsl\"},\n")
endforeach()
file(WRITE "${OUTPUT}" "#pragma once
#include <utility>
namespace stillpoint::detail {
inline constexpr std::pair<const char*, const char*> kGlslLibrary[] = {
${entries}};
}
")
