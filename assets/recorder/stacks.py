"""A shadow of OpenGL's matrix stacks, which holds the calls behind each matrix. The app multiplies them."""

from __future__ import annotations

import struct
from collections.abc import Sequence
from typing import Any, Optional

from . import gl
from .places import Place

# The step before, the operation, its packed numbers, its place, and the frame in which it was made.
Step = Optional[tuple[Any, str, bytes, Place, int]]

# A product that goes on from frame to frame is cut down to its first steps when it grows past this.
MAX_STEPS = 48
KEPT_STEPS = 16

_MATRICES = {gl.MODELVIEW: gl.MODELVIEW_MATRIX, gl.PROJECTION: gl.PROJECTION_MATRIX}

modelview: list[Step] = [None]
projection: list[Step] = [None]
_others: list[Step] = [None]
current = modelview


def set_mode(mode: int) -> None:
    global current
    current = {gl.MODELVIEW: modelview, gl.PROJECTION: projection}.get(mode, _others)


def push() -> None:
    if len(current) < 256:
        current.append(current[-1])


def pop() -> None:
    if len(current) > 1:
        current.pop()


def load_identity() -> None:
    current[-1] = None


def pack(numbers: Sequence[float]) -> bytes:
    return struct.pack(f"{len(numbers)}d", *numbers)


def _read(mode: int) -> bytes:
    return pack(struct.unpack("16f", gl.matrix(_MATRICES[mode])))


def actual() -> bytes:
    """The current matrix, as OpenGL has it."""
    return _read(gl.PROJECTION if current is projection else gl.MODELVIEW)


def shorten() -> None:
    _others[-1] = None
    for stack, mode in ((modelview, gl.MODELVIEW), (projection, gl.PROJECTION)):
        steps = []
        step = stack[-1]
        while step is not None:
            steps.append(step)
            step = step[0]
        if len(steps) > MAX_STEPS:
            stack[-1] = (steps[-KEPT_STEPS], "total", _read(mode), *steps[0][3:])


class Table:
    """The steps of one frame as a list, in which each comes after the one that it goes on from."""

    def __init__(self) -> None:
        self.rows: list[tuple[Any, ...]] = []
        self._indices: dict[int, int] = {}

    def index_of(self, step: Step) -> int | None:
        indices = self._indices
        rows = self.rows
        new = []
        index = None
        while step is not None and (index := indices.get(id(step))) is None:
            new.append(step)
            step = step[0]
        while new:
            step = new.pop()
            rows.append((index, step[1], step[2].hex(), step[3], step[4]))
            index = indices[id(step)] = len(rows) - 1
        return index
