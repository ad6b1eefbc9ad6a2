import ctypes
import glfw
import glm
import numpy as np
from OpenGL.GL import *
from OpenGL.GL.shaders import compileProgram, compileShader
from solid import COLOURS, CORNERS

VERTEX = """#version 330 core
layout(location = 0) in vec3 corner;
layout(location = 1) in vec3 colour;
uniform mat4 MVP;
out vec3 tint;
void main() {
    gl_Position = MVP * vec4(corner, 1.0);
    tint = colour;
}"""
FRAGMENT = """#version 330 core
in vec3 tint;
out vec4 result;
void main() { result = vec4(tint, 1.0); }"""

glfw.init()
glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, 3)
glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
window = glfw.create_window(400, 300, "Solid", None, None)
glfw.make_context_current(window)
data = np.hstack([CORNERS, COLOURS]).astype("f")
glBindVertexArray(glGenVertexArrays(1))
glBindBuffer(GL_ARRAY_BUFFER, glGenBuffers(1))
glBufferData(GL_ARRAY_BUFFER, data.nbytes, data, GL_STATIC_DRAW)
for index in range(2):
    glVertexAttribPointer(index, 3, GL_FLOAT, GL_FALSE, 24, ctypes.c_void_p(12 * index))
    glEnableVertexAttribArray(index)
program = compileProgram(compileShader(VERTEX, GL_VERTEX_SHADER), compileShader(FRAGMENT, GL_FRAGMENT_SHADER))
glEnable(GL_DEPTH_TEST)
M = glm.translate(glm.vec3(0.5, 0, 0))
while not glfw.window_should_close(window):
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    glUseProgram(program)
    P = glm.perspective(glm.radians(40), 400 / 300, 1, 20)
    V = glm.lookAt(glm.vec3(3, 2, 5), glm.vec3(0, 0, 0), glm.vec3(0, 1, 0))
    MVP = P * V * M
    glUniformMatrix4fv(glGetUniformLocation(program, "MVP"), 1, GL_FALSE, glm.value_ptr(MVP))
    glDrawArrays(GL_TRIANGLES, 0, 12)  # draw
    glfw.swap_buffers(window)
    glfw.poll_events()
glfw.terminate()
