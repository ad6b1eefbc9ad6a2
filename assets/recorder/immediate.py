"""`glBegin` and `glEnd`, the current colour, display lists, and the shapes of GLU and GLUT."""

from __future__ import annotations

import functools
from array import array
from types import FrameType
from typing import Any, Callable

from . import capture, frames, gl, meshes, shaders
from .frames import Colour
from .meshes import Array, Mesh
from .places import Place, place_of
from .values import flattened, integer

MAX_LIST_DEPTH = 64
MAX_SHAPES = 256

Action = tuple[Callable[..., None], tuple[Any, ...]]

# The primitives that one line has drawn with nothing else changing between them. They make one draw.
vertices: list[Any] = []
runs: list[tuple[int, int]] = []
_colour_changes: list[tuple[int, Colour]] = []
_place: Place = None
_mode: Any = gl.POINTS
_first = 0
is_inside = False
# The last mesh that was made of them, and its frame.
_last: tuple[Mesh, int] | None = None

_colour: Colour = (1.0, 1.0, 1.0)
_material: Colour = (0.8, 0.8, 0.8)

# The actions of the display list that is being made.
compiling: list[Action] | None = None
_executes_too = False
_lists: dict[int, list[Action]] = {}
_depth = 0
_shapes: dict[tuple[Any, ...], Mesh] = {}


def do(action: Callable[..., None], *arguments: Any) -> None:
    """Follows a call that a display list can hold."""
    if runs and not is_inside:
        finish_draw()
    if compiling is not None:
        compiling.append((action, arguments))
    if compiling is None or _executes_too:
        action(*arguments)


def state_changes(*_: object, **__: object) -> None:
    finish_draw()
    frames.is_state_stale = True


def begin(mode: Any, caller: FrameType) -> None:
    global _mode, _place, _first, is_inside
    if compiling is None and frames.recording() is None:
        frames.has_drawn = True
        return
    place = place_of(caller)
    # One draw is either lines or faces.
    if runs and (place != _place or mode != _mode or len(vertices) > meshes.MAX_VERTICES):
        finish_draw()
    _mode = mode
    _place = place
    _first = len(vertices)
    is_inside = True


def end() -> None:
    global is_inside
    if is_inside:
        is_inside = False
        runs.append((_mode, len(vertices) - _first))


def _set_colour(colour: Colour) -> None:
    global _colour
    _colour = colour


def _set_material(colour: Colour) -> None:
    global _material
    _material = colour


def set_colour(colour: Colour) -> None:
    if vertices or is_inside:
        _colour_changes.append((len(vertices), colour))
    else:
        do(_set_colour, colour)


def set_material(colour: Colour) -> None:
    do(_set_material, colour)


def _floats(rows: list[Any], fill: tuple[float, ...]) -> Array:
    numbers = array("f")
    for row in rows:
        try:
            numbers.extend(array("f", row))
        except TypeError:
            row = flattened(row)
            numbers.extend(row)
        numbers.extend(fill[len(row) :])
    return Array(numbers.tobytes(), len(fill))


def _new_mesh(changes: list[tuple[int, Colour]], room: int) -> Mesh:
    parts: meshes.Runs = tuple((integer(mode), count) for mode, count in runs)
    colours: list[Colour] = []
    for (_, colour), (until, _) in zip(changes, [*changes[1:], (len(vertices), ())]):
        colours += [colour] * (until - len(colours))
    positions = vertices
    if len(vertices) > room:
        parts, kept = meshes.sample(parts, room)
        positions = [vertices[at] for block in kept for at in block]
        colours = colours and [colours[at] for block in kept for at in block]
    return Mesh(
        parts, _floats(positions, (0, 0, 0, 1)), _floats(colours, (1, 1, 1)) if colours else None, None
    )


def _mesh(changes: list[tuple[int, Colour]], frame: frames.Frame | None) -> Mesh:
    global _last
    content = (tuple(runs), tuple(vertices), tuple(changes))
    # Comparing with the last is much quicker than looking up, and programs draw one shape many times.
    if _last and _last[1] == frames.number and _last[0].content == content:
        return _last[0]
    room = frames.room(frame) if frame else meshes.MAX_VERTICES
    try:
        mesh = meshes.find(content) or meshes.keep(content, _new_mesh(changes, room))
    except TypeError:
        # The numbers of `ctypes` cannot be a key.
        return _new_mesh(changes, room)
    _last = (mesh, frames.number)
    return mesh


def _take_colours() -> tuple[Colour | None, list[tuple[int, Colour]], Colour]:
    """The colour that was set before the first vertex, the changes from there on, and the last colour."""
    first = next((colour for at, colour in reversed(_colour_changes) if at == 0), None)
    changes = [change for change in _colour_changes if 0 < change[0] < len(vertices)]
    last = _colour_changes[-1][1]
    _colour_changes.clear()
    return first, changes and [(0, first or _colour), *changes], last


def finish_draw() -> None:
    """Call it before anything changes that the gathered primitives were drawn with."""
    if not runs or is_inside:
        return
    first, changes, last = _take_colours() if _colour_changes else (None, [], None)
    frame = frames.admit(len(vertices)) if compiling is None and vertices else None
    mesh = _mesh(changes, frame) if vertices and (frame is not None or compiling is not None) else None
    vertices.clear()
    runs.clear()
    if first:
        do(_set_colour, first)
    if mesh is not None and frame is not None:
        _add_as_given(frame, mesh, _place)
    elif mesh is not None:
        do(draw, mesh, _place)
    if last:
        do(_set_colour, last)


def add(frame: frames.Frame, mesh: Mesh, place: Place, shader: shaders.Shader | None) -> None:
    state = frame.states[-1]
    if state["picking"]:
        return
    colour = (
        shader.colour() if shader else _material if state["lit"] and not state["colour_material"] else _colour
    )
    frames.add(
        frame,
        mesh,
        place,
        colour if colour and abs(sum(colour)) < 1e30 else None,
        shader.shading() if shader else None,
    )


def _add_as_given(frame: frames.Frame, mesh: Mesh, place: Place) -> None:
    """These vertices are in no array, so a shader cannot be run on them again."""
    if frames.is_state_stale or not frame.states:
        frames.current_state(frame, place)
    shader = shaders.in_use() if shaders.has_linked else None
    if shader and (shader.position is None or shader.has_more_stages):
        frames.add_unseen("a shader", place)
    add(frame, mesh, place, shader)


def draw(mesh: Mesh, place: Place) -> None:
    frame = frames.admit(mesh.count, mesh.load)
    if frame is not None:
        _add_as_given(frame, mesh, place)


def draw_shape(key: tuple[Any, ...], function: Callable[[], object], reach: float, place: Place) -> None:
    """`key` is the name of the call and its arguments. `function` draws the shape."""
    mesh = _shapes.get(key)
    if mesh is None:
        frame = frames.recording()
        # Feedback cannot be taken while a list is being made or the program is picking.
        if frame is None or compiling is not None or frames.current_state(frame, place)["picking"]:
            frames.has_drawn = True
            return
        if len(_shapes) >= MAX_SHAPES:
            del _shapes[next(iter(_shapes))]
        mesh = _shapes[key] = capture.shape(function, reach)
    if mesh.count:
        draw(mesh, place)
    else:
        frames.add_unseen(key[0], place)


def new_list(name: int, executes_too: bool) -> None:
    global compiling, _executes_too
    finish_draw()
    compiling = _lists[name] = []
    _executes_too = executes_too


def end_list() -> None:
    global compiling
    finish_draw()
    compiling = None


def _replay(name: int) -> None:
    global _depth
    frames.is_state_stale = True
    if name not in _lists:
        frames.add_unseen("glCallList", None)
    elif _depth < MAX_LIST_DEPTH:
        _depth += 1
        for action, arguments in _lists[name]:
            action(*arguments)
        _depth -= 1


call_list = functools.partial(do, _replay)
