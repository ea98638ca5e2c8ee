// All that a scene file can use without an #include. docs/scene-library.md lists it.

#include "scene/fractals.glsl"
#include "scene/looks.glsl"
#include "scene/noise.glsl"
#include "scene/operators.glsl"
#include "scene/primitives.glsl"
#include "scene/relief.glsl"
