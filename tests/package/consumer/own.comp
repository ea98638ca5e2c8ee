#version 450
#include <settings.glsl>
#include <stillpoint/trigonometry.glsl>

layout(set = SET, binding = BINDING) buffer Numbers { DoubleSingle number; };

void main() { number = ds_sin(number); }
