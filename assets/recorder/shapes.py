"""The cameras and the ready-made shapes of GLU and GLUT."""

from __future__ import annotations

import ctypes
from types import ModuleType
from typing import Any

from . import immediate, nurbs
from .hooks import Function, around
from .matrix_calls import camera_call, unknown_transform
from .opengl_calls import unseen
from .places import here
from .values import flattened, integer

_GLUT_SHAPES = """
    Cube Sphere Cone Torus Cylinder Teapot Teacup Teaspoon Tetrahedron Octahedron Dodecahedron Icosahedron
    RhombicDodecahedron
"""
# How many of each shape's first arguments are lengths.
_QUADRICS = {"gluSphere": 1, "gluCylinder": 3, "gluDisk": 2, "gluPartialDisk": 2}

# Each quadric's drawing style and orientation, by its address.
_settings: dict[int | None, dict[str, int]] = {}


def _reach(lengths: list[float]) -> float:
    """A power of two, so that scaling by it loses nothing. A teapot is up to twice its size across."""
    reach = 2.0**-20
    while reach < 4 * max(map(abs, lengths), default=1) and reach < 1e30:
        reach *= 2
    return reach


def _address(quadric: Any) -> int | None:
    return ctypes.cast(quadric, ctypes.c_void_p).value


def _quadric_shape(glu: ModuleType, name: str) -> Function:
    real = getattr(glu, name)
    setters = {setter: getattr(glu, setter) for setter in ("gluQuadricDrawStyle", "gluQuadricOrientation")}

    def after(quadric: Any, *arguments: Any) -> None:
        settings = dict(_settings.get(_address(quadric), {}))

        # The program's own quadric may be gone by the time that its display list is called.
        def draw() -> None:
            own = glu.gluNewQuadric()
            for setter, value in settings.items():
                setters[setter](own, value)
            real(own, *arguments)
            glu.gluDeleteQuadric(own)

        numbers = flattened(arguments)
        key = (name, *numbers, *settings.items())
        immediate.do(immediate.draw_shape, key, draw, _reach(numbers[: _QUADRICS[name]]), here())

    return after


def _setter(name: str) -> Function:
    return lambda quadric, value: _settings.setdefault(_address(quadric), {}).update({name: integer(value)})


def patch_glu(glu: ModuleType) -> None:
    around(glu, "gluPerspective", after=camera_call("perspective"))
    around(glu, "gluOrtho2D", after=camera_call("ortho", -1, 1))
    around(glu, "gluLookAt", after=camera_call("look_at"))
    around(glu, "gluPickMatrix", after=unknown_transform)
    for name in _QUADRICS:
        around(glu, name, after=_quadric_shape(glu, name))
    for name in ("gluQuadricDrawStyle", "gluQuadricOrientation"):
        around(glu, name, after=_setter(name))
    around(glu, "gluDeleteQuadric", before=lambda quadric: _settings.pop(_address(quadric), None))
    nurbs.patch(glu)


def _glut_shape(name: str, real: Function) -> Function:
    def after(*arguments: Any) -> None:
        numbers = flattened(arguments)
        # Those with more than one argument end in two counts.
        reach = _reach(numbers[:-2] or numbers)
        immediate.do(immediate.draw_shape, (name, *numbers), lambda: real(*arguments), reach, here())

    return after


def _stroke(*_: object) -> None:
    """A stroked character moves the modelview matrix on by its width."""
    unseen("glutStrokeCharacter")()
    unknown_transform()


def patch_glut(glut: ModuleType) -> None:
    for name in (f"glut{style}{shape}" for style in ("Solid", "Wire") for shape in _GLUT_SHAPES.split()):
        if hasattr(glut, name):
            around(glut, name, after=_glut_shape(name, getattr(glut, name)))
    around(glut, "glutBitmapCharacter glutBitmapString", after=unseen("glutBitmapCharacter"))
    around(glut, "glutStrokeCharacter glutStrokeString", after=_stroke)
