"""Decides which frames are recorded, holds the program while it is paused, and notices when it is stuck."""

from __future__ import annotations

import threading
import time

from . import channel

# Between recorded frames, the program gets this many times as long to itself as recording has just taken,
# and this many seconds more.
REST = 4
GAP = 0.025
# A toolkit may draw a few frames as its window appears, and then no more.
FIRST_FRAMES = 4

# The app would take another frame.
is_wanted = True
# How many more frames the program may draw before it is held. Each of them is recorded.
allowance: int | None = None

_may_go_on = threading.Event()
_is_after_event = False
_began = 0.0
_ended = 0.0
_last_recorded = 0.0
_last_sign_of_life = 0.0
_cost = 0.0
_unrecorded_time = 0.0


def allow(frames: int | None) -> None:
    global allowance
    with channel.lock:
        allowance = frames
        _may_go_on.set()


def sign_of_life(*_: object, **__: object) -> None:
    global _last_sign_of_life
    _last_sign_of_life = time.perf_counter()


def event_arrived(*_: object, **__: object) -> None:
    """For a program that draws only after events. Its next frame may be the one that stays."""
    global _is_after_event
    _is_after_event = True
    sign_of_life()


def is_stuck() -> bool:
    """It keeps the processor busy, but neither shows frames nor handles events."""
    before = time.process_time()
    time.sleep(0.2)
    return time.process_time() - before > 0.005 and time.perf_counter() - _last_sign_of_life > 1


def begin_frame(number: int) -> bool:
    """Whether it is to be recorded."""
    global _began, _is_after_event
    _began = time.perf_counter()
    may_stay = _is_after_event or number < FIRST_FRAMES or _began - _ended > max(0.05, REST * _cost)
    _is_after_event = False
    return may_stay or allowance is not None or (is_wanted and _began - _last_recorded > REST * _cost + GAP)


def end_frame(is_recorded: bool) -> None:
    global _cost, _ended, _last_recorded, _unrecorded_time
    taken = time.perf_counter() - _began
    if is_recorded:
        _cost = min(max(taken - _unrecorded_time, 0.0), 0.25)
        _last_recorded = time.perf_counter()
        _hold()
    else:
        _unrecorded_time = taken
    _ended = time.perf_counter()
    sign_of_life()


def _hold() -> None:
    global allowance
    with channel.lock:
        if allowance is None:
            return
        allowance -= 1
        if allowance > 0:
            return
        _may_go_on.clear()
    _may_go_on.wait()
