"""The lab's cube array, with a moving eye. It writes two mean processor times of a frame, in ms, to a file.

The first is with the libraries' own functions, and the second with the recorder's wrappers around them.
The two take turns, so that the app's own use of the machine falls on both.
"""

import itertools
import math
import statistics
import sys
import time
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import glfw
from OpenGL import GL, GLU

WARM_UP = 20
FRAMES = 600
TURN = 4
SQUARE = [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)]
CORNERS = [(*at[:axis], side, *at[axis:]) for axis in range(3) for side in (-0.5, 0.5) for at in SQUARE]


def unwrapped(module: object) -> Any:
    return SimpleNamespace(**{name: own(value) for name, value in vars(module).items()})


def own(value: Any) -> Any:
    return value.__wrapped__ if getattr(value, "is_recorded", False) is True else value


def draw_frame(angle: float, window: object, GL: Any, GLU: Any, glfw: Any) -> None:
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
    glfw.swap_buffers(window)
    glfw.poll_events()


glfw.init()
window = glfw.create_window(640, 640, "Cube array", None, None)
glfw.make_context_current(window)
ways = [[unwrapped(module) for module in (GL, GLU, glfw)], [GL, GLU, glfw]]
times: list[list[float]] = [[], []]
for frame in range(-WARM_UP, FRAMES):
    way = frame // TURN % 2
    began = time.process_time()
    draw_frame(frame * 1e-3, window, *ways[way])
    if frame >= 0:
        times[way].append(time.process_time() - began)
    elif frame == 1 - WARM_UP:
        # The benchmark takes a screen that is still as the sign that a program has started.
        time.sleep(1)
Path(sys.argv[1]).write_text(" ".join(str(1e3 * statistics.mean(each)) for each in times))
