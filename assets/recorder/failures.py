"""Reports what goes wrong: in the student's program, or in the recorder itself."""

from __future__ import annotations

import sys
import traceback

from . import channel, immediate, places

MAX_TEXT = 4000

is_recorder_broken = False
# The exception that was last reported.
reported: list[BaseException] = []


def give_up(error: Exception) -> None:
    """For an exception of the recorder's own. The program goes on unrecorded."""
    global is_recorder_broken
    if not is_recorder_broken:
        is_recorder_broken = True
        immediate.is_inside = False
        last = traceback.extract_tb(error.__traceback__)[-1]
        text = f"{type(error).__name__} in {last.name}, {last.filename}:{last.lineno}: {error}"
        channel.send("broken", places.printable(text[:MAX_TEXT]))


def _text_of(part: object) -> str:
    return part.decode(errors="replace") if isinstance(part, bytes) else str(part)


def _describe(error: BaseException) -> dict[str, object]:
    """What failed, in terms that are not Python's."""
    name = type(error).__name__
    text = str(error)
    if isinstance(error, ModuleNotFoundError) and error.name:
        return {"kind": "missing", "subject": error.name.partition(".")[0], "text": text}
    if name == "GLError":
        function = getattr(getattr(error, "baseOperation", None), "__name__", "An OpenGL call")
        return {"kind": "opengl", "subject": function, "text": str(getattr(error, "err", ""))}
    if name == "NullFunctionError":
        return {"kind": "unavailable", "subject": name, "text": text}
    is_compiler = any(words in text for words in ("GLSL Compiler failed", "GLSL Linker failed"))
    if is_compiler or (name.startswith("Shader") and name.endswith(("Error", "Exception"))):
        log = _text_of(error.args[0] if error.args else text).replace("\\n", "\n").replace("\\'", "'")
        return {"kind": "shader", "subject": "", "text": log}
    return {"kind": "exception", "subject": name, "text": getattr(error, "msg", None) or text}


def report(error: BaseException) -> None:
    """Tells the app of an exception that the program did not catch."""
    if reported and reported[0] is error:
        return
    reported[:] = [error]
    place: places.Place = None
    lines = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(error.__traceback__)]
    if isinstance(error, SyntaxError) and error.filename and error.lineno:
        lines.append((error.filename, error.lineno))
    for path, line in lines:
        if places.number_of(path) >= 0:
            place = (places.number_of(path), line or 1)
    failure = {key: places.printable(str(value)[:MAX_TEXT]) for key, value in _describe(error).items()}
    channel.send("failure", {**failure, "place": place})


def print_traceback(error: BaseException) -> None:
    """As Python would, without the recorder's own lines."""
    summary = traceback.TracebackException.from_exception(error)
    summary.stack[:] = [entry for entry in summary.stack if not entry.filename.startswith("<recorder")]
    sys.stderr.write("".join(summary.format()))
