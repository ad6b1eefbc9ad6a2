"""The state that decides what becomes of a draw, as OpenGL itself reports it."""

from __future__ import annotations

from typing import Any

from . import gl
from .places import Place

BLEND = 0x0BE2
LIGHTING = 0x0B50
COLOR_MATERIAL = 0x0B57
TEXTURE_2D = 0x0DE1
# The switches whose change makes it worth asking again.
SWITCHES = {gl.DEPTH_TEST, gl.CULL_FACE, BLEND, LIGHTING, COLOR_MATERIAL, TEXTURE_2D}

_VIEWPORT = 0x0BA2
_DRAW_BUFFER = 0x0C01
_FRONT = 0x0404
_BACK = 0x0405
_FRONT_LEFT = 0x0400
_FRAMEBUFFER = 0x8CA9
_FRAMEBUFFER_BINDING = 0x8CA6
_RENDERBUFFER = 0x8D41
_COLOR_ATTACHMENT = 0x8CE0
_DEPTH_ATTACHMENT = 0x8D00
_COMPARISONS = ["never", "less", "equal", "less", "greater", "always", "greater", "always"]

# The latest call of each kind.
places: dict[str, Place] = {"viewport_place": None, "cull_place": None}


def _attachment(point: int, what: int) -> int:
    return gl.query(gl.call.GetFramebufferAttachmentParameteriv, _FRAMEBUFFER, point, what)


def _attached_size(point: int) -> list[int] | None:
    kind = _attachment(point, 0x8CD0)  # OBJECT_TYPE
    if not kind:
        return None
    name = _attachment(point, 0x8CD1)  # OBJECT_NAME
    if kind == _RENDERBUFFER:
        bound = gl.integer(0x8CA7)  # RENDERBUFFER_BINDING
        gl.call.BindRenderbuffer(_RENDERBUFFER, name)
        size = [gl.query(gl.call.GetRenderbufferParameteriv, _RENDERBUFFER, s) for s in (0x8D42, 0x8D43)]
        gl.call.BindRenderbuffer(_RENDERBUFFER, bound)
        return size
    level = _attachment(point, 0x8CD2)  # TEXTURE_LEVEL
    bound = gl.integer(0x8069)  # TEXTURE_BINDING_2D
    gl.call.BindTexture(TEXTURE_2D, name)
    is_flat = gl.integer(0x8069) == name
    size = [gl.query(gl.call.GetTexLevelParameteriv, TEXTURE_2D, level, s) for s in (0x1000, 0x1001)]
    gl.call.BindTexture(TEXTURE_2D, bound)
    return size if is_flat else None


def _depth_bits(target: int) -> int:
    point = _DEPTH_ATTACHMENT if target else 0x1801  # DEPTH
    return gl.integer(0x0D56) or (_attachment(point, 0x8216) if gl.version() >= (3, 0) else 0)


def _cleared_depth() -> float:
    gl.call.GetFloatv(0x0B73, gl.floats)  # DEPTH_CLEAR_VALUE
    depth: float = gl.floats[0]
    return depth if 0 <= depth <= 1 else 1.0


def _culled() -> str | None:
    """The winding on screen that is thrown away."""
    if not gl.call.IsEnabled(gl.CULL_FACE):
        return None
    faces = gl.integer(0x0B45)  # CULL_FACE_MODE
    if faces not in (_FRONT, _BACK):
        return "both"
    is_front_anticlockwise = gl.integer(0x0B46) == 0x0901  # FRONT_FACE, CCW
    return "clockwise" if (faces == _BACK) == is_front_anticlockwise else "anticlockwise"


def has_target() -> bool:
    """Whether drawing goes to a framebuffer object and not to the window."""
    return gl.version() >= (3, 0) and gl.integer(_FRAMEBUFFER_BINDING) != 0


def is_single_buffered() -> bool:
    if has_target():
        return False
    return not gl.integer(0x0C32) or gl.integer(_DRAW_BUFFER) in (_FRONT, _FRONT_LEFT)  # DOUBLEBUFFER


def read() -> dict[str, Any]:
    is_on = gl.call.IsEnabled
    target = gl.integer(_FRAMEBUFFER_BINDING)
    state = {
        "target": target,
        "size": (_attached_size(_COLOR_ATTACHMENT) or _attached_size(_DEPTH_ATTACHMENT)) if target else None,
        "viewport": gl.integers(_VIEWPORT, 4),
        "depth_test": _COMPARISONS[gl.integer(0x0B74) & 7] if is_on(gl.DEPTH_TEST) else None,  # DEPTH_FUNC
        "cleared_depth": _cleared_depth(),
        "is_core": bool(gl.integer(0x9126) & 1),  # CONTEXT_PROFILE_MASK
        "depth_bits": _depth_bits(target),
        "zero_to_one": gl.integer(0x935D) == 0x935F,  # CLIP_DEPTH_MODE
        "culled": _culled(),
        "wire": gl.integer(0x0B40) in (0x1B00, 0x1B01),  # POLYGON_MODE: POINT, LINE
        "blended": bool(is_on(BLEND)),
        "lit": bool(is_on(LIGHTING)),
        "colour_material": bool(is_on(COLOR_MATERIAL)),
        "textured": bool(is_on(TEXTURE_2D)),
        "picking": gl.integer(0x0C40) in (0x1C01, 0x1C02),  # RENDER_MODE: FEEDBACK, SELECT
        **places,
    }
    gl.forget_errors()
    return state
