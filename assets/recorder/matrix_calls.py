"""The calls on OpenGL's matrix stacks. A frame has hundreds, so the usual ones have lean wrappers."""

from __future__ import annotations

import ctypes
import struct
import sys
from types import ModuleType
from typing import Any, Callable

from . import failures, frames, gl, immediate, stacks
from .hooks import Function, around, replace
from .immediate import do
from .places import Place, here, place_of
from .values import flattened, integer


def _multiply(operation: str, numbers: bytes, place: Place) -> None:
    stack = stacks.current
    stack[-1] = (stack[-1], operation, numbers, place, frames.number)


def _transform(operation: str, count: int) -> Callable[[Function], Function]:
    pack = struct.Struct(f"{count}d").pack

    def make(real: Function) -> Function:
        def wrapper(*numbers: Any) -> Any:
            result = real(*numbers)
            if not failures.is_recorder_broken:
                try:
                    try:
                        packed = pack(*numbers)
                    except struct.error:
                        packed = stacks.pack(flattened(numbers))
                    if immediate.runs or immediate.compiling is not None:
                        do(_multiply, operation, packed, place_of(sys._getframe(1)))
                    else:
                        _multiply(operation, packed, place_of(sys._getframe(1)))
                except Exception as error:
                    failures.give_up(error)
            return result

        return wrapper

    return make


def _without_arguments(action: Callable[[], None]) -> Callable[[Function], Function]:
    def make(real: Function) -> Function:
        def wrapper(*arguments: Any) -> Any:
            result = real(*arguments)
            try:
                if immediate.runs:
                    immediate.finish_draw()
                if immediate.compiling is None:
                    action()
                else:
                    do(action)
            except Exception as error:
                failures.give_up(error)
            return result

        return wrapper

    return make


def camera_call(operation: str, *more: float) -> Function:
    def after(*numbers: Any, **named: Any) -> None:
        values = [*flattened((*numbers, *named.values())), *more]
        do(_multiply, operation, stacks.pack(values), here())
        frames.add_camera_call(operation, values, None, here())

    return after


def unknown_transform(*_: object) -> None:
    if immediate.compiling is None:
        do(_multiply, "total", stacks.actual(), here())


def _matrix_call(name: str) -> Function:
    """The entries are read as the library passes them on, which is in the order of memory."""

    def after(matrix: Any) -> None:
        if name.startswith("glLoad"):
            do(stacks.load_identity)
        is_plain = isinstance(matrix, (list, tuple, ctypes.Array)) or hasattr(matrix, "flags")
        entries = flattened(matrix) if is_plain else []
        if len(entries) != 16:
            return unknown_transform()
        do(_multiply, "rows" if "Transpose" in name else "columns", stacks.pack(entries), here())

    return after


def _attributes_popped() -> None:
    if immediate.compiling is None:
        stacks.set_mode(gl.integer(gl.MATRIX_MODE))


def patch(module: ModuleType) -> None:
    around(module, "glMatrixMode", after=lambda mode: do(stacks.set_mode, integer(mode)))
    replace(module, "glPushMatrix", _without_arguments(stacks.push))
    replace(module, "glPopMatrix", _without_arguments(stacks.pop))
    replace(module, "glLoadIdentity", _without_arguments(stacks.load_identity))
    for stem, count in (("Translate", 3), ("Rotate", 4), ("Scale", 3)):
        replace(module, f"gl{stem} gl{stem}f gl{stem}d", _transform(stem.lower(), count))
    around(module, "glOrtho", after=camera_call("ortho"))
    around(module, "glFrustum", after=camera_call("frustum"))
    for stem in ("glLoadMatrix", "glMultMatrix", "glLoadTransposeMatrix", "glMultTransposeMatrix"):
        for name in (stem + "f", stem + "d"):
            around(module, name, after=_matrix_call(name))
    around(module, "glPopAttrib", immediate.state_changes, _attributes_popped)
