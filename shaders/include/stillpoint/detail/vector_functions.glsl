// The functions of one vector type. vector.glsl includes this once for each, as SP_VECTOR with
// SP_SIZE components, whose hi and lo are SP_FLOATS.

/// Component i.
DoubleSingle ds_get(SP_VECTOR v, int i) { return DoubleSingle(v.hi[i], v.lo[i]); }

void ds_set(inout SP_VECTOR v, int i, DoubleSingle value) {
    v.hi[i] = value.hi;
    v.lo[i] = value.lo;
}

/// The floats nearest to v.
SP_FLOATS to_float(SP_VECTOR v) { return v.hi; }

/// Component by component.
SP_VECTOR ds_neg(SP_VECTOR v) { return SP_VECTOR(-v.hi, -v.lo); }

SP_VECTOR ds_add(SP_VECTOR a, SP_VECTOR b) {
    for (int i = 0; i < SP_SIZE; ++i) ds_set(a, i, ds_add(ds_get(a, i), ds_get(b, i)));
    return a;
}

SP_VECTOR ds_sub(SP_VECTOR a, SP_VECTOR b) { return ds_add(a, ds_neg(b)); }

SP_VECTOR ds_mul(SP_VECTOR a, SP_VECTOR b) {
    for (int i = 0; i < SP_SIZE; ++i) ds_set(a, i, ds_mul(ds_get(a, i), ds_get(b, i)));
    return a;
}

SP_VECTOR ds_mul(SP_VECTOR v, DoubleSingle factor) {
    return ds_mul(v, SP_VECTOR(SP_FLOATS(factor.hi), SP_FLOATS(factor.lo)));
}

SP_VECTOR ds_div(SP_VECTOR v, DoubleSingle divisor) {
    for (int i = 0; i < SP_SIZE; ++i) ds_set(v, i, ds_div(ds_get(v, i), divisor));
    return v;
}

SP_VECTOR ds_mix(SP_VECTOR a, SP_VECTOR b, DoubleSingle t) {
    for (int i = 0; i < SP_SIZE; ++i) ds_set(a, i, ds_mix(ds_get(a, i), ds_get(b, i), t));
    return a;
}

/// Its error is relative to the sum of the products' magnitudes.
DoubleSingle ds_dot(SP_VECTOR a, SP_VECTOR b) {
    DoubleSingle sum = ds_mul(ds_get(a, 0), ds_get(b, 0));
    for (int i = 1; i < SP_SIZE; ++i) sum = ds_add(sum, ds_mul(ds_get(a, i), ds_get(b, i)));
    return sum;
}

// Scales v so that its greatest component is near 1, and returns the exponent that undoes it.
int sp_rescale(inout SP_VECTOR v) {
    int exponent = -126;
    for (int i = 0; i < SP_SIZE; ++i) exponent = max(exponent, sp_exponent(v.hi[i]));
    for (int i = 0; i < SP_SIZE; ++i) ds_set(v, i, ds_ldexp(ds_get(v, i), -exponent));
    return exponent;
}

/// These three neither overflow nor underflow in their squares.
DoubleSingle ds_length(SP_VECTOR v) {
    int exponent = sp_rescale(v);
    return ds_ldexp(ds_sqrt(ds_dot(v, v)), exponent);
}

DoubleSingle ds_distance(SP_VECTOR a, SP_VECTOR b) { return ds_length(ds_sub(a, b)); }

SP_VECTOR ds_normalize(SP_VECTOR v) {
    sp_rescale(v);
    return ds_div(v, ds_sqrt(ds_dot(v, v)));
}

/// position - eye, rounded to floats only after the large parts have cancelled. Follow it with a
/// float matrix whose camera sits at the origin.
SP_FLOATS relative_to_eye(SP_VECTOR position, SP_VECTOR eye) { return ds_sub(position, eye).hi; }

SP_FLOATS relative_to_eye(SP_FLOATS position, SP_VECTOR eye) {
    for (int i = 0; i < SP_SIZE; ++i) position[i] = -ds_sub(ds_get(eye, i), position[i]).hi;
    return position;
}

#undef SP_VECTOR
#undef SP_FLOATS
#undef SP_SIZE
