// The camera's picture on the near plane, or with GLASS, its frame and the tinted glass in that.

uniform sampler2D picture;
uniform vec4 viewport;  // see near_plane.vert
uniform vec2 opacity;   // of the picture's black, and of everything else
uniform vec4 frame;     // the colour of the band inside its edge

in vec2 in_window;
out vec4 fragment;

#ifndef GLASS
// The picture is drawn far smaller than it is, so several samples keep its thin lines.
vec3 sampled() {
    vec2 right = dFdx(in_window) / float(SAMPLES);
    vec2 up = dFdy(in_window) / float(SAMPLES);
    vec2 first = in_window - (right + up) * 0.5 * float(SAMPLES - 1);
    vec2 size = vec2(textureSize(picture, 0));
    // A picture of few pixels shows them as squares.
    bool is_coarse = max(size.x, size.y) <= 64.0;
    vec3 sum = vec3(0.0);
    for (int i = 0; i < SAMPLES; i++) {
        for (int j = 0; j < SAMPLES; j++) {
            vec2 place = first + right * float(i) + up * float(j);
            vec3 texel = textureLod(picture, is_coarse ? (floor(place * size) + 0.5) / size : place, 0.0).rgb;
            sum += texel * texel;
        }
    }
    return sqrt(sum / float(SAMPLES * SAMPLES));
}
#endif

void main() {
    vec2 from_middle = abs((in_window - viewport.xy) / viewport.zw - 0.5);
    vec2 beyond = clamp((from_middle - 0.455) / fwidth(from_middle) + 0.5, 0.0, 1.0);
    float in_band = frame.a > 0.0 ? max(beyond.x, beyond.y) : 0.0;
#ifdef GLASS
    fragment = mix(vec4(0.0, 0.0, 0.0, 0.45 * frame.a), frame, in_band);
#else
    vec3 colour = sampled();
    float brightness = min(4.0 * max(colour.r, max(colour.g, colour.b)), 1.0);
    bool is_on_window = all(equal(in_window, clamp(in_window, 0.0, 1.0)));
    fragment = vec4(colour, is_on_window ? mix(opacity.x, opacity.y, brightness) * (1.0 - in_band) : 0.0);
#endif
}
