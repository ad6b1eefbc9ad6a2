"""Geometry as it is sent. A mesh is sent once, and kept for as long as each frame draws it."""

from __future__ import annotations

import itertools
from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

from . import channel, gl

# Past this many vertices in a frame, an even sample of them is recorded.
MAX_VERTICES = 200_000
# A sample is made of blocks that hold whole lines, triangles and quads.
BLOCK = 12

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
        self.is_in_clip_space = False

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
    _recent[content] = mesh
    return mesh


def end_frame() -> None:
    global _earlier, _recent
    _earlier = _recent
    _recent = {}


def send_new(meshes: Iterable[Mesh]) -> None:
    """Sends those that the last frame to be sent did not have. The app forgets the others."""
    global _with_app
    wanted = set(meshes)
    for mesh in wanted - _with_app:
        mesh.send()
    _with_app = wanted


def sample(runs: Runs, most: int) -> tuple[Runs, list[range]]:
    """Evenly spread blocks of at most `most` vertices in all: their runs, and which vertices they are."""
    every = -(-sum(count for _, count in runs) // max(most, BLOCK))
    blocks = (
        (mode, range(start, min(start + BLOCK, end)))
        for (mode, count), end in zip(runs, itertools.accumulate(count for _, count in runs))
        for start in range(end - count, end, BLOCK)
    )
    kept = list(itertools.islice(blocks, 0, None, every))
    return tuple((mode, len(block)) for mode, block in kept), [block for _, block in kept]
