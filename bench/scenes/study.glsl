// The distance field and the looks of Baarda's benchmark (2022), for both of the marchers.

const float kBound = 1.25;
const vec3 kAlbedo = vec3(0.7, 0.5, 0.3);

/// A Mandelbulb in spherical coordinates, whose poles are on y.
float study_distance(vec3 p, float time) {
    float power = 7.75 + 0.01 * time;
    vec3 z = p;
    float square = dot(z, z);
    float derivative = 1.0;
    for (int i = 0; i < 10; ++i) {
        float r = sqrt(square);
        float grown = pow(r, power - 1.0);
        float polar = power * acos(clamp(z.y / r, -1.0, 1.0));
        float around = power * atan(z.x, z.z);
        derivative = power * grown * derivative + 1.0;
        z = p + grown * r * vec3(sin(polar) * sin(around), cos(polar), sin(polar) * cos(around));
        square = dot(z, z);
        if (square > 256.0) break;
    }
    return 0.25 * log(square) * sqrt(square) / derivative;
}

vec3 study_light(float time) { return vec3(5.0 * cos(0.5 * time), -5.0, 5.0 * sin(0.5 * time)); }
