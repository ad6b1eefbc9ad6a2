// Shared by object.vert and wire.vert: the three matrices, and where each instance of the mesh stands.

uniform mat4 model;       // M: object to world
uniform mat4 view;        // V: world to view. In the outside view: world to the space on show.
uniform mat4 projection;  // P: view to clip

uniform vec3 instances;       // how many stand along x, y and z
uniform vec3 backwards;       // 1 along each axis whose instances are drawn from the last to the first
uniform float batch;          // how many of them one GL instance draws
uniform vec2 ndc_y_and_z;     // see to_opengl
uniform vec4 tint;            // colour = paint * tint.a + tint.rgb

// A primitive with all its vertices here has no size, and is dropped without being clipped.
const vec4 NOWHERE = vec4(0.0, 0.0, 0.0, 1.0);

// The (i, j, k) of an instance. The last batch may reach past the end, and then k >= instances.z.
vec3 instance_index(float in_batch) {
    float number = float(gl_InstanceID) * batch + in_batch;
    float row = floor((number + 0.5) / instances.x);
    float layer = floor((row + 0.5) / instances.y);
    return vec3(number - row * instances.x, row - layer * instances.y, layer);
}

vec3 in_drawing_order(vec3 index) {
    return mix(index, instances - 1.0 - index, backwards);
}

vec3 instance_offset(vec3 index) {
    return vec3(index.x, index.y, -index.z);
}

// paint.w says what paint.xyz is: 0 a colour, 1 a place in the model's box, 2 nothing but the
// instance's place in the array.
vec3 colour_of(vec4 paint, vec3 index) {
    vec3 in_array = index / max(instances - 1.0, 1.0);
    vec3 place = paint.w > 1.5 ? vec3(in_array.xy, 1.0 - in_array.z) : paint.xyz;
    vec3 colour = paint.w > 0.5 ? 0.44 + 0.54 * place : paint.xyz;
    return colour * tint.a + tint.rgb;
}

// OpenGL does the drawing whatever convention P follows. This undoes Vulkan's flip of y, and
// stretches a z of 0..w to -w..w, so that OpenGL clips where the other API would.
vec4 to_opengl(vec4 clip) {
    return vec4(clip.x, clip.y * ndc_y_and_z.x, clip.z + (clip.z - clip.w) * ndc_y_and_z.y, clip.w);
}
