"""Loads the recorder from the texts in the app's first message, so that nothing is installed."""

from __future__ import annotations

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

PACKAGE = "_frustum_recorder"


class Importer:
    def __init__(self, sources: dict[str, str]) -> None:
        self.sources = sources

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if name.partition(".")[0] != PACKAGE:
            return None
        return ModuleSpec(name, self, is_package=name == PACKAGE)  # type: ignore[arg-type]

    def create_module(self, _: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        name = module.__name__.partition(".")[2]
        exec(compile(self.sources.get(name, ""), f"<recorder {name}>", "exec"), vars(module))


def boot(start: dict[str, Any]) -> None:
    importer = Importer(start["recorder"])
    sys.meta_path.insert(0, importer)
    main = importlib.import_module(f"{PACKAGE}.main")
    sys.meta_path.remove(importer)
    main.run(start)
