"""A shadow of OpenGL's matrix stacks, which holds the calls behind each matrix. The app multiplies them."""

from __future__ import annotations

import struct
from collections.abc import Iterable
from typing import Any, Optional

from . import gl
from .places import Place

# The step before, the operation, its numbers, its place, and the frame in which it was made.
Step = Optional[tuple[Any, str, tuple[float, ...], Place, int]]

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


def multiply(operation: str, numbers: tuple[float, ...], place: Place, frame: int) -> None:
    current[-1] = (current[-1], operation, numbers, place, frame)


def actual() -> tuple[float, ...]:
    """The current matrix, as OpenGL has it."""
    return struct.unpack(
        "16f", gl.matrix(_MATRICES[gl.PROJECTION if current is projection else gl.MODELVIEW])
    )


def shorten() -> None:
    for stack, mode in ((modelview, gl.MODELVIEW), (projection, gl.PROJECTION)):
        steps = []
        step = stack[-1]
        while step is not None:
            steps.append(step)
            step = step[0]
        if len(steps) > MAX_STEPS:
            total = struct.unpack("16f", gl.matrix(_MATRICES[mode]))
            stack[-1] = (steps[-KEPT_STEPS], "total", total, *steps[0][3:])


def pack(numbers: Iterable[float]) -> str:
    values = tuple(numbers)
    return struct.pack(f"{len(values)}d", *values).hex()


class Table:
    """The steps of one frame as a list, in which each comes after the one that it goes on from."""

    def __init__(self) -> None:
        self.rows: list[tuple[Any, ...]] = []
        self._indices: dict[int, int | None] = {id(None): None}

    def index_of(self, last: Step) -> int | None:
        indices = self._indices
        new = []
        while last is not None and id(last) not in indices:
            new.append(last)
            last = last[0]
        index = indices[id(last)]
        for step in reversed(new):
            self.rows.append((index, step[1], pack(step[2]), step[3], step[4]))
            index = indices[id(step)] = len(self.rows) - 1
        return index
