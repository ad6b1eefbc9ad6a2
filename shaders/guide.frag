// A line with round ends. A dot is such a line of length 0.

in vec4 on_line;  // pixels along and across the line, its length, its half width
in vec4 colour;
flat in float dash;
out vec4 fragment;

void main() {
    float past_end = max(max(-on_line.x, on_line.x - on_line.z), 0.0);
    if (dash > 0.0) {
        past_end = max(past_end, (abs(fract(on_line.x / dash + 0.3) - 0.5) - 0.2) * dash);
    }
    float coverage = clamp(on_line.w + 0.5 - length(vec2(past_end, on_line.y)), 0.0, 1.0);
    fragment = vec4(colour.rgb, colour.a * coverage);
}
