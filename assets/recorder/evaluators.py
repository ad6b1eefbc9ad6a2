"""OpenGL's Bézier curves and surfaces. Their points are worked out here, as OpenGL does."""

from __future__ import annotations

import ctypes
import functools
import math
import sys
from types import ModuleType
from typing import Any, NamedTuple

from . import frames, gl, immediate
from .hooks import Function, around
from .places import here
from .values import flattened, integer

# MAP1_VERTEX_3 and the others, each with its numbers of parameters and of coordinates.
VERTEX_TARGETS = {0x0D97: (1, 3), 0x0D98: (1, 4), 0x0DB7: (2, 3), 0x0DB8: (2, 4)}
_FILL = 0x1B02
_LINE = 0x1B01

Point = tuple[float, ...]


class Map(NamedTuple):
    """A curve is a surface with one column."""

    rows: tuple[tuple[Point, ...], ...]
    domain: list[float]

    def at(self, u: float, v: float = 0.0) -> Point:
        first_u, last_u, first_v, last_v = self.domain
        curve = _column(self.rows, (v - first_v) / (last_v - first_v))
        return _bezier(curve, (u - first_u) / (last_u - first_u))


# By their number of parameters.
_maps: dict[int, Map] = {}


def _bezier(points: tuple[Point, ...], t: float) -> Point:
    degree = len(points) - 1
    weights = [math.comb(degree, i) * t**i * (1 - t) ** (degree - i) for i in range(degree + 1)]
    return tuple(sum(weight * value for weight, value in zip(weights, axis)) for axis in zip(*points))


@functools.lru_cache(maxsize=256)
def _column(rows: tuple[tuple[Point, ...], ...], t: float) -> tuple[Point, ...]:
    return tuple(_bezier(row, t) for row in rows)


def _read(target: int, what: int, count: int) -> list[float]:
    values = (ctypes.c_float * count)()
    gl.call.GetMapfv(target, what, values)
    return list(values)


def _mapped(target: Any, *_: object) -> None:
    target = integer(target)
    if target not in VERTEX_TARGETS:
        return
    parameters, size = VERTEX_TARGETS[target]
    _maps.pop(parameters, None)
    # A display list keeps the points to itself.
    if immediate.compiling is None:
        height, width = (max(int(order), 1) for order in _read(target, 0x0A01, 2))  # ORDER
        points = zip(*[iter(_read(target, 0x0A00, height * width * size))] * size)  # COEFF
        domain = [*_read(target, 0x0A02, 2 * parameters), 0.0, 1.0][:4]  # DOMAIN
        _maps[parameters] = Map(tuple(zip(*[points] * width)), domain)


def _coordinates(parameters: int) -> Function:
    def after(*place: Any) -> None:
        if parameters not in _maps:
            frames.add_unseen("glEvalCoord", here())
        elif immediate.is_inside:
            immediate.vertices.append(_maps[parameters].at(*flattened(place, parameters)))

    return after


def _grid(parameters: int, ranges: list[int]) -> list[list[float]]:
    """The values of u, and of v, that a mesh takes."""
    counts = gl.integers(0x0DD1 if parameters == 1 else 0x0DD3, parameters)  # GRID_SEGMENTS
    gl.call.GetFloatv(0x0DD0 if parameters == 1 else 0x0DD2, gl.floats)  # GRID_DOMAIN
    axes = zip(counts, gl.floats[0:4:2], gl.floats[1:4:2], ranges[::2], ranges[1::2])
    return [[a + (b - a) * i / count for i in range(first, last + 1)] for count, a, b, first, last in axes]


def _mesh(mode: Any, *ranges: Any) -> None:
    parameters = len(ranges) // 2
    if parameters not in _maps or frames.recording() is None:
        return immediate.do(frames.add_unseen, "glEvalMesh", here())
    us, vs, *_ = [*_grid(parameters, [integer(end) for end in ranges]), [0.0]]
    lines = [[_maps[parameters].at(u, v) for u in us] for v in vs]
    draw_grid(lines, {_FILL: gl.QUAD_STRIP, _LINE: gl.LINE_STRIP}.get(integer(mode), gl.POINTS))


def draw_grid(lines: list[list[Point]], primitive: int) -> None:
    if primitive == gl.QUAD_STRIP:
        lines = [[point for pair in zip(*two) for point in pair] for two in zip(lines, lines[1:])]
    elif primitive == gl.LINE_STRIP and len(lines) > 1:
        lines += map(list, list(zip(*lines)))
    for line in lines:
        immediate.begin(primitive, sys._getframe())
        immediate.vertices += line
        immediate.end()


def patch(module: ModuleType) -> None:
    around(module, "glMap1f glMap1d glMap2f glMap2d", after=_mapped)
    around(module, "glEvalMesh1 glEvalMesh2", after=_mesh)
    for parameters in (1, 2):
        names = " ".join(f"glEvalCoord{parameters}{kind}" for kind in ("f", "d", "fv", "dv"))
        around(module, names, after=_coordinates(parameters))
