import numpy as np
import pygame
from OpenGL.GL import *
from OpenGL.GL.shaders import compileProgram, compileShader
from pyrr import matrix44
from solid import CORNERS

VERTEX = """#version 330
in vec3 corner;
uniform mat4 model, view, projection;
void main() { gl_Position = projection * view * model * vec4(corner, 1.0); }"""
FRAGMENT = """#version 330
out vec4 result;
void main() { result = vec4(1.0); }"""

pygame.display.init()
pygame.display.set_mode((400, 300), pygame.OPENGL | pygame.DOUBLEBUF)
program = compileProgram(compileShader(VERTEX, GL_VERTEX_SHADER), compileShader(FRAGMENT, GL_FRAGMENT_SHADER))
glBindBuffer(GL_ARRAY_BUFFER, glGenBuffers(1))
glBufferData(GL_ARRAY_BUFFER, np.array(CORNERS, "f"), GL_STATIC_DRAW)
glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, None)
glEnableVertexAttribArray(0)
glEnable(GL_DEPTH_TEST)
glUseProgram(program)
projection = matrix44.create_perspective_projection(40, 400 / 300, 1, 20)
view = matrix44.create_look_at(np.array([3.0, 2.0, 5.0]), np.zeros(3), np.array([0.0, 1.0, 0.0]))
model = matrix44.create_from_translation([0.5, 0.0, 0.0])
glUniformMatrix4fv(glGetUniformLocation(program, "projection"), 1, GL_FALSE, projection)
glUniformMatrix4fv(glGetUniformLocation(program, "view"), 1, GL_FALSE, view)
glUniformMatrix4fv(glGetUniformLocation(program, "model"), 1, GL_FALSE, model)
while not pygame.event.peek(pygame.QUIT):
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    glDrawArrays(GL_TRIANGLES, 0, 12)  # draw
    pygame.display.flip()
