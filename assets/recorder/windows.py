"""Where a frame ends in each toolkit, and how large the window is then."""

from __future__ import annotations

from types import ModuleType
from typing import Any, Callable

from . import failures, frames, gl, immediate, pace, state
from .hooks import Function, around, replace
from .places import here

_GLUT_EVENTS = """
    glutReshapeFunc glutKeyboardFunc glutKeyboardUpFunc glutSpecialFunc glutSpecialUpFunc glutMouseFunc
    glutMotionFunc glutPassiveMotionFunc glutMouseWheelFunc glutCreateMenu
"""
# A frame with several passes may run one line's clear this often before its first swap.
_MAX_PASSES = 16

# It is set once a known toolkit has made a window, whose swap the recorder would then see.
_size: Callable[[], Any] | None = None
_has_swapped = False
_is_in_display = False
_passes = 0


def _end(ending: str) -> None:
    immediate.finish_draw()
    size = _size() if _size else None
    frames.end(ending, size and (int(size[0]), int(size[1])))


def _opened(size: Callable[[], Any]) -> None:
    global _size
    _size = size


def _swap(size: Callable[[], Any]) -> None:
    global _has_swapped
    _opened(size)
    if not gl.has_context() or (_is_in_display and state.is_single_buffered()):
        return
    _has_swapped = True
    _end("swap")


def flush() -> None:
    """GLUT programs flush after each shape, so there the frame ends with the display function."""
    if _size is not None and not _has_swapped and not _is_in_display and state.is_single_buffered():
        _end("flush")


def clear(has_colour: bool, has_depth: bool) -> None:
    """Without a swap, clearing the window again is what shows that a frame has ended."""
    global _passes
    immediate.finish_draw()
    may_end = has_colour and frames.has_drawn and not _has_swapped and not _is_in_display
    place = here()
    if may_end and frames.clears.get("colour", (None, 0))[0] == place and not state.has_target():
        _passes += 1
        if _size is None or state.is_single_buffered():
            _end("flush" if _size else "swap")
        elif _passes == _MAX_PASSES:
            frames.start_again()
        elif _passes > _MAX_PASSES:
            _end("never")
    frames.clear(has_colour, has_depth, place)


def finish() -> None:
    """A program may draw once, into a texture, and end. Its window may be gone by now."""
    if frames.has_drawn and not frames.number and not failures.reported and gl.has_context():
        immediate.finish_draw()
        frames.end("swap", None)
    frames.send_unsent()


def patch_glfw(glfw: ModuleType) -> None:
    def size_of(window: Any) -> Callable[[], Any]:
        return lambda: glfw.get_framebuffer_size(window)

    around(glfw, "make_context_current", after=lambda window: _opened(size_of(window)) if window else None)
    around(glfw, "swap_buffers", before=lambda window: _swap(size_of(window)))
    around(glfw, "terminate", before=finish)
    around(glfw, "poll_events", after=pace.sign_of_life)
    around(glfw, "wait_events wait_events_timeout", after=pace.event_arrived)


def patch_pygame(display: ModuleType) -> None:
    def size() -> Any:
        return display.get_window_size()

    around(display, "set_mode", after=lambda *_, **__: _opened(size))
    around(display, "flip", before=lambda: _swap(size) if display.get_surface() else None)


def patch_pygame_events(events: ModuleType) -> None:
    around(events, "get peek poll pump", after=pace.sign_of_life)
    around(events, "wait", after=pace.event_arrived)


def patch_pyglet(platform: ModuleType) -> None:
    for name in ("XlibWindow", "Win32Window", "CocoaWindow", "HeadlessWindow"):
        around(
            getattr(platform, name, None), "flip", before=lambda window: _swap(window.get_framebuffer_size)
        )


def _reporting(callback: Function, notice: Function, is_display: bool) -> Function:
    """GLUT's loop is in C, so an exception in a callback never reaches the top of the program."""

    def wrapper(*arguments: Any) -> Any:
        global _is_in_display
        _is_in_display = is_display
        number = frames.number
        notice()
        try:
            result = callback(*arguments)
        except Exception as error:
            failures.report(error)
            raise
        finally:
            _is_in_display = False
        if is_display and frames.number == number and not failures.is_recorder_broken:
            try:
                if gl.has_context() and not _has_swapped:
                    _end("flush" if state.is_single_buffered() else "never")
            except Exception as error:
                failures.give_up(error)
        return result

    return wrapper


def patch_glut(glut: ModuleType) -> None:
    def size() -> Any:
        return (glut.glutGet(glut.GLUT_WINDOW_WIDTH), glut.glutGet(glut.GLUT_WINDOW_HEIGHT))

    def registering(notice: Function, is_display: bool = False) -> Callable[[Function], Function]:
        def make(real: Function) -> Function:
            def wrapped(part: Any) -> Any:
                return _reporting(part, notice, is_display) if callable(part) else part

            return lambda *parts, **named: real(*map(wrapped, parts), **named)

        return make

    around(glut, "glutCreateWindow", after=lambda *_: _opened(size))
    around(glut, "glutSwapBuffers", before=lambda: _swap(size))
    replace(glut, "glutDisplayFunc", registering(pace.sign_of_life, is_display=True))
    replace(glut, "glutIdleFunc glutTimerFunc", registering(pace.sign_of_life))
    replace(glut, _GLUT_EVENTS, registering(pace.event_arrived))
