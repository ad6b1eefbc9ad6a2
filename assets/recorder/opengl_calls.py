"""What each call of OpenGL means to the recorder. PyOpenGL and pyglet have the same names."""

from __future__ import annotations

import sys
from types import ModuleType
from typing import Any

from . import arrays, evaluators, failures, frames, gl, immediate, matrix_calls, shaders, state, windows
from .arrays import Draw
from .hooks import Function, around, replace
from .immediate import do, state_changes
from .places import here
from .values import flattened, integer

_COLOR_BUFFER_BIT = 0x4000
_DEPTH_BUFFER_BIT = 0x0100
_DIFFUSE = (0x1201, 0x1602)
_STATE_CALLS = """
    glBindFramebuffer glBindFramebufferEXT glDepthFunc glCullFace glFrontFace glPolygonMode glClipControl
    glRenderMode glClearDepth glFramebufferTexture2D glFramebufferRenderbuffer
"""
_ARRAY_CALLS = """
    glVertexPointer glVertexPointerf glVertexPointerd glColorPointer glColorPointerf glInterleavedArrays
    glVertexAttribPointer glEnableVertexAttribArray glDisableVertexAttribArray glEnableClientState
    glDisableClientState glNamedBufferData glNamedBufferSubData glDeleteVertexArrays glCopyBufferSubData
"""
_UNSEEN_CALLS = """
    glDrawPixels glBitmap glEvalPoint1 glEvalPoint2 glArrayElement glCallLists
    glMultiDrawElements glDrawArraysIndirect glDrawElementsIndirect glDrawArraysInstancedBaseInstance
"""


def _finish_draw(*_: object, **__: object) -> None:
    immediate.finish_draw()


def _begin(real: Function) -> Function:
    def wrapper(mode: Any) -> Any:
        if not failures.is_recorder_broken:
            try:
                immediate.begin(mode, sys._getframe(1))
            except Exception as error:
                failures.give_up(error)
        return real(mode)

    return wrapper


def _end(real: Function) -> Function:
    def wrapper() -> Any:
        immediate.end()
        return real()

    return wrapper


def _vertex(real: Function) -> Function:
    """These are most of a frame's calls, so they do the least."""
    append = immediate.vertices.append

    def wrapper(*coordinates: Any) -> Any:
        if immediate.is_inside:
            append(coordinates)
        return real(*coordinates)

    return wrapper


def _vertex_vector(size: int) -> Function:
    def after(*parts: Any) -> None:
        if immediate.is_inside:
            is_plain = type(parts[0]) is tuple
            immediate.vertices.append((parts[0] if is_plain else tuple(flattened(parts, size)))[:size])

    return after


def _colour(scale: float) -> Function:
    def after(*parts: Any) -> None:
        try:
            red, green, blue = map(float, parts[:3])
        except (TypeError, ValueError):
            red, green, blue = (*flattened(parts, 3), 0, 0)[:3]
        immediate.set_colour((red * scale, green * scale, blue * scale))

    return after


def _material(_face: Any, what: Any, value: Any) -> None:
    if integer(what) in _DIFFUSE:
        immediate.set_material((*flattened(value), 0, 0)[:3])


def _rectangle(*corners: Any) -> None:
    left, bottom, right, top = flattened(corners, 2)
    immediate.begin(gl.POLYGON, sys._getframe())
    if immediate.is_inside:
        immediate.vertices += [(left, bottom), (right, bottom), (right, top), (left, top)]
    immediate.end()


def _switch(switch: Any) -> None:
    if integer(switch) in state.SWITCHES:
        state_changes()
    if integer(switch) == gl.CULL_FACE:
        state.places["cull_place"] = here()


def viewport_changes(*_: object, **__: object) -> None:
    state_changes()
    state.places["viewport_place"] = here()


def _buffer_changes(target: Any, *_: object, **__: object) -> None:
    if integer(target) != gl.UNIFORM_BUFFER:
        arrays.cache.clear()


def _buffer_bound(target: Any, *_: object) -> None:
    if integer(target) == gl.ELEMENT_ARRAY_BUFFER:
        arrays.cache.clear()


def _uploaded(location: Any, *_: object, **__: object) -> None:
    shaders.uploads[gl.integer(gl.CURRENT_PROGRAM), integer(location)] = here()


def _draw_arrays(mode: Any, first: Any, count: Any, instances: Any = 1) -> None:
    arrays.record(Draw(integer(mode), integer(count), integer(first), instances=integer(instances)), here())


def _draw_elements(mode: Any, count: Any, kind: Any, indices: Any, instances: Any = 1, base: Any = 0) -> None:
    draw = Draw(integer(mode), integer(count), integer(base), integer(kind), indices, integer(instances))
    arrays.record(draw, here())


def _draw_typed_elements(kind: int) -> Function:
    return lambda mode, indices: _draw_elements(mode, len(flattened(indices)), kind, indices)


def _draw_many_arrays(mode: Any, firsts: Any, counts: Any, length: Any) -> None:
    draws = zip(flattened(firsts, integer(length)), flattened(counts, integer(length)))
    for first, count in list(draws)[: integer(length)]:
        _draw_arrays(mode, first, count)


def unseen(name: str) -> Function:
    return lambda *_, **__: do(frames.add_unseen, name, here())


def _patch_immediate(module: ModuleType) -> None:
    replace(module, "glBegin", _begin)
    replace(module, "glEnd", _end)
    for size in (2, 3, 4):
        replace(module, " ".join(f"glVertex{size}{kind}" for kind in "fdis"), _vertex)
        names = " ".join(f"glVertex{size}{kind}v" for kind in "fdis")
        around(module, names, after=_vertex_vector(size))
    around(module, "glVertex", after=_vertex_vector(4))
    for kinds, scale in (("f d fv dv", 1.0), ("ub ubv", 1 / 255), ("b bv", 1 / 127)):
        names = " ".join(f"glColor{size}{kind}" for size in (3, 4) for kind in kinds.split())
        around(module, names, after=_colour(scale))
    around(module, "glColor", after=_colour(1.0))
    around(module, "glMaterial glMaterialfv", after=_material)
    around(module, "glRectf glRectd glRecti glRects glRectfv glRectdv", after=_rectangle)
    around(module, "glNewList", before=lambda name, mode: immediate.new_list(integer(name), mode == 0x1301))
    around(module, "glEndList", after=immediate.end_list)
    around(module, "glCallList", _finish_draw, lambda name: immediate.call_list(integer(name)))


def _patch_draws(module: ModuleType) -> None:
    around(module, "glDrawArrays glDrawArraysInstanced", _finish_draw, _draw_arrays)
    around(module, "glDrawElements glDrawElementsInstanced", _finish_draw, _draw_elements)
    around(module, "glDrawElementsInstancedBaseVertex", _finish_draw, _draw_elements)
    around(
        module,
        "glDrawElementsBaseVertex",
        _finish_draw,
        lambda *a: _draw_elements(a[0], a[1], a[2], a[3], 1, a[4]),
    )
    around(module, "glDrawRangeElements", _finish_draw, lambda *a: _draw_elements(a[0], *a[3:]))
    around(module, "glMultiDrawArrays", _finish_draw, _draw_many_arrays)
    for ending, kind in (("ub", 0x1401), ("us", 0x1403), ("ui", 0x1405)):
        around(module, f"glDrawElements{ending}", _finish_draw, _draw_typed_elements(kind))
    around(module, _ARRAY_CALLS, after=lambda *_, **__: arrays.cache.clear())
    around(module, "glBufferData glBufferSubData glUnmapBuffer", after=_buffer_changes)
    around(module, "glBindBuffer", after=_buffer_bound)
    for name in _UNSEEN_CALLS.split():
        around(module, name, after=unseen(name))


def patch(module: ModuleType) -> None:
    matrix_calls.patch(module)
    evaluators.patch(module)
    _patch_immediate(module)
    _patch_draws(module)
    around(module, _STATE_CALLS, before=state_changes)
    around(module, "glEnable glDisable", before=_switch)
    around(module, "glViewport", before=viewport_changes)
    around(module, "glUseProgram glUniform3f glUniform3fv glUniform4f glUniform4fv", before=_finish_draw)
    around(module, "glUniformMatrix4fv", _finish_draw, _uploaded)
    around(module, "glCompileShader", after=lambda shader: shaders.compiled(integer(shader), here()))
    around(module, "glLinkProgram", after=lambda program: shaders.linked(integer(program), here()))
    around(module, "glClear", before=lambda bits: _clear(integer(bits)))
    around(module, "glClearBufferfv glClearBufferfi", before=lambda kind, *_: _clear_buffer(integer(kind)))
    around(module, "glFlush glFinish", after=windows.flush)


def _clear_buffer(kind: int) -> None:
    windows.clear(has_colour=kind == 0x1800, has_depth=kind != 0x1800)  # COLOR


def _clear(bits: int) -> None:
    windows.clear(bool(bits & _COLOR_BUFFER_BIT), bool(bits & _DEPTH_BUFFER_BIT))
