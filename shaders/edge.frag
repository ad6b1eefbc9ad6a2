// An edge that crosses a pixel leaves part of it to the surface on its other side. The neighbour on that
// side has that surface's colour, so the pixel takes on that share of it.

uniform sampler2D picture;  // a copy, with its edges still stepped
uniform vec4 to_texel;      // from a pixel to its place in that copy: an offset and a scale

// xyz · (pixel, 1) is how far the pixel's centre is from the edge: along x if w is 1, or along y if it is 0.
flat in vec4 line;
out vec4 fragment;

void main() {
    float offset = dot(line.xyz, vec3(gl_FragCoord.xy, 1.0));
    vec2 neighbour = gl_FragCoord.xy - sign(offset) * vec2(line.w, 1.0 - line.w);
    vec2 texel = clamp(to_texel.xy + to_texel.zw * neighbour, vec2(0.0), vec2(textureSize(picture, 0) - 1));
    fragment = vec4(texelFetch(picture, ivec2(texel), 0).rgb, max(0.5 - abs(offset), 0.0));
}
