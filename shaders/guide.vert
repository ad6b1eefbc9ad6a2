// Guide lines, dots and translucent faces. They arrive already clipped and projected, in f64.

layout(location = 0) in vec4 ndc_and_dash;  // w: the length of a dash and its gap, or 0
layout(location = 1) in vec4 stroke;        // pixels along and across the line, its length, its half width
layout(location = 2) in vec4 paint;

out vec4 on_line;
out vec4 colour;
flat out float dash;

void main() {
    gl_Position = vec4(ndc_and_dash.xyz, 1.0);
    on_line = stroke;
    colour = paint;
    dash = ndc_and_dash.w;
}
