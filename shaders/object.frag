// Colours a fragment of an object. The program is compiled with only the parts that it needs.

#ifdef ONE_COLOUR
uniform vec4 tint;
#define colour tint.rgb
#else
in vec3 colour;
#endif
out vec4 fragment;

#ifdef LIT
in vec4 in_world;
uniform vec3 towards_light;
#endif

#ifdef CHEQUERED
in vec2 true_squares;
in vec3 screen_squares;
flat in float is_linear;

// 0 on one colour of square and 1 on the other, blurred over a pixel at their borders.
float chequer(vec2 squares) {
    vec2 wave = abs(fract(squares * 0.5 + 0.25) - 0.5) * 2.0 - 0.5;
    vec2 side = clamp(wave / (0.5 * fwidth(squares) + 1e-6), -1.0, 1.0);
    return 0.5 + 0.5 * side.x * side.y;
}
#endif

#ifdef OUTSIDE
in vec3 above_lower_planes;
in vec3 below_upper_planes;
in float above_smallest_w;
uniform vec2 opacity;  // of what the camera's volume cuts off, and of what it keeps
uniform vec3 cut_off_colour;
#endif

#ifdef OWN_DEPTH
in vec4 in_clip;
#endif

#ifdef ROUND_DEPTH
uniform float depth_step;
#endif

void main() {
    fragment = vec4(colour, 1.0);

#ifdef CHEQUERED
    float square = chequer(true_squares);
    #ifndef OUTSIDE
    square = mix(square, chequer(screen_squares.xy / screen_squares.z), is_linear);
    #endif
    fragment.rgb = mix(vec3(0.16, 0.36, 0.62), vec3(0.93, 0.95, 0.98), square);
#endif

#ifdef LIT
    // The steps to the neighbouring pixels lie in the surface, so no normals are needed.
    vec3 normal = cross(dFdx(in_world.xyz), dFdy(in_world.xyz));
    fragment.rgb *= 0.72 + 0.32 * dot(normal, towards_light) * inversesqrt(dot(normal, normal) + 1e-36);
#endif

#ifdef OUTSIDE
    vec3 margins = min(above_lower_planes, below_upper_planes);
    bool is_kept = min(margins.x, min(margins.y, margins.z)) >= 0.0;
    fragment = is_kept ? vec4(fragment.rgb, opacity.y) : vec4(mix(fragment.rgb, cut_off_colour, 0.7), opacity.x);
    if (fragment.a == 0.0 || above_smallest_w < 0.0) discard;
#endif

    float depth = gl_FragCoord.z;
#ifdef OWN_DEPTH
    // OpenGL's detour through -1..1 would round away the precision that reversed z gains near 0.
    // glClipControl avoids the detour, but macOS lacks it; z / w straight from clip space works everywhere.
    depth = in_clip.z * gl_FragCoord.w;
    if (depth < 0.0) discard;
    gl_FragDepth = depth;
#endif

#ifdef ROUND_DEPTH
    // The driver gave more bits than were asked for, and they would hide the z-fighting.
    depth = round(depth / depth_step) * depth_step;
    gl_FragDepth = depth;
#endif

#ifdef SHOW_DEPTH
    fragment.rgb = vec3(depth);
#endif
}
