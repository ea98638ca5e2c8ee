// A running sum in three floats, good to about 2^-70 of its greatest partial sum. It carries the
// few steps where 48 bits in must be 48 bits out after a large cancellation.

#ifndef STILLPOINT_DETAIL_TRIPLE_GLSL
#define STILLPOINT_DETAIL_TRIPLE_GLSL

#include "../double_single.glsl"

precision highp float;
precision highp int;

void sp_accumulate(inout vec3 sum, float term) {
    DoubleSingle high = two_sum(sum.x, term);
    DoubleSingle middle = two_sum(sum.y, high.lo);
    sum = vec3(high.hi, middle.hi, sp_add(sum.z, middle.lo));
}

void sp_accumulate(inout vec3 sum, DoubleSingle term) {
    sp_accumulate(sum, term.hi);
    sp_accumulate(sum, term.lo);
}

// Adds factor * x.
void sp_accumulate_product(inout vec3 sum, float factor, DoubleSingle x) {
    sp_accumulate(sum, two_product(factor, x.hi));
    sp_accumulate(sum, two_product(factor, x.lo));
}

// Adds factor times a constant that is the sum of four floats.
void sp_accumulate_product(inout vec3 sum, float factor, vec4 constant) {
    sp_accumulate_product(sum, factor, DoubleSingle(constant.x, constant.y));
    sp_accumulate(sum, two_product(factor, constant.z));
    sum.z = sp_add(sum.z, sp_mul(factor, constant.w));
}

DoubleSingle sp_round_sum(vec3 sum) { return ds_add(two_sum(sum.x, sum.y), sum.z); }

#endif
