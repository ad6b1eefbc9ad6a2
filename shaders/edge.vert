// The edges of solids, already projected, as lines of one pixel.

layout(location = 0) in vec4 in_clip;
layout(location = 1) in vec4 equation;

flat out vec4 line;

void main() {
    gl_Position = in_clip;
    line = equation;
}
