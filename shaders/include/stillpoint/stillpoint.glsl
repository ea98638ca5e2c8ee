// All of the GLSL library but fp64.glsl and scene.glsl, which needs a device with doubles.

#include "camera.glsl"
#include "complex.glsl"
#include "half.glsl"
#include "matrix.glsl"
#include "virtual16.glsl"
