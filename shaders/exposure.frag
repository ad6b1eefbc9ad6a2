// Puts one picture onto another, with a weight for each colour.

uniform sampler2D picture;
uniform vec4 weights;

in vec2 in_window;
out vec4 fragment;

#ifdef FISH_EYE
// in_window is then 1 long on the rim of the fish-eye's circle.
uniform float half_field;     // in radians
uniform mat4 face_from_view;  // the picture is one face of a cube around the eye
uniform vec4 face_area;       // in texture coordinates: x, y, width, height
#endif

void main() {
#ifdef FISH_EYE
    // The radius is in proportion to the angle, where a pinhole's is to its tangent.
    float radius = length(in_window);
    float angle = radius * half_field;
    vec2 outwards = in_window / max(radius, 1e-9);
    vec3 in_view = vec3(outwards * sin(angle), -cos(angle));
    // Its longest axis says which face a ray belongs to. A tie must go to one face only.
    vec3 size = abs(in_view);
    vec3 longest = size.z >= max(size.x, size.y) ? vec3(0, 0, 1) : size.x >= size.y ? vec3(1, 0, 0) : vec3(0, 1, 0);
    if (radius > 1.0 || (mat3(face_from_view) * (longest * sign(in_view))).z > -0.5) discard;
    vec3 ray = mat3(face_from_view) * in_view;
    vec2 on_face = clamp(0.5 + 0.5 * ray.xy / -ray.z, 0.002, 0.998);
    vec2 place = face_area.xy + face_area.zw * on_face;
#else
    vec2 place = in_window;
#endif
    fragment = vec4(textureLod(picture, place, 0.0).rgb, 1.0) * weights;
}
