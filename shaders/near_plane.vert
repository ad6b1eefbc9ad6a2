// The near face of the volume, as a strip of four vertices.

uniform vec4 corners[4];  // in clip space
uniform vec4 viewport;    // the camera's viewport in texture coordinates: x, y, width, height

out vec2 in_window;

void main() {
    // It is as far as can be, so it passes the depth test only where nothing else has been drawn.
    gl_Position = corners[gl_VertexID].xyww * vec4(1.0, 1.0, 0.9999, 1.0);
    in_window = viewport.xy + viewport.zw * vec2(gl_VertexID & 1, gl_VertexID >> 1);
}
