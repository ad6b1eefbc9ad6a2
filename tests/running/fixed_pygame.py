import numpy as np
import pygame
from OpenGL.GL import *
from OpenGL.GLU import *
from solid import COLOURS, CORNERS

pygame.display.init()
pygame.display.set_mode((400, 300), pygame.OPENGL | pygame.DOUBLEBUF)
glEnable(GL_DEPTH_TEST)
gluPerspective(40, 400 / 300, 1, 20)
gluLookAt(3, 2, 5, 0, 0, 0, 0, 1, 0)
glTranslatef(0.5, 0, 0)
corners = np.array(CORNERS, "f")
colours = np.array(COLOURS, "f")
glEnableClientState(GL_VERTEX_ARRAY)
glEnableClientState(GL_COLOR_ARRAY)
while not pygame.event.peek(pygame.QUIT):
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    glVertexPointer(3, GL_FLOAT, 0, corners)
    glColorPointer(3, GL_FLOAT, 0, colours)
    glDrawElements(GL_TRIANGLES, 12, GL_UNSIGNED_INT, np.arange(12))  # draw
    pygame.display.flip()
