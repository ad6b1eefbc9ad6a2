"""Runs `fragment.py`, and supplies whatever a fragment leaves out: the window, the shader and a cube."""
import itertools
import glfw
import glm
from OpenGL.GL import *
from OpenGL.GLU import *
from OpenGL.GL.shaders import compileProgram, compileShader

def cube(*_):
    glBegin(GL_QUADS)
    for axis, side in itertools.product(range(3), (-0.5, 0.5)):
        for at in [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)]:
            glVertex3f(*at[:axis], side, *at[axis:])
    glEnd()

def shown(*_):
    cube()
    glfw.swap_buffers(window)
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)

glfw.init()
window = glfw.create_window(400, 400, "Fragment", None, None)
glfw.make_context_current(window)
glEnable(GL_DEPTH_TEST)
glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
text = open("fragment.py").read()
if "glm" in text or "pyrr" in text:
    VERTEX = "#version 120\nuniform mat4 MVP;\nvoid main() { gl_Position = MVP * gl_Vertex; }"
    shader_program = compileProgram(compileShader(VERTEX, GL_VERTEX_SHADER))
    glUseProgram(shader_program)
    loc = MVP_loc = glGetUniformLocation(shader_program, "MVP")
drawFrame = draw_scene = lambda: None
drawUnitCube = cube
exec(compile(text, "fragment.py", "exec"))

glDrawArrays = shown
glfwCreateWindow = lambda *_: window
while True:
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    for name in {"main", "display", "paint"} & set(globals()):
        globals()[name]()
    for P, V in [(globals()[P], globals()[V]) for P, V in [("P", "V"), ("proj", "view")] if P in globals()]:
        MVP = P * V
        glUniformMatrix4fv(loc, 1, GL_FALSE, glm.value_ptr(MVP))
        break
    shown()
