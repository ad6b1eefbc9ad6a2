// The near face of the volume, as a strip of four vertices.

uniform vec4 corners[4];  // in clip space
uniform vec4 viewport;    // the camera's viewport in texture coordinates: x, y, width, height

out vec2 in_window;

void main() {
    gl_Position = corners[gl_VertexID];
    in_window = viewport.xy + viewport.zw * vec2(gl_VertexID & 1, gl_VertexID >> 1);
}
