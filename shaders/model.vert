// Takes a vertex from object space to clip space. copies.glsl stands before this text.

layout(location = 0) in vec4 position;  // w is the copy's number within its instance
layout(location = 1) in vec4 paint;

out vec4 in_world;
out vec4 in_view;
out vec4 in_clip;
out vec3 colour;

#ifdef CHEQUERED
smooth out vec2 true_squares;          // interpolated with the division by w
noperspective out vec2 screen_squares; // interpolated without it
flat out float is_linear;
#endif

#ifdef OUTSIDE
uniform vec4 volume[6];    // the camera's six clipping planes, in object space
uniform float smallest_w;  // the warp would throw anything with a smaller w to infinity
out vec3 above_lower_planes;
out vec3 below_upper_planes;
#endif

void main() {
    vec3 index = copy_index(position.w);
    bool exists = index.z < copies.z;
    index = in_drawing_order(index);

    vec4 in_object = vec4(position.xyz + copy_offset(index), 1.0);
    in_world = model * in_object;
    in_view = view * in_world;
    in_clip = projection * in_view;

    gl_Position = exists ? to_opengl(in_clip) : vec4(2.0, 2.0, 2.0, 1.0);
    colour = colour_of(paint, index);

#ifdef CHEQUERED
    true_squares = paint.xy;
    screen_squares = paint.xy;
    is_linear = paint.z;
#endif

#ifdef OUTSIDE
    above_lower_planes = in_object * mat3x4(volume[0], volume[2], volume[4]);
    below_upper_planes = in_object * mat3x4(volume[1], volume[3], volume[5]);
    gl_ClipDistance[0] = in_view.w - smallest_w;
#endif
}
