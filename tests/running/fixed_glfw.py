import math
import glfw
import numpy as np
from OpenGL.GL import *
from OpenGL.GLU import *
from solid import COLOURS, CORNERS

def solid():
    glBegin(GL_TRIANGLES)  # draw
    for colour, corner in zip(COLOURS, CORNERS):
        glColor3f(*colour)
        glVertex3f(*corner)
    glEnd()

def render():
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    glMatrixMode(GL_PROJECTION)
    glLoadIdentity()
    gluPerspective(40, 400 / 300, 1, 20)
    glMatrixMode(GL_MODELVIEW)
    glLoadIdentity()
    gluLookAt(3, 2, 5, 0, 0, 0, 0, 1, 0)
    glTranslatef(0.5, 0, 0)
    solid()

glfw.init()
window = glfw.create_window(400, 300, "Solid", None, None)
glfw.make_context_current(window)
glEnable(GL_DEPTH_TEST)
while not glfw.window_should_close(window):
    render()
    glfw.swap_buffers(window)
    glfw.poll_events()
glfw.terminate()
