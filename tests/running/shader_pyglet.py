import pyglet
from pyglet.gl import GL_DEPTH_TEST, GL_TRIANGLES, glEnable
from pyglet.graphics.shader import Shader, ShaderProgram
from pyglet.math import Mat4, Vec3
from solid import CORNERS

VERTEX = """#version 330 core
in vec3 corner;
uniform WindowBlock { mat4 projection; mat4 view; } window;
uniform mat4 model;
void main() { gl_Position = window.projection * window.view * model * vec4(corner, 1.0); }"""
FRAGMENT = """#version 330 core
out vec4 result;
void main() { result = vec4(1.0); }"""

window = pyglet.window.Window(400, 300)
program = ShaderProgram(Shader(VERTEX, "vertex"), Shader(FRAGMENT, "fragment"))
solid = program.vertex_list(12, GL_TRIANGLES, corner=("f", sum(CORNERS, ())))
glEnable(GL_DEPTH_TEST)

@window.event
def on_draw():
    window.clear()
    window.projection = Mat4.perspective_projection(400 / 300, 1, 20, fov=40)
    window.view = Mat4.look_at(Vec3(3, 2, 5), Vec3(0, 0, 0), Vec3(0, 1, 0))
    program.use()
    program["model"] = Mat4.from_translation(Vec3(0.5, 0, 0))
    solid.draw(GL_TRIANGLES)  # draw

pyglet.app.run()
