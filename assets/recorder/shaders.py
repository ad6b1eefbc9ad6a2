"""The program's shaders: their text, their inputs, and the matrices that they are given."""

from __future__ import annotations

import ctypes
from typing import Any, NamedTuple, Optional

from . import channel, gl, places
from .places import Place

MAT4 = 0x8B5C
_VECTORS = (0x8B51, 0x8B52)
_SHORT_VECTORS = {0x8B50: 2, 0x8B51: 3}
_VERTEX_SHADER = 0x8B31
_FRAGMENT_SHADER = 0x8B30
_LOG_SIZE = 4000

# A shader's number, and for each of its matrices the entries and where it was sent.
Shading = Optional[tuple[int, list[tuple[str, Place]]]]

has_linked = False
# The latest upload to each program and location.
uploads: dict[tuple[int, int], Place] = {}


class Variable(NamedTuple):
    name: str
    type: int
    length: int
    position: int


def variables(program: int, count_name: int, describe: Any) -> list[Variable]:
    found = []
    for index in range(gl.query(gl.call.GetProgramiv, program, count_name)):
        name = ctypes.create_string_buffer(256)
        length = ctypes.c_int()
        kind = ctypes.c_uint()
        describe(program, index, 256, None, ctypes.byref(length), ctypes.byref(kind), name)
        found.append(Variable(name.value.decode(), kind.value, length.value, index))
    return found


def _is_colour(name: str) -> bool:
    name = name.lower()
    return ("col" in name or "diffuse" in name) and not any(word in name for word in ("light", "spec", "amb"))


class Shader:
    """A linked program. The app reads its text, and says which attribute is the position, if one is."""

    count = 0

    def __init__(self, program: int, source: str, has_more_stages: bool) -> None:
        self.program = program
        self.source = source
        self.has_more_stages = has_more_stages
        self.number = Shader.count
        Shader.count += 1
        self.uniforms = variables(program, 0x8B86, gl.call.GetActiveUniform)
        types = {each.name: each.type for each in variables(program, 0x8B89, gl.call.GetActiveAttrib)}
        self.attributes = {name: gl.call.GetAttribLocation(program, name.encode()) for name in types}
        matrices = [uniform for uniform in self.uniforms if uniform.type == MAT4 and uniform.length == 1]
        matrices = [uniform for uniform in matrices if not uniform.name.startswith("gl_")]
        self.matrices = [(uniform, self.location(uniform.name)) for uniform in matrices]
        colours = (u.name for u in self.uniforms if u.type in _VECTORS and _is_colour(u.name))
        self.colour_uniform = next(map(self.location, colours), -1)
        self.colour_attribute = next((at for name, at in self.attributes.items() if _is_colour(name)), -1)
        description = {"source": places.printable(source), "matrices": [uniform.name for uniform in matrices]}
        self.position: str | None = channel.ask("shader", {"number": self.number, **description})
        self.position_size = _SHORT_VECTORS.get(types.get(self.position or "", 0), 4)
        # The copy whose output can be read, once it has been needed. It is 0 if none can be made.
        self.copy: int | None = None

    def location(self, name: str) -> int:
        location: int = gl.call.GetUniformLocation(self.program, name.encode())
        return location

    def colour(self) -> tuple[float, ...] | None:
        if self.colour_uniform < 0:
            return None
        gl.call.GetUniformfv(self.program, self.colour_uniform, gl.floats)
        return tuple(gl.floats[:3])

    def shading(self) -> Shading:
        values: list[tuple[str, Place]] = []
        for uniform, location in self.matrices:
            if location < 0:
                values.append((self._from_block(uniform).hex(), None))
            else:
                gl.call.GetUniformfv(self.program, location, gl.floats)
                values.append((bytes(gl.floats).hex(), uploads.get((self.program, location))))
        return (self.number, values)

    def _from_block(self, uniform: Variable) -> bytes:
        index = ctypes.byref(ctypes.c_uint(uniform.position))
        block = gl.query(gl.call.GetActiveUniformsiv, self.program, 1, index, 0x8A3A)  # BLOCK_INDEX
        offset = gl.query(gl.call.GetActiveUniformsiv, self.program, 1, index, 0x8A3B)  # OFFSET
        binding = gl.query(gl.call.GetActiveUniformBlockiv, self.program, block, 0x8A3F)  # BLOCK_BINDING
        buffer = gl.query(gl.call.GetIntegeri_v, 0x8A28, binding)  # UNIFORM_BUFFER_BINDING
        start = gl.query(gl.call.GetIntegeri_v, 0x8A29, binding)  # UNIFORM_BUFFER_START
        entries = range(start + offset, start + offset + 64)
        return (gl.read_buffer(buffer, entries) if buffer else b"").ljust(64, b"\0")


_sources: dict[int, tuple[str, bool]] = {}
_shaders: dict[int, Shader | None] = {}


def _attached(program: int) -> tuple[str, bool]:
    """The vertex shader's text, and whether a later stage can move its vertices."""
    attached = (ctypes.c_uint * 16)()
    gl.call.GetAttachedShaders(program, 16, None, attached)
    kinds = {shader: gl.query(gl.call.GetShaderiv, shader, 0x8B4F) for shader in attached if shader}
    texts = [
        gl.text(gl.call.GetShaderSource, shader, size=gl.query(gl.call.GetShaderiv, shader, 0x8B88))
        for shader, kind in kinds.items()
        if kind == _VERTEX_SHADER
    ]
    return "\n".join(texts), bool(set(kinds.values()) - {_VERTEX_SHADER, _FRAGMENT_SHADER})


def _report(source: str, log: str, place: Place) -> None:
    channel.send("failure", {"kind": "shader", "subject": source, "text": log, "place": place})


def compiled(shader: int, place: Place) -> None:
    """Many programs never ask whether it worked."""
    if not gl.query(gl.call.GetShaderiv, shader, 0x8B81):  # COMPILE_STATUS
        source = gl.text(gl.call.GetShaderSource, shader, size=places.MAX_TEXT)
        _report(source, gl.text(gl.call.GetShaderInfoLog, shader, size=_LOG_SIZE), place)


def linked(program: int, place: Place) -> None:
    """The text is taken now, because the shaders may be detached before the first draw."""
    global has_linked
    has_linked = True
    _sources[program] = _attached(program)
    _shaders.pop(program, None)
    if not gl.query(gl.call.GetProgramiv, program, 0x8B82):  # LINK_STATUS
        _report("", gl.text(gl.call.GetProgramInfoLog, program, size=_LOG_SIZE), place)


def in_use() -> Shader | None:
    """`None` where the fixed functions place the vertices."""
    program = gl.integer(gl.CURRENT_PROGRAM)
    if not program:
        return None
    if program not in _shaders:
        source, has_more_stages = _sources.get(program) or _attached(program)
        _shaders[program] = Shader(program, source, has_more_stages) if source else None
    return _shaders[program]
