// Baarda's benchmark as a scene. The benchmark sets the tolerance, which depends on the size.
#pragma bounds radius=1.25
#pragma camera time=5 eye=-4,-1.5,0 target=-3.3,-1.25,0 up=0,-1,0 fov=40
#pragma camera time=15 eye=-2,-1.4,0 target=-1.3,-1.1,0
#pragma camera time=25 eye=-0.6,-1.5,0 target=0.1,-0.9,0
#pragma settings samples=1 steps=150 shadow-sharpness=10 occlusion=off tone-map=off gradient=off
#pragma settings glow=on glow-radius=0.06 glow-color=6080ff
#pragma settings background-top=101020 ambient-top=505050 ambient-bottom=505050

#include "study.glsl"

float scene_distance(vec3 p, float time) { return study_distance(p, time); }

Material scene_material(vec3 p, vec3 normal, float time) { return glossy(kAlbedo); }

Light scene_light(int index, vec3 p, float time) {
    Light light = point_light(p, study_light(time), vec3(1.0));
    light.color = vec3(1.0);
    return light;
}
