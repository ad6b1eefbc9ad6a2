from OpenGL.GL import *
from OpenGL.GLU import *
from OpenGL.GLUT import *
from solid import COLOURS, CORNERS

def display():
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    glLoadIdentity()
    gluLookAt(3, 2, 5, 0, 0, 0, 0, 1, 0)
    glTranslatef(0.5, 0, 0)
    glCallList(solid)
    glFlush()

def reshape(width, height):
    glViewport(0, 0, width, height)
    glMatrixMode(GL_PROJECTION)
    glLoadIdentity()
    gluPerspective(40, width / height, 1, 20)
    glMatrixMode(GL_MODELVIEW)

glutInit()
glutInitDisplayMode(GLUT_SINGLE | GLUT_RGB | GLUT_DEPTH)
glutInitWindowSize(400, 300)
glutCreateWindow(b"Solid")
glEnable(GL_DEPTH_TEST)
solid = glGenLists(1)
glNewList(solid, GL_COMPILE)
glBegin(GL_TRIANGLES)  # draw
for colour, corner in zip(COLOURS, CORNERS):
    glColor3fv(colour)
    glVertex3fv(corner)
glEnd()
glEndList()
glutDisplayFunc(display)
glutReshapeFunc(reshape)
glutMainLoop()
