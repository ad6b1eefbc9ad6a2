// The near face of the volume, as a strip of four vertices.

uniform vec4 corners[4];  // in clip space
uniform vec4 viewport;    // the camera's viewport in texture coordinates: x, y, width, height

out vec2 in_window;

void main() {
    gl_Position = corners[gl_VertexID];
#ifndef GLASS
    // The picture is as far as can be, so it passes the depth test only where nothing else has been drawn.
    gl_Position.z = gl_Position.w * 0.9999;
#endif
    in_window = viewport.xy + viewport.zw * vec2(gl_VertexID & 1, gl_VertexID >> 1);
}
