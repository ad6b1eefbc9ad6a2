"""The libraries that make matrices, and moderngl, which calls OpenGL from C."""

from __future__ import annotations

import inspect
from types import ModuleType
from typing import Any, Callable

from . import arrays, failures, frames, shaders, windows
from .hooks import Function, around, replace
from .places import here
from .values import flattened

_INDEX_TYPES = {1: 0x1401, 2: 0x1403, 4: 0x1405}

# Puts a call's numbers into the order of OpenGL's own call.
Arrange = Callable[[list[float]], list[float]]


def _making(operation: str, arrange: Arrange = list) -> Callable[[Function], Function]:
    """The result goes along with the arguments, so that the app can check that they agree."""

    def make(real: Function) -> Function:
        def wrapper(*arguments: Any, **named: Any) -> Any:
            matrix = real(*arguments, **named)
            if failures.is_recorder_broken:
                return matrix
            try:
                given = arguments
                if inspect.isfunction(getattr(real, "__func__", real)):
                    bound = inspect.signature(real).bind(*arguments, **named)
                    bound.apply_defaults()
                    given = tuple(value for name, value in bound.arguments.items() if name != "dtype")
                entries = flattened(matrix.to_list() if hasattr(matrix, "to_list") else matrix)
                frames.add_camera_call(operation, arrange(flattened(given)), entries, here())
            except Exception as error:
                failures.give_up(error)
            return matrix

        return wrapper

    return make


def patch_glm(glm: ModuleType) -> None:
    def variants(name: str) -> str:
        return " ".join(name + ending for ending in ("", "RH", "NO", "ZO", "RH_NO", "RH_ZO"))

    replace(glm, variants("perspective"), _making("perspective_radians"))
    replace(glm, "perspectiveFov", _making("perspective_radians", lambda n: [n[0], n[1] / n[2], *n[3:]]))
    replace(glm, variants("ortho"), _making("ortho", lambda numbers: [*numbers, -1, 1][:6]))
    replace(glm, variants("frustum"), _making("frustum"))
    replace(glm, "lookAt lookAtRH", _making("look_at"))


def patch_pyrr(matrix44: ModuleType) -> None:
    """Its other functions, and those of its class, end in these."""
    replace(matrix44, "create_perspective_projection", _making("perspective"))
    replace(matrix44, "create_perspective_projection_from_bounds", _making("frustum"))
    replace(matrix44, "create_orthogonal_projection", _making("ortho"))
    replace(matrix44, "create_look_at", _making("look_at"))


def patch_pyglet_math(module: ModuleType) -> None:
    for name, make in (
        ("perspective_projection", _making("perspective", lambda numbers: [*numbers[3:], *numbers[:3]])),
        ("orthogonal_projection", _making("ortho")),
        ("look_at", _making("look_at")),
    ):
        if hasattr(getattr(module, "Mat4", None), name):
            setattr(module.Mat4, name, staticmethod(make(getattr(module.Mat4, name))))


def _render(array: Any, mode: Any = None, vertices: int = -1, first: int = 0, instances: int = -1) -> None:
    frames.is_state_stale = True
    size = array.index_element_size if array.index_buffer else 0
    draw = arrays.Draw(
        mode=array.mode if mode is None else mode,
        length=array.vertices if vertices < 0 else vertices,
        first=0 if size else first,
        index_type=_INDEX_TYPES.get(size, 0),
        indices=first * size,
        instances=array.instances if instances < 0 else instances,
    )
    if array.scope:
        with array.scope:
            arrays.record(draw, here())
    else:
        arrays.record(draw, here())


def _linking(real: Function) -> Function:
    def wrapper(context: Any, *arguments: Any, **named: Any) -> Any:
        program = real(context, *arguments, **named)
        try:
            shaders.linked(program.glo, here())
        except Exception as error:
            failures.give_up(error)
        return program

    return wrapper


def _uploaded(uniform: Any, *_: object) -> None:
    shaders.uploads[uniform.program_obj, uniform.location] = here()


def patch_moderngl(moderngl: ModuleType) -> None:
    around(moderngl.VertexArray, "render", after=_render)
    around(moderngl.VertexArray, "bind transform", after=lambda *_, **__: arrays.cache.clear())
    around(moderngl.Buffer, "write write_chunks clear orphan", after=lambda *_, **__: arrays.cache.clear())
    for owner in (moderngl.Context, moderngl.Framebuffer):
        around(owner, "clear", before=lambda *_, **__: windows.clear(True, True))
    replace(moderngl.Context, "program", _linking)
    around(moderngl.Uniform, "write", after=_uploaded)
