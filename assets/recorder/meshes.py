"""Geometry as it is sent. A mesh is sent once, and kept for as long as each frame draws it."""

from __future__ import annotations

import itertools
from collections.abc import Hashable
from typing import Any, NamedTuple

from . import channel, gl

# Past this many vertices in a frame, an even sample of them is recorded.
MAX_VERTICES = 200_000
# A sample is made of blocks that hold whole lines, triangles, quads and cubes.
BLOCK = 72

Runs = tuple[tuple[int, int], ...]


class Array(NamedTuple):
    """Numbers in memory, as `glVertexAttribPointer` describes them."""

    data: bytes
    size: int
    type: int = gl.FLOAT
    stride: int = 0

    def message(self) -> dict[str, Any]:
        return {**self._asdict(), "data": self.data.hex()}


class Mesh:
    _numbers = itertools.count()

    def __init__(self, runs: Runs, positions: Array, colours: Array | None, indices: Array | None) -> None:
        """`runs` are the modes and vertex counts of the primitives, one after another."""
        self.number = next(self._numbers)
        self.runs = runs
        self.arrays = {"positions": positions, "colours": colours, "indices": indices}
        self.count = sum(count for _, count in runs)
        # What it counts for against the limit.
        self.load = self.count
        self.is_in_clip_space = False
        self.content: Hashable = None

    def send(self) -> None:
        arrays = {name: array and array.message() for name, array in self.arrays.items()}
        channel.send("mesh", {"number": self.number, "runs": self.runs, **arrays})


_earlier: dict[Hashable, Mesh] = {}
_recent: dict[Hashable, Mesh] = {}
_with_app: set[Mesh] = set()


def find(content: Hashable) -> Mesh | None:
    """The mesh that had this content in this frame or the last."""
    mesh = _recent.get(content)
    if mesh is None and content in _earlier:
        mesh = _recent[content] = _earlier[content]
    return mesh


def keep(content: Hashable, mesh: Mesh) -> Mesh:
    mesh.content = content
    return keep_alive(mesh)


def keep_alive(mesh: Mesh) -> Mesh:
    """For one that is drawn again without having been read again."""
    _recent[mesh.content] = mesh
    return mesh


def end_frame() -> None:
    global _earlier, _recent
    _earlier = _recent
    _recent = {}


def send_new(wanted: set[Mesh]) -> None:
    """Sends those that the last frame to be sent did not have. The app forgets the others."""
    global _with_app
    for mesh in wanted - _with_app:
        mesh.send()
    _with_app = wanted


def sample(runs: Runs, most: int) -> tuple[Runs, list[range]]:
    """Evenly spread blocks of at most `most` vertices in all: their runs, and which vertices they are."""
    share = max(most - BLOCK, BLOCK) / sum(count for _, count in runs)
    kept_runs = []
    kept = []
    credit = float(BLOCK)
    end = 0
    for mode, count in runs:
        first = end
        end += count
        for start in range(first, end, BLOCK):
            length = min(BLOCK, end - start)
            credit += share * length
            if credit >= length:
                # Every triangle of a fan has its first vertex.
                has_hub = mode in (gl.TRIANGLE_FAN, gl.POLYGON) and start > first
                credit -= length + has_hub
                kept += [range(first, first + has_hub), range(start, start + length)][not has_hub :]
                is_part_of_loop = mode == gl.LINE_LOOP and count > BLOCK
                kept_runs.append((gl.LINE_STRIP if is_part_of_loop else mode, length + has_hub))
    return tuple(kept_runs), kept
