"""Finds the student's own line behind a call, and sends the files that those lines are in."""

from __future__ import annotations

import linecache
import os
import sys
import sysconfig
import threading
from collections.abc import Iterable
from types import FrameType
from typing import Optional

from . import channel

# A file's number and a line in it.
Place = Optional[tuple[int, int]]

MAX_TEXT = 300_000
MAX_FILES = 200
SHADER_ENDINGS = (".glsl", ".vert", ".vs", ".vsh", ".frag", ".fs", ".fsh", ".shader")

_PACKAGES = ("OpenGL", "glfw", "moderngl", "numpy", "pygame", "pyglet", "pyglm", "pyrr")
_LIBRARY = os.path.normcase(sysconfig.get_path("stdlib")) + os.sep
_numbers: dict[str, int] = {}
_sent: list[str] = []


def _is_students(path: str) -> bool:
    # Some courses hand out a copy of a library, to be kept beside the program.
    packages = (getattr(sys.modules.get(name), "__path__", ()) for name in _PACKAGES)
    is_copied = any(path.startswith(folder + os.sep) for folders in packages for folder in folders)
    is_installed = is_copied or "site-packages" in path or "dist-packages" in path
    return not (path.startswith("<") or is_installed or os.path.normcase(path).startswith(_LIBRARY))


def number_of(path: str) -> int:
    """A library's file has the number -1."""
    if path not in _numbers:
        _numbers[path] = -1
        if (not _sent or _is_students(path)) and len(_sent) < MAX_FILES:
            _numbers[path] = len(_sent)
            _sent.append(path)
            text = "".join(linecache.getlines(path))[:MAX_TEXT]
            channel.send("file", {"path": printable(os.path.abspath(path)), "text": printable(text)})
    return _numbers[path]


def printable(text: str) -> str:
    return text.encode(errors="replace").decode()


def place_of(frame: FrameType | None) -> Place:
    """The innermost of the student's lines on a stack."""
    while frame is not None:
        path = frame.f_code.co_filename
        number = _numbers.get(path)
        if number is None:
            number = number_of(path)
        if number >= 0:
            return (number, frame.f_lineno or 1)
        frame = frame.f_back
    return None


def here() -> Place:
    return place_of(sys._getframe(2))


def of_main_thread() -> Place:
    return place_of(sys._current_frames().get(threading.main_thread().ident or 0))


def note_modules(names: Iterable[str]) -> None:
    """The modules that a program imports are its files too."""
    for name in names:
        path = getattr(sys.modules.get(name), "__dict__", {}).get("__file__")
        if isinstance(path, str) and path.endswith(".py"):
            number_of(path)


def note_opened(file: object, mode: str = "r", *_: object, **__: object) -> None:
    """So are the shaders that it reads. The arguments are those of `open`."""
    path = str(file)
    is_named = path.endswith(".txt") and any(word in path.lower() for word in ("vert", "frag", "shader"))
    if (path.endswith(SHADER_ENDINGS) or is_named) and "r" in mode:
        number_of(os.path.abspath(path))
