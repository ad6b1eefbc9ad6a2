"""Draws from vertex arrays. Where their data is, and in what form, is asked of OpenGL."""

from __future__ import annotations

import ctypes
import time
from array import array
from typing import Any, NamedTuple

from . import capture, frames, gl, immediate, meshes, shaders
from .meshes import Array, Mesh
from .places import Place

_SIZES = {0x1400: 1, 0x1401: 1, 0x1402: 2, 0x1403: 2, 0x1404: 4, 0x1405: 4, gl.FLOAT: 4, 0x140A: 8}
_INDEX_CODES = {0x1401: "B", 0x1403: "H", 0x1405: "I"}
# For the fixed functions' arrays: the switch, and the names of the size, type, stride, buffer and pointer.
_VERTEX_ARRAY = (0x8074, 0x807A, 0x807B, 0x807C, 0x8896, 0x808E)
_COLOR_ARRAY = (0x8076, 0x8081, 0x8082, 0x8083, 0x8898, 0x8090)
_VERTEX_ARRAY_BINDING = 0x85B5
# A buffer can change in ways that the recorder does not see, so it is read again after this many seconds.
_TRUSTED_FOR = 1.0


class Draw(NamedTuple):
    mode: int
    length: int
    # The first vertex, or what is added to each index.
    first: int = 0
    index_type: int = 0
    # An offset into the element buffer, or the indices themselves.
    indices: int | bytes = 0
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
        data = gl.read_buffer(self.buffer, start, length) if self.buffer else ctypes.string_at(start, length)
        return Array(data, self.size, self.type, stride)


# The meshes of draws from buffers. It is emptied whenever a buffer or an array changes.
cache: dict[tuple[Any, ...], Mesh] = {}
_cached_since = 0.0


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
    has_colours = shader is not None and shader.colour_attribute >= 0
    colours = _attribute(shader.colour_attribute) if shader and has_colours else _fixed_array(_COLOR_ARRAY)
    gl.forget_errors()
    return positions, colours if colours and colours.size >= 3 else None


def index_argument(indices: Any, index_type: int) -> int | bytes:
    """The last argument of `glDrawElements`, in any of the forms that the libraries take."""
    if gl.integer(gl.ELEMENT_ARRAY_BUFFER_BINDING):
        offset = getattr(indices, "value", getattr(indices, "offset", indices))
        return offset if isinstance(offset, int) else 0
    if indices is None or isinstance(indices, (int, ctypes.c_void_p)):
        return b""
    if isinstance(indices, bytes):
        return indices
    return array(_INDEX_CODES[index_type], map(int, immediate.flattened(indices))).tobytes()


def _indices(draw: Draw) -> array[int]:
    size = _SIZES[draw.index_type]
    data = draw.indices
    if isinstance(data, int):
        data = gl.read_buffer(gl.integer(gl.ELEMENT_ARRAY_BUFFER_BINDING), data, draw.length * size)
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
    if draw.length > room:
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
    length = draw.length if draw.length <= room else room - room % meshes.BLOCK
    instances = max(1, min(draw.instances, room // length))

    def draw_points() -> None:
        if draw.index_type:
            arguments = (length, draw.index_type, draw.indices, instances, draw.first)
            gl.call.DrawElementsInstancedBaseVertex(gl.POINTS, *arguments)
        else:
            gl.call.DrawArraysInstanced(gl.POINTS, draw.first, length, instances)

    data = capture.clip_positions(shader, length * instances, draw_points)
    if data is None:
        return None
    content = (((draw.mode, length),) * instances, Array(data, 4), None, None)
    mesh = meshes.find(content) or meshes.keep(content, Mesh(*content))
    mesh.is_in_clip_space = True
    return mesh


def _mesh(draw: Draw, shader: shaders.Shader | None, room: int) -> Mesh | None:
    global _cached_since
    if shader is not None and shader.position is None:
        return _captured(draw, shader, room)
    if time.monotonic() - _cached_since > _TRUSTED_FOR:
        cache.clear()
        _cached_since = time.monotonic()
    key = (gl.integer(_VERTEX_ARRAY_BINDING) if _has_vertex_arrays() else 0, shader, draw, room)
    mesh = cache.get(key)
    if mesh is None:
        positions, colours = _sources(shader)
        if positions is None:
            return None
        mesh = _read(draw, (positions, colours), room)
        if positions.buffer:
            cache[key] = mesh
    return mesh


_version: list[tuple[int, int]] = []


def _has_vertex_arrays() -> bool:
    if not _version:
        _version.append(gl.version())
    return _version[0] >= (3, 0)


def record(draw: Draw, place: Place) -> None:
    """Call it after the draw itself."""
    vertices = draw.length * draw.instances
    if immediate.compiling is not None:
        positions, colours = _sources(None)
        if positions is not None and vertices > 0:
            immediate.do(immediate.draw, _read(draw, (positions, colours), meshes.MAX_VERTICES), place)
        return
    frame = frames.admit(vertices)
    if frame is None or vertices <= 0:
        return
    frames.current_state(frame, place)
    shader = shaders.in_use()
    mesh = _mesh(draw, shader, frames.room(frame, vertices))
    if mesh is None or (shader and shader.has_more_stages):
        frames.add_unseen("a shader" if shader else "a draw without positions", place)
    if mesh is not None:
        immediate.add(frame, mesh, place, shader)
