// Steps that are longer than the distance. Each is as long as would leave the empty spheres at its
// two ends touching, if the field kept its recent slope (Ban and Valasek 2023). If they then fail
// to meet, it is taken again at its safe length (Keinert et al. 2014).

struct SpStride {
    float distance;  // At the start of the last step.
    float step;
    float safe;  // The part of it that needs no proof.
    float slope;
};

const SpStride SP_FIRST_STRIDE = SpStride(0.0, 0.0, 0.0, -0.6);

/// How far the last step went past what is known to be empty.
float sp_unproven(SpStride stride) { return max(stride.step - stride.safe, 0.0); }
bool sp_overshot(SpStride stride, float d) { return sp_unproven(stride) > max(d, 0.0); }

/// The next step from a place where the distance is d. It is at most `most` times that, and stops
/// where the distance should have fallen to `goal`, but is at least `least`.
float sp_next_step(inout SpStride stride, float d, float most, float goal, float least) {
    bool overshot = sp_overshot(stride, d);
    float back = -sp_unproven(stride);
    if (stride.step > 0.0) stride.slope = mix(stride.slope, (d - stride.distance) / stride.step, 0.6);
    stride.slope = overshot ? -1.0 : clamp(stride.slope, -1.0, 0.9);
    stride.distance = overshot ? stride.distance : d;
    float step = min(d * clamp(1.8 / (1.0 - stride.slope), 1.0, most), (d - goal) / max(-stride.slope, 0.1));
    stride.safe = overshot ? stride.safe : max(d, least);
    stride.step = overshot ? stride.safe : max(step, least);
    return overshot ? back : stride.step;
}
