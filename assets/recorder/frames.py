"""Collects the draws of a frame, and decides which frames are recorded and when the program may go on."""

from __future__ import annotations

import threading
import time
from typing import Any

from . import channel, gl, meshes, places, shaders, stacks, state
from .meshes import Mesh
from .places import Place

# Past this many draws in a frame, an even sample of them is recorded.
MAX_DRAWS = 1000
MAX_CAMERA_CALLS = 32
# The program gets at least this many times as long to itself as recording has just taken.
REST = 4

Colour = tuple[float, ...]


class Frame:
    def __init__(self, stride: int) -> None:
        self.stride = stride
        self.draws: list[tuple[Any, ...]] = []
        self.states: list[dict[str, Any]] = []
        self.draw_count = 0
        self.vertex_count = 0
        self.recorded_vertices = 0
        self.unseen: dict[str, Place] = {}
        self.facts: dict[str, Any] = {}

    def send(self) -> None:
        meshes.send_new(draw[0] for draw in self.draws)
        table = stacks.Table()
        index_of = table.index_of
        draws = [
            (mesh.number, mesh.is_in_clip_space, index_of(projection), index_of(modelview), *rest)
            for mesh, projection, modelview, *rest in self.draws
        ]
        counts = {"draw_count": self.draw_count, "vertex_count": self.vertex_count}
        parts = {"steps": table.rows, "states": self.states, "draws": draws}
        channel.send("frame", {**self.facts, **counts, **parts, "unseen": list(self.unseen.items())})


number = 0
is_state_stale = True
has_drawn = False
# The latest clear of the colour and of the depth, in this frame.
clears: dict[str, Place] = {}
# The latest call on each line that made a projection or a view.
camera_calls: dict[Place, dict[str, Any]] = {}

_frame: Frame | None = None
_is_decided = False
_stride = 1
_cost = 0.0
_began = 0.0
_ended = 0.0
_last_recorded = 0.0
_unrecorded_time = 0.0
# The app's wishes: another frame, and how many more the program may draw before it is held.
_is_wanted = True
_allowance: int | None = None
_unsent: Frame | None = None
_may_go_on = threading.Event()


def obey(command: channel.Message) -> None:
    """It runs on the channel's thread."""
    global _allowance, _is_wanted
    with channel.lock:
        if "run" in command:
            _allowance = command["run"]
            _may_go_on.set()
        elif "next" in command:
            _is_wanted = True
            send_unsent()
        elif "where" in command:
            channel.send("waiting", {"place": places.of_main_thread(), "has_drawn": has_drawn})


def send_unsent() -> None:
    global _unsent, _is_wanted
    with channel.lock:
        if _unsent is not None:
            _unsent.send()
            _unsent = None
            _is_wanted = False


def recording() -> Frame | None:
    """The frame, if it is one that is recorded. That is decided when it first clears or draws."""
    global _frame, _is_decided, _began, is_state_stale
    if not _is_decided:
        _is_decided = True
        is_state_stale = True
        _began = time.perf_counter()
        # A program that has rested may draw only after events, and then this frame is the one that stays.
        has_rested = _began - _ended > max(0.02, REST * _cost)
        is_due = _is_wanted and _began - _last_recorded > REST * _cost
        if _frame is None and (is_due or has_rested or _allowance is not None):
            _frame = Frame(_stride)
    return _frame


def admit(vertices: int) -> Frame | None:
    """Counts a draw, and gives the frame if the draw is to be recorded."""
    global has_drawn
    has_drawn = True
    frame = recording()
    if frame is None:
        return None
    frame.draw_count += 1
    frame.vertex_count += vertices
    is_full = len(frame.draws) >= MAX_DRAWS or frame.recorded_vertices >= meshes.MAX_VERTICES
    # A large draw is thinned out by itself, so only the small ones take turns.
    is_passed_over = (frame.draw_count - 1) % frame.stride and vertices < meshes.MAX_VERTICES // 10
    return None if is_full or is_passed_over else frame


def room(frame: Frame, vertices: int) -> int:
    """How many of a draw's vertices may be recorded."""
    return min(
        vertices, max(meshes.MAX_VERTICES // 20, (meshes.MAX_VERTICES - frame.recorded_vertices) * 3 // 4)
    )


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
    frame.recorded_vertices += mesh.count
    matrices = (stacks.projection[-1], stacks.modelview[-1])
    frame.draws.append((mesh, *matrices, place, len(frame.states) - 1, colour, shading))


def add_unseen(function: str, place: Place) -> None:
    """For a call that draws something which the recorder cannot follow."""
    global has_drawn
    has_drawn = True
    frame = recording()
    if frame is not None:
        frame.unseen[function] = place


def add_camera_call(operation: str, numbers: list[float], matrix: list[float] | None, place: Place) -> None:
    camera_calls.pop(place, None)
    camera_calls[place] = {
        "operation": operation,
        "numbers": stacks.pack(numbers),
        "matrix": matrix and stacks.pack(matrix),
        "place": place,
        "frame": number,
        "is_after_drawing": has_drawn,
    }
    if len(camera_calls) > MAX_CAMERA_CALLS:
        del camera_calls[next(iter(camera_calls))]


def clear(has_colour: bool, has_depth: bool, place: Place) -> None:
    global _frame
    if has_colour and not has_drawn and _frame is not None:
        _frame = Frame(_stride)
    recording()
    clears.update({name: place for name, is_in in (("colour", has_colour), ("depth", has_depth)) if is_in})


def end(ending: str, size: tuple[int, int] | None) -> None:
    """`ending` says how the frame reached the screen: by a `swap` or a `flush`, or `never`."""
    global number, has_drawn, _frame, _is_decided, _stride, _cost, _ended, _last_recorded, _unrecorded_time
    if number and not (has_drawn or clears):
        return
    frame = recording()
    if frame is not None:
        _offer(frame, ending, size)
        over = max(frame.draw_count / MAX_DRAWS, frame.vertex_count / meshes.MAX_VERTICES)
        _stride = int(over) + 1 if over > 1 and frame.draw_count > 20 else 1
        meshes.end_frame()
    # A window with one buffer keeps what was drawn until it is cleared.
    _frame = _copy(frame) if frame is not None and ending == "flush" else None
    stacks.shorten()
    number += 1
    has_drawn = False
    _is_decided = False
    clears.clear()
    taken = time.perf_counter() - _began
    if frame is None:
        _unrecorded_time = taken
    else:
        _cost = min(max(taken - _unrecorded_time, 0.0), 0.25)
        _last_recorded = time.perf_counter()
        _hold()
    _ended = time.perf_counter()


def _copy(frame: Frame) -> Frame:
    copy = Frame(frame.stride)
    vars(copy).update(vars(frame), draws=frame.draws[:], states=frame.states[:], unseen={**frame.unseen})
    copy.facts = {}
    return copy


def _offer(frame: Frame, ending: str, size: tuple[int, int] | None) -> None:
    global _unsent
    calls = list(camera_calls.values())
    frame.facts.update(
        number=number, ending=ending, size=size, camera_calls=calls, clears=list(clears.items())
    )
    frame.facts["has_shaders"] = shaders.has_linked
    with channel.lock:
        _unsent = frame
        if _is_wanted or _allowance is not None:
            send_unsent()


def _hold() -> None:
    global _allowance
    with channel.lock:
        if _allowance is None:
            return
        _allowance -= 1
        if _allowance > 0:
            return
        _may_go_on.clear()
    _may_go_on.wait()
