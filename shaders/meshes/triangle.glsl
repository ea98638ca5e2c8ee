// What triangle.vert hands to triangle.frag.

struct Triangle {
    vec4 edges[3];  // Opposite each corner: a function that is positive inside, and its scale.
    DepthPlane depth;
    uvec3 colors;
    float light;
};
