#include "../composite/eye_dome.glsl"

/// Mirrors ResolveConstants in src/render/culling/records.hpp, which documents the fields.
struct Constants {
    EyeDome eyeDome;
    ivec2 areaFirst;
    ivec2 areaSize;
    int rowLength;
    uint paints;
    uint pool;
    uint background;
    uint firstId;
    uint lastId;
};
layout(push_constant) uniform ResolveConstants { Constants pushed; };
Constants constants = pushed;
