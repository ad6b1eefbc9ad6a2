"""Looks at the finished picture, so that a blank window is never taken for a sound one."""

from __future__ import annotations

import ctypes

from . import gl

_READ_FRAMEBUFFER = 0x8CA8
_PACK_ALIGNMENT = 0x0D05
# PIXEL_PACK_BUFFER_BINDING, PACK_ROW_LENGTH, PACK_SKIP_ROWS and PACK_SKIP_PIXELS.
_PACKING = (0x88ED, 0x0D02, 0x0D03, 0x0D04)

# A row that had something in it. While it still has, no other is read.
_likely_row = 0


def _rows(width: int, first: int, count: int) -> list[bytes]:
    length = 3 * width
    data = ctypes.create_string_buffer(length * count)
    gl.call.ReadPixels(0, first, width, count, 0x1907, 0x1401, data)  # RGB, UNSIGNED_BYTE
    return [ctypes.string_at(ctypes.addressof(data) + row * length, length) for row in range(count)]


def _has_only_background(width: int, height: int) -> bool:
    global _likely_row
    gl.call.GetFloatv(0x0C22, gl.floats)  # COLOR_CLEAR_VALUE
    background = [255 * min(max(part, 0.0), 1.0) for part in gl.floats[:3]]
    (row,) = _rows(width, min(_likely_row, height - 1), 1)
    if row != row[:3] * width or any(abs(found - part) > 1 for found, part in zip(row, background)):
        return False
    others = [number for number, other in enumerate(_rows(width, 0, height)) if other != row]
    if others:
        _likely_row = others[len(others) // 2]
    return not others


def is_blank(width: int, height: int) -> bool:
    """Whether the back buffer has nothing but the clear colour. `False` where that cannot be told."""
    gl.forget_errors()
    if width < 1 or height < 1 or any(map(gl.integer, _PACKING)) or not gl.integer(0x0C32):  # DOUBLEBUFFER
        gl.forget_errors()
        return False
    source = gl.integer(0x8CAA) if gl.version() >= (3, 0) else 0  # READ_FRAMEBUFFER_BINDING
    alignment = gl.integer(_PACK_ALIGNMENT)
    if source:
        gl.call.BindFramebuffer(_READ_FRAMEBUFFER, 0)
    gl.call.PixelStorei(_PACK_ALIGNMENT, 1)
    is_back = gl.integer(0x0C02) in (0x0402, 0x0405)  # READ_BUFFER: BACK_LEFT, BACK
    result = is_back and _has_only_background(width, height) and not gl.call.GetError()
    gl.call.PixelStorei(_PACK_ALIGNMENT, alignment)
    if source:
        gl.call.BindFramebuffer(_READ_FRAMEBUFFER, source)
    gl.forget_errors()
    return result
