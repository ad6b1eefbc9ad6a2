import glfw
import glm
import moderngl
import numpy as np
from solid import CORNERS

VERTEX = """#version 330 core
in vec3 corner;
uniform mat4 camera;
uniform mat4 model;
void main() { gl_Position = camera * model * vec4(corner, 1.0); }"""
FRAGMENT = """#version 330 core
out vec4 result;
void main() { result = vec4(1.0); }"""

glfw.init()
window = glfw.create_window(400, 300, "Solid", None, None)
glfw.make_context_current(window)
context = moderngl.create_context()
program = context.program(vertex_shader=VERTEX, fragment_shader=FRAGMENT)
solid = context.vertex_array(program, [(context.buffer(np.array(CORNERS, "f")), "3f", "corner")])
context.enable(moderngl.DEPTH_TEST)
projection = glm.perspective(glm.radians(40), 400 / 300, 1, 20)
view = glm.lookAt((3, 2, 5), (0, 0, 0), (0, 1, 0))
while not glfw.window_should_close(window):
    context.clear()
    program["camera"].write(projection * view)
    program["model"].write(glm.translate((0.5, 0, 0)))
    solid.render()  # draw
    glfw.swap_buffers(window)
    glfw.poll_events()
