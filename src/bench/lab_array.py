"""The lab's cube array, with a moving eye. It writes a frame's mean processor time in ms to a file."""

import itertools
import math
import sys
import time
from pathlib import Path

import glfw
from OpenGL import GL, GLU

WARM_UP = 20
FRAMES = 300
SQUARE = [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)]
CORNERS = [(*at[:axis], side, *at[axis:]) for axis in range(3) for side in (-0.5, 0.5) for at in SQUARE]


def render(angle: float) -> None:
    GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
    GL.glEnable(GL.GL_DEPTH_TEST)
    GL.glPolygonMode(GL.GL_FRONT_AND_BACK, GL.GL_LINE)
    GL.glLoadIdentity()
    GLU.gluPerspective(45, 1, 1, 10)
    GLU.gluLookAt(5 * math.sin(angle), 1, 5 * math.cos(angle), 0, 0, 0, 0, 1, 0)
    for i, j, k in itertools.product(range(5), repeat=3):
        GL.glPushMatrix()
        GL.glTranslatef(i, j, -k - 1)
        GL.glScalef(0.5, 0.5, 0.5)
        GL.glBegin(GL.GL_QUADS)
        for x, y, z in CORNERS:
            GL.glVertex3f(x, y, z)
        GL.glEnd()
        GL.glPopMatrix()


glfw.init()
window = glfw.create_window(640, 640, "Cube array", None, None)
glfw.make_context_current(window)
times = []
for frame in range(WARM_UP + FRAMES + 1):
    times.append(time.process_time())
    render(frame * 1e-3)
    glfw.swap_buffers(window)
    glfw.poll_events()
    if frame == 1:
        # The benchmark takes a screen that is still as the sign that a program has started.
        time.sleep(1)
Path(sys.argv[1]).write_text(str((times[-1] - times[WARM_UP]) * 1e3 / FRAMES))
