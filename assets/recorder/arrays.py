"""Draws from vertex arrays. Where their data is, and in what form, is asked of OpenGL."""

from __future__ import annotations

import ctypes
import functools
import time
from array import array
from typing import Any, NamedTuple

from . import capture, frames, gl, immediate, meshes, shaders
from .meshes import Array, Mesh
from .places import Place
from .values import flattened, integer

_SIZES = {0x1400: 1, 0x1401: 1, 0x1402: 2, 0x1403: 2, 0x1404: 4, 0x1405: 4, gl.FLOAT: 4, 0x140A: 8}
_INDEX_CODES = {0x1401: "B", 0x1403: "H", 0x1405: "I"}
# For the fixed functions' arrays: the switch, and the names of the size, type, stride, buffer and pointer.
_VERTEX_ARRAY = (0x8074, 0x807A, 0x807B, 0x807C, 0x8896, 0x808E)
_COLOR_ARRAY = (0x8076, 0x8081, 0x8082, 0x8083, 0x8898, 0x8090)
_VERTEX_ARRAY_BINDING = 0x85B5
# A buffer can change in ways that the recorder does not see. So a small one is read again in every frame,
# and a large one after this many seconds.
_TRUSTED_FOR = 1.0
_LARGE = 10_000
# A shader is run again on at most this many vertices of a draw.
_MAX_CAPTURED = 5_000_000


class Draw(NamedTuple):
    mode: int
    length: int
    # The first vertex, or what is added to each index.
    first: int = 0
    index_type: int = 0
    # An offset into the element buffer, or the indices themselves. Only `record` takes them in any form.
    indices: Any = 0
    instances: int = 1


class Source(NamedTuple):
    size: int
    type: int
    stride: int
    buffer: int
    pointer: int

    def read(self, first: int, count: int) -> Array:
        width = self.size * _SIZES[self.type]
        stride = self.stride or width
        start = self.pointer + first * stride
        length = (count - 1) * stride + width
        data = (
            gl.read_buffer(self.buffer, range(start, start + length))
            if self.buffer
            else ctypes.string_at(start, length)
        )
        return Array(data, self.size, self.type, stride)


# The meshes of draws from buffers, with the frame and the time at which each was read. It is emptied
# whenever a buffer or an array changes.
cache: dict[tuple[Any, ...], tuple[Mesh, int, float]] = {}


def _source(values: list[int], get_pointer: Any, *arguments: int) -> Source | None:
    pointer = ctypes.c_void_p()
    get_pointer(*arguments, ctypes.byref(pointer))
    source = Source(values[0], values[1], values[2], values[3], pointer.value or 0)
    is_readable = source.type in _SIZES and 1 <= source.size <= 4 and (source.buffer or source.pointer > 4096)
    return source if is_readable else None


def _fixed_array(names: tuple[int, ...]) -> Source | None:
    if not gl.call.IsEnabled(names[0]):
        return None
    return _source([gl.integer(name) for name in names[1:5]], gl.call.GetPointerv, names[5])


def _attribute(location: int) -> Source | None:
    # ENABLED, DIVISOR, SIZE, TYPE, STRIDE and BUFFER_BINDING.
    names = (0x8622, 0x88FE, 0x8623, 0x8625, 0x8624, 0x889F)
    is_on, divisor, *values = (gl.query(gl.call.GetVertexAttribiv, location, name) for name in names)
    return (
        _source(values, gl.call.GetVertexAttribPointerv, location, 0x8645) if is_on and not divisor else None
    )


def _sources(shader: shaders.Shader | None) -> tuple[Source | None, Source | None]:
    """The arrays of the positions and of the colours."""
    location = shader.attributes.get(shader.position or "", -1) if shader else -1
    positions = _attribute(location) if location > 0 else _attribute(0) or _fixed_array(_VERTEX_ARRAY)
    if positions and shader and positions.size > shader.position_size:
        stride = positions.stride or positions.size * _SIZES[positions.type]
        positions = positions._replace(size=shader.position_size, stride=stride)
    is_scaled = location >= 0 and gl.query(gl.call.GetVertexAttribiv, location, 0x886A)  # NORMALIZED
    if positions and is_scaled and positions.type not in (gl.FLOAT, 0x140A):  # DOUBLE
        positions = None
    has_colours = shader is not None and shader.colour_attribute >= 0
    colours = _attribute(shader.colour_attribute) if shader and has_colours else _fixed_array(_COLOR_ARRAY)
    gl.forget_errors()
    return positions, colours if colours and colours.size >= 3 else None


def _index_argument(indices: Any, index_type: int, length: int) -> int | bytes:
    """The last argument of `glDrawElements`, in any of the forms that the libraries take."""
    if gl.integer(gl.ELEMENT_ARRAY_BUFFER_BINDING):
        offset = getattr(indices, "value", getattr(indices, "offset", indices))
        return offset if isinstance(offset, int) else 0
    if indices is None or isinstance(indices, (int, ctypes.c_void_p)):
        address = integer(indices or 0)
        return ctypes.string_at(address, length * _SIZES[index_type]) if address > 4096 else b""
    if isinstance(indices, bytes):
        return indices
    if hasattr(indices, "astype"):
        return bytes(indices.astype(_INDEX_CODES[index_type]).tobytes())
    return array(_INDEX_CODES[index_type], map(int, flattened(indices, length))).tobytes()


def _indices(draw: Draw) -> array[int]:
    size = _SIZES[draw.index_type]
    data = draw.indices
    if isinstance(data, int):
        data = gl.read_buffer(
            gl.integer(gl.ELEMENT_ARRAY_BUFFER_BINDING), range(data, data + draw.length * size)
        )
    return array(_INDEX_CODES[draw.index_type], data[: min(draw.length, len(data) // size) * size])


def _gathered(source: Array, vertices: list[range]) -> Array:
    stride = source.stride
    data = source.data + bytes(stride)
    return source._replace(data=b"".join(data[part.start * stride : part.stop * stride] for part in vertices))


def _read(draw: Draw, sources: tuple[Source, Source | None], room: int) -> Mesh:
    indices = _indices(draw) if draw.index_type else None
    restart = 256 ** _SIZES.get(draw.index_type, 0) - 1
    count = draw.length if indices is None else max(set(indices) - {restart}, default=0) + 1
    positions = sources[0].read(draw.first, count)
    colours = sources[1] and sources[1].read(draw.first, count)
    runs: meshes.Runs = ((draw.mode, draw.length if indices is None else len(indices)),)
    if runs[0][1] > room:
        runs, kept = meshes.sample(runs, room)
        if indices is not None:
            kept = [range(indices[at], indices[at] + 1) for block in kept for at in block]
        positions = _gathered(positions, kept)
        colours = colours and _gathered(colours, kept)
        indices = None
    content = (
        runs,
        positions,
        colours,
        None if indices is None else Array(indices.tobytes(), 1, draw.index_type),
    )
    return meshes.find(content) or meshes.keep(content, Mesh(*content))


def _captured(draw: Draw, shader: shaders.Shader, room: int) -> Mesh | None:
    length = min(draw.length, _MAX_CAPTURED)
    instances = min(draw.instances, _MAX_CAPTURED // length)
    count = length * instances

    def draw_points() -> None:
        if draw.index_type:
            arguments = (length, draw.index_type, draw.indices, instances, draw.first)
            gl.call.DrawElementsInstancedBaseVertex(gl.POINTS, *arguments)
        else:
            gl.call.DrawArraysInstanced(gl.POINTS, draw.first, length, instances)

    runs: meshes.Runs = ((draw.mode, length),) * instances
    runs, kept = meshes.sample(runs, room) if count > room else (runs, [range(count)])
    data = capture.clip_positions(shader, count, kept, draw_points)
    if data is None:
        return None
    content = (runs, Array(data, 4), None, None)
    mesh = meshes.find(content) or meshes.keep(content, Mesh(*content))
    mesh.is_in_clip_space = True
    return mesh


def _mesh(draw: Draw, shader: shaders.Shader | None, room: int) -> Mesh | None:
    if shader is not None and shader.position is None:
        return _captured(draw, shader, room)
    key = (gl.integer(_VERTEX_ARRAY_BINDING) if _has_vertex_arrays() else 0, shader, draw)
    if key in cache:
        mesh, number, read_at = cache[key]
        is_trusted = draw.length >= _LARGE and time.monotonic() - read_at < _TRUSTED_FOR
        if (number == frames.number or is_trusted) and mesh.count <= room:
            return meshes.keep_alive(mesh)
    positions, colours = _sources(shader)
    if positions is None:
        return _captured(draw, shader, room) if shader else None
    mesh = _read(draw, (positions, colours), room)
    if len(cache) > frames.MAX_DRAWS:
        cache.clear()
    if positions.buffer:
        cache[key] = (mesh, frames.number, time.monotonic())
    return mesh


@functools.cache
def _has_vertex_arrays() -> bool:
    return gl.version() >= (3, 0)


def _with_plain_indices(draw: Draw) -> Draw:
    if not draw.index_type:
        return draw
    return draw._replace(indices=_index_argument(draw.indices, draw.index_type, draw.length))


def record(draw: Draw, place: Place) -> None:
    """Call it after the draw itself."""
    vertices = max(draw.length, 0) * max(draw.instances, 0)
    if immediate.compiling is not None:
        positions, colours = _sources(None)
        if positions is not None and vertices:
            whole = _read(_with_plain_indices(draw), (positions, colours), meshes.MAX_VERTICES)
            immediate.do(immediate.draw, whole, place)
        return
    frame = frames.admit(vertices)
    if frame is None or not vertices:
        return
    frames.current_state(frame, place)
    shader = shaders.in_use()
    mesh = _mesh(_with_plain_indices(draw), shader, frames.room(frame))
    if mesh is None or (shader and shader.has_more_stages):
        frames.add_unseen("a shader" if shader else "a call without positions", place)
    if mesh is not None:
        immediate.add(frame, mesh, place, shader)
