"""Finds the student's own line behind a call, and sends the files that those lines are in."""

from __future__ import annotations

import linecache
import os
import sys
import sysconfig
import threading
from types import FrameType
from typing import Any, Optional

from . import channel

# A file's number and a line in it.
Place = Optional[tuple[int, int]]

MAX_TEXT = 300_000
MAX_FILES = 200
SHADER_ENDINGS = (".glsl", ".vert", ".vs", ".vsh", ".frag", ".fs", ".fsh", ".shader")

_LIBRARY = os.path.normcase(sysconfig.get_path("stdlib")) + os.sep
_numbers: dict[str, int] = {}
_sent: list[str] = []


def _is_students(path: str) -> bool:
    is_installed = "site-packages" in path or "dist-packages" in path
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


def note_opened(event: str, arguments: tuple[Any, ...]) -> None:
    """An audit hook. The modules and shaders that a program reads are its files too."""
    if event == "exec":
        path = getattr(arguments[0], "co_filename", "")
        if path.endswith(".py"):
            number_of(path)
    elif event == "open" and isinstance(arguments[0], (str, os.PathLike)) and arguments[1] in ("r", "rb"):
        path = str(arguments[0])
        is_named = path.endswith(".txt") and any(word in path.lower() for word in ("vert", "frag", "shader"))
        if (path.endswith(SHADER_ENDINGS) or is_named) and os.path.isfile(path):
            number_of(path)
