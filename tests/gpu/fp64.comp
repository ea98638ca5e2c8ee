#version 450

layout(binding = 0, std430) buffer Numbers { double number; };

void main() { number *= 2.0; }
