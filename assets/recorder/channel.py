"""The two pipes to the app. They are taken from standard input and output before the program starts."""

from __future__ import annotations

import json
import os
import queue
import signal
import subprocess
import sys
import threading
from typing import Any, Callable

Message = dict[str, Any]

_commands = os.fdopen(os.dup(0), "rb", buffering=0)
_messages = os.dup(1)
os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
os.dup2(2, 1)

_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
_answers: queue.SimpleQueue[Any] = queue.SimpleQueue()
_owner = os.getpid()
lock = threading.RLock()
if sys.platform != "win32":
    # Otherwise a forked child would keep the channel open after the program has ended.
    os.register_at_fork(after_in_child=lambda: os.dup2(2, _messages, inheritable=False))


def is_open() -> bool:
    """False in a process that the program has forked."""
    return os.getpid() == _owner


def send(kind: str, content: object) -> None:
    if not is_open():
        return
    rest = memoryview((_encode({kind: content}) + "\n").encode())
    with lock:
        try:
            while rest:
                rest = rest[os.write(_messages, rest) :]
        except OSError:
            _leave()


def ask(kind: str, content: object) -> Any:
    """Sends a message and waits for the app's answer."""
    send(kind, content)
    return _answers.get() if is_open() else None


def _leave() -> None:
    """The app has gone, so the program and whatever it started go too."""
    if sys.platform == "win32":
        no_window = 0x0800_0000
        subprocess.call(["taskkill", "/F", "/T", "/PID", str(_owner)], creationflags=no_window)
    elif os.getpgrp() == _owner:
        os.killpg(_owner, signal.SIGKILL)
    os._exit(1)


def listen(obey: Callable[[Message], None]) -> None:
    def read() -> None:
        try:
            for line in _commands:
                command = json.loads(line)
                if "answer" in command:
                    _answers.put(command["answer"])
                else:
                    obey(command)
        finally:
            _leave()

    threading.Thread(target=read, name="Frustum Lab", daemon=True).start()
