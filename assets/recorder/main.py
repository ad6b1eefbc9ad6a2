"""Starts the student's program as `python PROGRAM` would, with the recorder's hooks in place."""

from __future__ import annotations

import builtins
import faulthandler
import linecache
import os
import sys
from types import ModuleType
from typing import Any

from . import channel, failures, frames, hooks, libraries, opengl_calls, pace, places, shapes, windows


def _install_hooks() -> None:
    hooks.on_import("OpenGL.GL OpenGL.GL.shaders pyglet.gl.gl pyglet.gl.gl_compat", opengl_calls.patch)
    hooks.on_import("OpenGL.GL.EXT.framebuffer_object OpenGL.GL.framebufferobjects", opengl_calls.patch)
    hooks.on_import("OpenGL.GLU pyglet.gl.glu", shapes.patch_glu)
    hooks.on_import("OpenGL.GLUT", shapes.patch_glut)
    hooks.on_import("OpenGL.GLUT", windows.patch_glut)
    hooks.on_import("glfw", windows.patch_glfw)
    hooks.on_import("pygame.display", windows.patch_pygame)
    hooks.on_import("pygame.event", windows.patch_pygame_events)
    for platform in ("xlib", "win32", "cocoa", "headless"):
        hooks.on_import(f"pyglet.window.{platform}", windows.patch_pyglet)
    hooks.on_import("glm pyglm.glm", libraries.patch_glm)
    hooks.on_import("pyrr.matrix44", libraries.patch_pyrr)
    hooks.on_import("pyglet.math", libraries.patch_pyglet_math)
    hooks.on_import("moderngl", libraries.patch_moderngl)
    hooks.install()


def _input(prompt: object = "") -> str:
    """Standard input is not the program's, so the app asks for it."""
    line: str | None = channel.ask("input", places.printable(str(prompt)))
    if line is None:
        raise EOFError("EOF when reading a line")
    return line


def run(start: dict[str, Any]) -> None:
    """`start` has the program's path and arguments, and its text if it is in no file."""
    path: str = start["path"]
    text: str | None = start["text"]
    if text is not None:
        linecache.cache[path] = (len(text), None, text.splitlines(keepends=True), path)
    sys.argv = [path, *start["arguments"]]
    sys.path.insert(0, os.path.dirname(os.path.abspath(path)))
    path = path if text is not None else os.path.abspath(path)
    module = sys.modules["__main__"] = ModuleType("__main__")
    module.__file__ = path
    builtins.input = _input
    places.number_of(path)
    pace.allow(start["frames"])
    channel.listen(frames.obey)
    _install_hooks()
    # A crash in a driver then prints the line that led to it.
    faulthandler.enable(all_threads=False)
    try:
        if text is None:
            with open(path, "rb") as file:
                code = compile(file.read(), path, "exec", dont_inherit=True)
        else:
            code = compile(text, path, "exec", dont_inherit=True)
        exec(code, vars(module))
    except Exception as error:
        failures.print_traceback(error)
        failures.report(error)
        sys.exit(1)
    finally:
        try:
            windows.finish()
        except Exception as error:
            failures.give_up(error)
