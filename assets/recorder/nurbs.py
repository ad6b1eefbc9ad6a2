"""GLU's NURBS curves and surfaces, worked out on an even grid. Trimming is not followed."""

from __future__ import annotations

import ctypes
from types import ModuleType
from typing import Any

from . import frames, gl, immediate
from .evaluators import VERTEX_TARGETS, Point, draw_grid
from .hooks import around
from .opengl_calls import unseen
from .places import here
from .values import flattened, integer

_STEPS = 24


def _de_boor(knots: list[float], points: list[Point], t: float) -> Point:
    degree = len(knots) - len(points) - 1
    spans = (at for at in range(degree, len(points)) if knots[at] <= t and knots[at] < knots[at + 1])
    span = max(spans, default=degree)
    points = points[span - degree : span + 1]
    for level in range(degree):
        ends = [(knots[at], knots[at + degree - level]) for at in range(span - degree + level + 1, span + 1)]
        shares = [(t - low) / (high - low) if high > low else 0.0 for low, high in ends]
        pairs = zip(shares, points, points[1:])
        points = [tuple(a + (b - a) * share for a, b in zip(first, second)) for share, first, second in pairs]
    return points[0]


def _curve(knots: Any, points: list[Point], steps: int = _STEPS) -> list[Point]:
    knots = flattened(knots)
    low = knots[len(knots) - len(points) - 1]
    high = knots[len(points)]
    return [_de_boor(knots, points, low + (high - low) * step / steps) for step in range(steps + 1)]


def _points(rows: Any) -> list[Point]:
    return [tuple(flattened(row)) for row in rows]


def _draw(_renderer: object, *arguments: Any) -> None:
    """PyOpenGL takes the knots of each direction, the control points and the target."""
    *knots, control, target = arguments
    if len(knots) > 2 or isinstance(control, ctypes._Pointer):
        return immediate.do(frames.add_unseen, "NURBS", here())
    if integer(target) not in VERTEX_TARGETS:
        return None
    if immediate.compiling is None and frames.recording() is None:
        frames.has_drawn = True
    elif len(knots) == 1:
        draw_grid([_curve(knots[0], _points(control), 4 * _STEPS)], gl.LINE_STRIP)
    else:
        rows = [_curve(knots[1], _points(row)) for row in control]
        draw_grid([_curve(knots[0], list(column)) for column in zip(*rows)], gl.QUAD_STRIP)


def patch(glu: ModuleType) -> None:
    around(glu, "gluNurbsCurve gluNurbsSurface", after=_draw)
    around(glu, "gluBeginTrim", after=unseen("gluBeginTrim"))
