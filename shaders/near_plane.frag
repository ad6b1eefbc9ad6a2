// The camera's picture on the near plane. Its black lets the scene behind show through.

uniform sampler2D picture;
uniform vec2 opacity;  // of the picture's black, and of everything else

in vec2 in_window;
out vec4 fragment;

void main() {
    // The picture is drawn far smaller than it is, so several samples keep its thin lines.
    vec2 right = dFdx(in_window) / float(SAMPLES);
    vec2 up = dFdy(in_window) / float(SAMPLES);
    vec2 first = in_window - (right + up) * 0.5 * float(SAMPLES - 1);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < SAMPLES; i++) {
        for (int j = 0; j < SAMPLES; j++) {
            vec3 texel = textureLod(picture, first + right * float(i) + up * float(j), 0.0).rgb;
            sum += texel * texel;
        }
    }
    vec3 colour = sqrt(sum / float(SAMPLES * SAMPLES));
    float lit = min(4.0 * max(colour.r, max(colour.g, colour.b)), 1.0);
    bool is_on_window = all(equal(in_window, clamp(in_window, 0.0, 1.0)));
    fragment = vec4(colour, is_on_window ? mix(opacity.x, opacity.y, lit) : 0.0);
}
