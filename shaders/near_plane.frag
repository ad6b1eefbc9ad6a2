// The camera's picture on the near plane. It is drawn only where the model is not.

uniform sampler2D picture;
uniform vec4 viewport;  // see near_plane.vert
uniform vec2 opacity;   // of the picture's black, and of everything else
uniform vec4 frame;     // the colour of the band inside its edge

in vec2 in_window;
out vec4 fragment;

void main() {
    // The picture is drawn far smaller than it is, so several samples keep its thin lines.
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
    vec3 colour = sqrt(sum / float(SAMPLES * SAMPLES));
    float brightness = min(4.0 * max(colour.r, max(colour.g, colour.b)), 1.0);
    bool is_on_window = all(equal(in_window, clamp(in_window, 0.0, 1.0)));
    fragment = vec4(colour, is_on_window ? mix(opacity.x, opacity.y, brightness) : 0.0);

    vec2 from_middle = abs((in_window - viewport.xy) / viewport.zw - 0.5);
    vec2 in_band = clamp((from_middle - 0.455) / fwidth(from_middle) + 0.5, 0.0, 1.0);
    fragment = mix(fragment, vec4(frame.rgb, frame.a + 0.2), max(in_band.x, in_band.y) * frame.a);
}
