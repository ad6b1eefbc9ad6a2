// Takes a vertex from object space to clip space. instances.glsl stands before this text.

layout(location = 0) in vec4 position;  // w is the instance's number within its batch
layout(location = 1) in vec4 paint;

out vec4 in_world;
out vec4 in_view;
out vec4 in_clip;
#ifndef ONE_COLOUR
out vec3 colour;
#endif

#ifdef CHEQUERED
out vec2 true_squares;    // interpolated with perspective, as everything is
out vec3 screen_squares;  // multiplied by w, which cancels that and leaves them linear on screen
flat out float is_linear;
#endif

#ifdef OUTSIDE
uniform vec4 volume[6];    // the camera's six clipping planes, in object space
uniform float smallest_w;  // the morph would throw anything with a smaller w to infinity
out vec3 above_lower_planes;
out vec3 below_upper_planes;
out float above_smallest_w;

uniform vec3 half_size;  // of one instance's box
uniform vec3 wanted;     // 1 for each kind of instance that this draw is for: inside, cut, outside

bool is_wanted(vec3 centre) {
    float nearest_corner = 1.0;
    float farthest_corner = 1.0;
    for (int i = 0; i < 6; i++) {
        float margin = dot(volume[i], vec4(centre, 1.0));
        float reach = dot(abs(volume[i].xyz), half_size) * 1.001;
        nearest_corner = min(nearest_corner, margin - reach);
        farthest_corner = min(farthest_corner, margin + reach);
    }
    return (nearest_corner > 0.0 ? wanted.x : farthest_corner < 0.0 ? wanted.z : wanted.y) > 0.0;
}
#endif

void main() {
    vec3 index = instance_index(position.w);
    bool exists = index.z < instances.z;
    index = in_drawing_order(index);

#ifdef OUTSIDE
    exists = exists && is_wanted(instance_offset(index));
#endif

    vec4 in_object = vec4(position.xyz + instance_offset(index), 1.0);
    in_world = model * in_object;
    in_view = view * in_world;
    in_clip = projection * in_view;

    gl_Position = exists ? to_opengl(in_clip) : NOWHERE;

#ifndef ONE_COLOUR
    colour = colour_of(paint, index);
#endif

#ifdef CHEQUERED
    true_squares = paint.xy;
    screen_squares = vec3(paint.xy, 1.0) * gl_Position.w;
    is_linear = paint.z;
#endif

#ifdef OUTSIDE
    above_lower_planes = in_object * mat3x4(volume[0], volume[2], volume[4]);
    below_upper_planes = in_object * mat3x4(volume[1], volume[3], volume[5]);
    above_smallest_w = in_view.w - smallest_w;
#endif
}
