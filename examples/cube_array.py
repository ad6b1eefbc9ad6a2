"""A lab program to watch: `frustum-lab watch examples/cube_array.py`.

It needs `pip install PyOpenGL glfw`. In its window, 1 and 3 turn the eye round the origin, and
2 and W raise and lower it. Then change a number below and save the file.
"""

import itertools
import math

import glfw
from OpenGL import GL, GLU

# Each face of a cube of side 1, and how bright it is.
FACES = [
    (1.0, [(-0.5, 0.5, 0.5), (0.5, 0.5, 0.5), (0.5, 0.5, -0.5), (-0.5, 0.5, -0.5)]),
    (0.5, [(-0.5, -0.5, -0.5), (0.5, -0.5, -0.5), (0.5, -0.5, 0.5), (-0.5, -0.5, 0.5)]),
    (0.85, [(-0.5, -0.5, 0.5), (0.5, -0.5, 0.5), (0.5, 0.5, 0.5), (-0.5, 0.5, 0.5)]),
    (0.85, [(0.5, -0.5, -0.5), (-0.5, -0.5, -0.5), (-0.5, 0.5, -0.5), (0.5, 0.5, -0.5)]),
    (0.65, [(0.5, -0.5, 0.5), (0.5, -0.5, -0.5), (0.5, 0.5, -0.5), (0.5, 0.5, 0.5)]),
    (0.65, [(-0.5, -0.5, -0.5), (-0.5, -0.5, 0.5), (-0.5, 0.5, 0.5), (-0.5, 0.5, -0.5)]),
]
AXES = [(1, 0, 0), (0, 1, 0), (0, 0, 1)]

angle = math.radians(-20)
height = 1.0


def draw_axes() -> None:
    GL.glBegin(GL.GL_LINES)
    for axis in AXES:
        GL.glColor3f(*axis)
        GL.glVertex3f(0, 0, 0)
        GL.glVertex3f(*axis)
    GL.glEnd()


def draw_cube(red: float, green: float, blue: float) -> None:
    GL.glBegin(GL.GL_QUADS)
    for brightness, corners in FACES:
        GL.glColor3f(red * brightness, green * brightness, blue * brightness)
        for corner in corners:
            GL.glVertex3f(*corner)
    GL.glEnd()


def render(pixels_across: int, pixels_up: int) -> None:
    GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
    GL.glViewport(0, 0, pixels_across, pixels_up)
    GL.glMatrixMode(GL.GL_PROJECTION)
    GL.glLoadIdentity()
    GLU.gluPerspective(45, pixels_across / pixels_up, 2, 10)
    GL.glMatrixMode(GL.GL_MODELVIEW)
    GL.glLoadIdentity()
    GLU.gluLookAt(5 * math.sin(angle), height, 5 * math.cos(angle), 0, 0, 0, 0, 1, 0)

    draw_axes()
    for i, j, k in itertools.product(range(5), repeat=3):
        GL.glPushMatrix()
        GL.glTranslatef(i - 2, j - 2, -k - 1)
        GL.glScalef(0.5, 0.5, 0.5)
        draw_cube(0.4 + 0.15 * i, 0.4 + 0.15 * j, 1 - 0.12 * k)
        GL.glPopMatrix()


def on_key(_window: object, key: int, _scancode: int, action: int, _modifiers: int) -> None:
    global angle, height
    if action != glfw.RELEASE:
        angle += math.radians({glfw.KEY_1: -10, glfw.KEY_3: 10}.get(key, 0))
        height += {glfw.KEY_2: 0.1, glfw.KEY_W: -0.1}.get(key, 0)


def main() -> None:
    glfw.init()
    window = glfw.create_window(640, 640, "Cube array", None, None)
    glfw.make_context_current(window)
    glfw.set_key_callback(window, on_key)
    GL.glEnable(GL.GL_DEPTH_TEST)
    while not glfw.window_should_close(window):
        pixels_across, pixels_up = glfw.get_framebuffer_size(window)
        render(max(pixels_across, 1), max(pixels_up, 1))
        glfw.swap_buffers(window)
        glfw.wait_events_timeout(0.1)
    glfw.terminate()


if __name__ == "__main__":
    main()
