"""Wraps the libraries' functions as the libraries are imported."""

from __future__ import annotations

import builtins
import contextlib
import functools
import importlib
import io
import sys
from types import ModuleType
from typing import Any, Callable

from . import failures, places

Function = Callable[..., Any]

_noted: set[str] = set()
_module_count = 0
_waiting: dict[str, list[Callable[[ModuleType], None]]] = {}


def replace(owner: object, names: str, make: Callable[[Function], Function]) -> None:
    """Gives each of these functions that the owner has to `make`, and puts the result in its place."""
    for name in names.split():
        real = getattr(owner, name, None)
        if real is None or getattr(real, "is_recorded", False):
            continue
        wrapper = make(real)
        with contextlib.suppress(AttributeError, TypeError):
            functools.update_wrapper(wrapper, real, updated=())
        wrapper.is_recorded = True  # type: ignore[attr-defined]
        setattr(owner, name, wrapper)


def around(owner: object, names: str, before: Function | None = None, after: Function | None = None) -> None:
    """`before` and `after` get the call's arguments. Nothing that they raise reaches the program."""

    def make(real: Function) -> Function:
        def wrapper(*arguments: Any, **named: Any) -> Any:
            if failures.is_recorder_broken:
                return real(*arguments, **named)
            fault = None
            if before is not None:
                try:
                    before(*arguments, **named)
                except Exception as error:
                    fault = error
            # If this raises too, the arguments were wrong, and the fault is not the recorder's.
            result = real(*arguments, **named)
            if fault is not None:
                failures.give_up(fault)
            elif after is not None:
                try:
                    after(*arguments, **named)
                except Exception as error:
                    failures.give_up(error)
            return result

        return wrapper

    replace(owner, names, make)


def on_import(names: str, patch: Callable[[ModuleType], None]) -> None:
    for name in names.split():
        _waiting.setdefault(name, []).append(patch)


def _patch_imported(*_: object, **__: object) -> None:
    global _module_count
    if len(sys.modules) != _module_count:
        _module_count = len(sys.modules)
        new = [name for name in list(sys.modules) if name not in _noted]
        _noted.update(new)
        places.note_modules(new)
    for name in [name for name in _waiting if name in sys.modules]:
        module = sys.modules[name]
        if not getattr(getattr(module, "__spec__", None), "_initializing", False):
            for patch in _waiting.pop(name, []):
                patch(module)


class _Unbound:
    """Like a built-in function, it does not become a method when a class holds it."""

    def __init__(self, function: Function) -> None:
        functools.update_wrapper(self, function)
        self.function = function

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        return self.function(*arguments, **named)


def install() -> None:
    """Looks after each import, since a library may put a finder of its own before any of the recorder's."""
    around(builtins, "__import__", after=_patch_imported)
    around(importlib, "import_module", after=_patch_imported)
    around(io, "open", after=places.note_opened)
    builtins.open = io.open = _Unbound(io.open)
