"""Asks OpenGL for the vertices that the recorder cannot read itself."""

from __future__ import annotations

import ctypes
import struct
from array import array
from typing import Callable

from . import gl
from .meshes import Array, Mesh
from .shaders import Shader

_FEEDBACK_BUFFER = 0x8C8E
_RASTERIZER_DISCARD = 0x8C89
_FEEDBACK_FLOATS = 2_000_000
# How a uniform of each type is read and written: floats, then integers, booleans and samplers.
_FLOATS = {0x1406: "1fv", 0x8B50: "2fv", 0x8B51: "3fv", 0x8B52: "4fv"}
_MATRICES = {0x8B5A: "Matrix2fv", 0x8B5B: "Matrix3fv", 0x8B5C: "Matrix4fv"}
_INTEGERS = {0x8B53: "2iv", 0x8B54: "3iv", 0x8B55: "4iv", 0x1405: "1uiv"}


def _copy_of(shader: Shader) -> int:
    """The vertex shader alone, linked so that `gl_Position` can be read back."""
    if gl.version() < (3, 2):
        return 0
    stage = gl.call.CreateShader(0x8B31)  # VERTEX_SHADER
    gl.call.ShaderSource(stage, 1, ctypes.byref(ctypes.c_char_p(shader.source.encode())), None)
    gl.call.CompileShader(stage)
    copy: int = gl.call.CreateProgram()
    gl.call.AttachShader(copy, stage)
    for name, location in shader.attributes.items():
        if location >= 0 and not name.startswith("gl_"):
            gl.call.BindAttribLocation(copy, location, name.encode())
    gl.call.TransformFeedbackVaryings(copy, 1, ctypes.byref(ctypes.c_char_p(b"gl_Position")), 0x8C8C)
    gl.call.LinkProgram(copy)
    gl.call.DeleteShader(stage)
    return copy if gl.query(gl.call.GetProgramiv, copy, 0x8B82) else 0  # LINK_STATUS


def _copy_uniforms(shader: Shader, copy: int) -> None:
    for uniform in shader.uniforms:
        for index in range(uniform.length):
            name = uniform.name if uniform.length == 1 else f"{uniform.name.rpartition('[')[0]}[{index}]"
            to = gl.call.GetUniformLocation(copy, name.encode())
            if to < 0:
                break
            is_float = uniform.type in _FLOATS or uniform.type in _MATRICES
            read = gl.call.GetUniformfv if is_float else gl.call.GetUniformiv
            values = (ctypes.c_double * 16)()
            read(shader.program, shader.location(name), values)
            if uniform.type in _MATRICES:
                getattr(gl.call, "Uniform" + _MATRICES[uniform.type])(to, 1, 0, values)
            else:
                getattr(gl.call, "Uniform" + {**_FLOATS, **_INTEGERS}.get(uniform.type, "1iv"))(to, 1, values)
    for block in range(gl.query(gl.call.GetProgramiv, shader.program, 0x8A36)):  # ACTIVE_UNIFORM_BLOCKS
        name = gl.text(gl.call.GetActiveUniformBlockName, shader.program, block)
        binding = gl.query(gl.call.GetActiveUniformBlockiv, shader.program, block, 0x8A3F)
        gl.call.UniformBlockBinding(copy, gl.call.GetUniformBlockIndex(copy, name.encode()), binding)


def clip_positions(shader: Shader, count: int, kept: list[range], draw: Callable[[], None]) -> bytes | None:
    """`gl_Position` of the kept points among those drawn, by transform feedback on a copy of the shader."""
    if shader.copy is None:
        shader.copy = _copy_of(shader)
    if not shader.copy or gl.integer(0x8E24):  # TRANSFORM_FEEDBACK_ACTIVE
        gl.forget_errors()
        return None
    bound = gl.query(gl.call.GetIntegeri_v, 0x8C8F, 0)  # TRANSFORM_FEEDBACK_BUFFER_BINDING
    was_discarding = gl.call.IsEnabled(_RASTERIZER_DISCARD)
    buffer = gl.query(gl.call.GenBuffers, 1)
    gl.call.UseProgram(shader.copy)
    try:
        _copy_uniforms(shader, shader.copy)
        gl.forget_errors()
        gl.call.BindBufferBase(_FEEDBACK_BUFFER, 0, buffer)
        gl.call.BufferData(_FEEDBACK_BUFFER, 16 * count, None, 0x88E1)  # STREAM_READ
        gl.call.Enable(_RASTERIZER_DISCARD)
        gl.call.BeginTransformFeedback(gl.POINTS)
        draw()
        gl.call.EndTransformFeedback()
        parts = (range(16 * part.start, 16 * part.stop) for part in kept)
        return None if gl.call.GetError() else gl.read_buffer(buffer, *parts)
    finally:
        if not was_discarding:
            gl.call.Disable(_RASTERIZER_DISCARD)
        gl.call.BindBufferBase(_FEEDBACK_BUFFER, 0, bound)
        gl.call.DeleteBuffers(1, ctypes.byref(ctypes.c_uint(buffer)))
        gl.call.UseProgram(shader.program)
        gl.forget_errors()


def _feedback(draw: Callable[[], object], reach: float) -> list[float]:
    """Feedback clips and culls, so the shape is shrunk into the volume, and culling is switched off."""
    values = (ctypes.c_float * _FEEDBACK_FLOATS)()
    program = gl.integer(gl.CURRENT_PROGRAM)
    matrices = {gl.PROJECTION: gl.matrix(gl.PROJECTION_MATRIX), gl.MODELVIEW: gl.matrix(gl.MODELVIEW_MATRIX)}
    gl.call.PushAttrib(0xFFFFF)  # ALL_ATTRIB_BITS
    gl.call.UseProgram(0)
    for mode in matrices:
        gl.call.MatrixMode(mode)
        gl.call.LoadIdentity()
    gl.call.Scaled(1 / reach, 1 / reach, 1 / reach)
    for switch in (gl.CULL_FACE, *range(0x3000, 0x3006)):  # CLIP_PLANE0 and the others
        gl.call.Disable(switch)
    gl.call.PolygonMode(0x0408, 0x1B02)  # FRONT_AND_BACK, FILL
    gl.call.Viewport(0, 0, 2, 2)
    gl.call.DepthRange(0, 1)
    gl.call.FeedbackBuffer(_FEEDBACK_FLOATS, 0x0601, values)  # 3D
    gl.call.RenderMode(0x1C01)  # FEEDBACK
    try:
        draw()
    finally:
        count = gl.call.RenderMode(0x1C00)  # RENDER
        for mode, matrix in matrices.items():
            gl.call.MatrixMode(mode)
            gl.call.LoadMatrixf(matrix)
        gl.call.UseProgram(program)
        gl.call.PopAttrib()
        gl.forget_errors()
    return values[: max(count, 0)]


def shape(draw: Callable[[], object], reach: float) -> Mesh:
    """A shape that GLU or GLUT draws in C. No part of it is farther than `reach` along any axis."""
    values = _feedback(draw, reach)
    runs = []
    positions = array("f")
    at = 0
    while at < len(values):
        token = int(values[at])
        if token == 0x0703:  # POLYGON
            at += 1
            runs.append((gl.POLYGON, int(values[at])))
        else:
            runs.append((gl.LINES, 2) if token in (0x0702, 0x0707) else (gl.POINTS, 1))
        end = at + 1 + 3 * runs[-1][1]
        for x, y, depth in struct.iter_unpack("3f", array("f", values[at + 1 : end])):
            positions.extend(round(side, 6) * reach for side in (x - 1, y - 1, 2 * depth - 1))
        at = end
    mesh = Mesh(tuple(runs), Array(positions.tobytes(), 3), None, None)
    # Feedback gives loose triangles, where the shape has strips with a third as many vertices.
    mesh.load //= 3
    return mesh
