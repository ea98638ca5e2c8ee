// All of the GLSL library but scene.glsl, and fp64.glsl, which needs a device with doubles.

#include "camera.glsl"
#include "complex.glsl"
#include "half.glsl"
#include "matrix.glsl"
#include "virtual16.glsl"
