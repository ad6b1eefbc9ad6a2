// A smooth wide edge: the pixels at its rim are as opaque as they are covered.

uniform float half_width;

in vec3 colour;
in float across;
out vec4 fragment;

#ifdef OUTSIDE
in vec3 above_lower_planes;
in vec3 below_upper_planes;
uniform vec2 opacity;  // of what the camera's volume cuts off, and of what it keeps
uniform vec3 cut_off_colour;
#endif

void main() {
    fragment = vec4(colour, clamp(half_width + 0.5 - abs(across), 0.0, 1.0));

#ifdef OUTSIDE
    vec3 margins = min(above_lower_planes, below_upper_planes);
    bool is_kept = min(margins.x, min(margins.y, margins.z)) >= 0.0;
    fragment = is_kept ? fragment : vec4(cut_off_colour, fragment.a * opacity.x);
#endif

#ifdef SHOW_DEPTH
    fragment.rgb = vec3(gl_FragCoord.z);
#endif
}
