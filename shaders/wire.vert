// Draws each edge as a quad of six vertices, because core OpenGL has no wide lines.
// instances.glsl stands before this text.

uniform sampler2D positions;
uniform sampler2D paints;
uniform usampler2D edges;

uniform vec4 drawable[7];    // planes in object space, outside which nothing can be drawn
uniform vec2 half_viewport;  // in pixels
uniform float half_width;

out vec3 colour;
out float across;  // pixels from the middle of the line

#ifdef OUTSIDE
uniform vec4 volume[6];
out vec3 above_lower_planes;  // divided by w, which keeps their signs and makes them linear on screen
out vec3 below_upper_planes;
#endif

// The three arrays are stored in rows of 4096.
ivec2 texel(int index) {
    return ivec2(index & 4095, index >> 12);
}

void main() {
    int corner = gl_VertexID % 6;
    bool at_end = (0x2C >> corner & 1) == 1;                 // 0 0 1 1 0 1
    float side = float(0x32 >> corner & 1) * 2.0 - 1.0;      // - + - - + +

    ivec2 ends = ivec2(texelFetch(edges, texel(gl_VertexID / 6), 0).xy);
    vec4 first = texelFetch(positions, texel(ends.x), 0);
    vec3 index = instance_index(first.w);
    bool exists = index.z < instances.z;
    index = in_drawing_order(index);
    vec4 a = vec4(first.xyz + instance_offset(index), 1.0);
    vec4 b = vec4(texelFetch(positions, texel(ends.y), 0).xyz + instance_offset(index), 1.0);

    // Clip before dividing by w: an end behind the eye would land on the wrong side of the screen.
    vec2 kept = vec2(0.0, 1.0);
    for (int i = 0; i < 7; i++) {
        float at_a = dot(drawable[i], a);
        float at_b = dot(drawable[i], b);
        float crossing = at_a / (at_a - at_b);
        if (at_a < 0.0) kept.x = max(kept.x, at_b < 0.0 ? 2.0 : crossing);
        else if (at_b < 0.0) kept.y = min(kept.y, crossing);
    }
    vec4 clip_a = to_opengl(projection * (view * (model * mix(a, b, kept.x))));
    vec4 clip_b = to_opengl(projection * (view * (model * mix(a, b, kept.y))));
    vec2 pixels = (clip_b.xy / clip_b.w - clip_a.xy / clip_a.w) * half_viewport;
    exists = exists && kept.x < kept.y && length(pixels) > 1e-3;

    vec4 clip = at_end ? clip_b : clip_a;
    vec2 along = normalize(pixels);
    across = side * (half_width + 0.5);
    vec2 offset = vec2(-along.y, along.x) * across + along * (at_end ? 0.5 : -0.5) * half_width;
    vec3 ndc = vec3(clip.xy / clip.w + offset / half_viewport, clamp(clip.z / clip.w, -1.0, 1.0));
    gl_Position = exists ? vec4(ndc, 1.0) : NOWHERE;
    colour = colour_of(texelFetch(paints, texel(at_end ? ends.y : ends.x), 0), index);

#ifdef OUTSIDE
    vec4 in_object = mix(a, b, at_end ? kept.y : kept.x) / clip.w;
    above_lower_planes = in_object * mat3x4(volume[0], volume[2], volume[4]);
    below_upper_planes = in_object * mat3x4(volume[1], volume[3], volume[5]);
#endif
}
