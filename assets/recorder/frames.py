"""Collects the draws of a frame, and sends it when the app wants one."""

from __future__ import annotations

from typing import Any

from . import channel, gl, meshes, pace, picture, places, shaders, stacks, state
from .meshes import Mesh
from .places import Place

# Past this many draws in a frame, an even sample of them is recorded.
MAX_DRAWS = 1000
MAX_CAMERA_LINES = 16
MAX_CALLS_OF_A_LINE = 8

Colour = tuple[float, ...]


class Frame:
    def __init__(self, stride: int) -> None:
        self.stride = stride
        self.draws: list[tuple[Any, ...]] = []
        self.states: list[dict[str, Any]] = []
        self.draw_count = 0
        self.vertex_count = 0
        # What the vertices count for against the limit: all of them, and those that are recorded.
        self.load = 0
        self.recorded_load = 0
        self.unseen: dict[str, Place] = {}
        self.facts: dict[str, Any] = {}

    def copy(self) -> Frame:
        copy = Frame(self.stride)
        vars(copy).update(vars(self), draws=self.draws[:], states=self.states[:], unseen={}, facts={})
        return copy

    def send(self) -> None:
        meshes.send_new({draw[0] for draw in self.draws})
        table = stacks.Table()
        index_of = table.index_of
        draws = [
            (mesh.number, mesh.is_in_clip_space, lens and index_of(lens), index_of(modelview), *rest)
            for mesh, lens, modelview, rest in self.draws
        ]
        counts = {"draw_count": self.draw_count, "vertex_count": self.vertex_count}
        parts = {"steps": table.rows, "states": self.states, "draws": draws}
        channel.send("frame", {**self.facts, **counts, **parts, "unseen": list(self.unseen.items())})


number = 0
is_state_stale = True
has_drawn = False
# The latest clear of the colour and of the depth in this frame, and how many draws came before it.
clears: dict[str, tuple[Place, int]] = {}
# For each line that has made a projection or a view, its calls in the last frame in which it ran.
_camera_calls: dict[Place, list[dict[str, Any]]] = {}

_frame: Frame | None = None
# In a window with one buffer, what the last frame has left there.
_left_over: Frame | None = None
_is_decided = False
_stride = 1
_unsent: Frame | None = None


def obey(command: channel.Message) -> None:
    """It runs on the channel's thread."""
    if "run" in command:
        pace.allow(command["run"])
    elif "next" in command:
        with channel.lock:
            pace.is_wanted = True
            send_unsent()
    elif "where" in command:
        is_stuck = pace.is_stuck()
        place = places.of_main_thread()
        channel.send("waiting", {"place": place, "has_drawn": has_drawn, "is_stuck": is_stuck})


def send_unsent() -> None:
    global _unsent
    with channel.lock:
        if _unsent is not None:
            pace.is_wanted = False
            _unsent.send()
            _unsent = None


def recording() -> Frame | None:
    """The frame, if it is one that is recorded. That is decided when it first clears or draws."""
    global _frame, _is_decided, is_state_stale
    if not _is_decided:
        _is_decided = True
        is_state_stale = True
        is_recorded = pace.begin_frame(number)
        _frame = _left_over.copy() if _left_over else Frame(_stride) if is_recorded else None
    return _frame


def admit(vertices: int, load: int = 0) -> Frame | None:
    """Counts a draw, and gives the frame if the draw is to be recorded."""
    global has_drawn
    has_drawn = True
    frame = _frame if _is_decided else recording()
    if frame is None:
        return None
    frame.draw_count += 1
    frame.vertex_count += vertices
    frame.load += load or vertices
    is_full = len(frame.draws) >= MAX_DRAWS or frame.recorded_load >= meshes.MAX_VERTICES
    # A large draw is thinned out by itself, so only the small ones take turns.
    is_passed_over = (frame.draw_count - 1) % frame.stride and vertices < meshes.MAX_VERTICES // 10
    return None if is_full or is_passed_over else frame


def room(frame: Frame) -> int:
    """How many of the next draw's vertices may be recorded. Some room is always left for later draws."""
    return max(meshes.MAX_VERTICES // 20, (meshes.MAX_VERTICES - frame.recorded_load) * 3 // 4)


def current_state(frame: Frame, place: Place) -> dict[str, Any]:
    global is_state_stale
    if is_state_stale or not frame.states:
        is_state_stale = False
        error = gl.call.GetError()
        if error:
            frame.facts["error"] = (error, place)
        now = state.read()
        if not frame.states or now != frame.states[-1]:
            frame.states.append(now)
    return frame.states[-1]


def add(frame: Frame, mesh: Mesh, place: Place, colour: Colour | None, shading: shaders.Shading) -> None:
    """`current_state` must have been asked first."""
    frame.recorded_load += mesh.load
    rest = (place, len(frame.states) - 1, colour, shading)
    frame.draws.append((mesh, stacks.projection[-1], stacks.modelview[-1], rest))


def add_unseen(function: str, place: Place) -> None:
    """For a call that draws something which the recorder cannot follow."""
    global has_drawn
    has_drawn = True
    frame = recording()
    if frame is not None:
        frame.unseen[function] = place


def add_camera_call(operation: str, numbers: list[float], matrix: list[float] | None, place: Place) -> None:
    calls = [call for call in _camera_calls.pop(place, []) if call["frame"] == number]
    call = {
        "operation": operation,
        "numbers": stacks.pack(numbers).hex(),
        "matrix": matrix and stacks.pack(matrix).hex(),
        "place": place,
        "frame": number,
        "is_after_drawing": has_drawn,
    }
    _camera_calls[place] = calls if call in calls else [*calls, call][-MAX_CALLS_OF_A_LINE:]
    if len(_camera_calls) > MAX_CAMERA_LINES:
        del _camera_calls[next(iter(_camera_calls))]


def clear(has_colour: bool, has_depth: bool, place: Place) -> None:
    global _left_over
    if has_colour and not has_drawn:
        _left_over = None
        if _frame is not None:
            start_again()
    frame = recording()
    for name, is_cleared in (("colour", has_colour), ("depth", has_depth)):
        if is_cleared:
            clears[name] = (place, frame.draw_count if frame else 0)


def start_again() -> None:
    """Forgets what this frame has drawn so far."""
    global _frame
    _frame = Frame(_stride)


def end(ending: str, size: tuple[int, int] | None) -> None:
    """`ending` says how the frame reached the screen: by a `swap` or a `flush`, or `never`."""
    global number, has_drawn, _frame, _left_over, _is_decided, _stride
    stacks.shorten()
    if number and not (has_drawn or clears):
        pace.sign_of_life()
        return
    frame = recording()
    if frame is not None:
        _offer(frame, ending, size)
        over = max(frame.draw_count / MAX_DRAWS, frame.load / meshes.MAX_VERTICES)
        _stride = int(over) + 1 if over > 1 and frame.draw_count > 20 else 1
        meshes.end_frame()
    _left_over = frame if ending == "flush" else None
    _frame = None
    _is_decided = False
    number += 1
    has_drawn = False
    clears.clear()
    pace.end_frame(is_recorded=frame is not None)


def _offer(frame: Frame, ending: str, size: tuple[int, int] | None) -> None:
    global _unsent
    frame.facts.update(
        number=number,
        ending=ending,
        size=size,
        camera_calls=[call for calls in _camera_calls.values() for call in calls],
        clears=[(name, *clear) for name, clear in clears.items()],
        has_shaders=shaders.has_linked,
        left_pushed=max(len(stacks.modelview), len(stacks.projection)) - 1,
        is_blank=ending == "swap" and size is not None and picture.is_blank(*size),
    )
    with channel.lock:
        _unsent = frame
        if pace.is_wanted or pace.allowance is not None:
            send_unsent()
