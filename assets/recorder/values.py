"""Plain numbers from the many forms in which the libraries take them."""

from __future__ import annotations

import ctypes
from typing import Any


def integer(value: Any) -> int:
    return int(getattr(value, "value", value))


def flattened(value: Any, pointed_at: int = 4) -> list[float]:
    """The numbers in a list, an array or a vector. A pointer has no length, so the caller gives one."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, (int, float)):
        return [value]
    if hasattr(value, "value"):
        return [value.value]
    if isinstance(value, ctypes._Pointer):
        return list(value[:pointed_at])
    if isinstance(value, str) or hasattr(value, "__float__"):
        return [float(value)]
    return [number for part in value for number in flattened(part, pointed_at)]
