"""A million vertices that all change in every frame. It waits a little, so that the app can settle."""

import itertools
import time

import glfw
import numpy as np
from OpenGL import GL, GLU

random = np.random.default_rng(1)
TRIANGLES = random.uniform(-1, 1, (333_334, 1, 3)) + random.uniform(-0.01, 0.01, (333_334, 3, 3))

time.sleep(3)
glfw.init()
glfw.window_hint(glfw.VISIBLE, False)
window = glfw.create_window(320, 320, "A million vertices", None, None)
glfw.make_context_current(window)
GL.glEnable(GL.GL_DEPTH_TEST)
GL.glEnableClientState(GL.GL_VERTEX_ARRAY)
GLU.gluPerspective(45, 1, 1, 10)
GLU.gluLookAt(2, 1, 4, 0, 0, 0, 0, 1, 0)
for frame in itertools.count():
    vertices = (TRIANGLES + 0.2 * np.sin(frame / 5)).astype("f")
    GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
    GL.glVertexPointer(3, GL.GL_FLOAT, 0, vertices)
    GL.glDrawArrays(GL.GL_TRIANGLES, 0, vertices.size // 3)
    glfw.swap_buffers(window)
    glfw.poll_events()
