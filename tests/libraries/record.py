#!/usr/bin/env python3
"""Runs each library on its cases, and writes the matrices that it makes to recorded.json.

A file NAME.ENDING.txt has a heading, a blank line, and then one case a line. A case makes `projection`,
or `view` if it names that; in three.js it makes `camera`. Matrices are recorded column by column.

    record.py WORK [NAME.ENDING ...]

WORK is a scratch folder. This needs gcc, g++, node, npm, cargo, libglm-dev, libcglm-dev, a display, and
`pip install PyGLM pyrr PyOpenGL glfw PyQt6`.
"""

import json
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent
NPM = ["gl-matrix@3.4.4", "three", "twgl.js@7", "wgpu-matrix@3"]
CRATES = ["cgmath@0.18", "glam@0.33", "glm@0.3", "nalgebra@0.35", "nalgebra-glm@0.21", "ultraviolet@0.10"]

# Libraries that are passed round as one file have no package. Their records are kept as they are.
UNPACKAGED = {"cuon.js", "gl-matrix-2011.js", "m4.js", "mv.js"}

OPENGL = """import glfw
glfw.init()
glfw.window_hint(glfw.VISIBLE, False)
glfw.make_context_current(glfw.create_window(64, 64, "", None, None))
"""

# The sixteen numbers of the matrix `@`, as a list or an array of the language.
ENTRIES = {
    "glu.py": "glGetDoublev(GL_MODELVIEW_MATRIX if '@' == 'view' else GL_PROJECTION_MATRIX)"
    ".ravel().tolist()",
    "pyglm.py": "sum(@.to_list(), [])",
    "pyrr.py": "[entry for row in @.tolist() for entry in row]",
    "qt.py": "list(@.data())",
    "three.js": "(camera.updateMatrixWorld(), "
    "'@' === 'view' ? camera.matrixWorldInverse : camera.projectionMatrix).elements",
    "cgmath.rs": "Into::<[[f64; 4]; 4]>::into(@).concat()",
    "glam.rs": "@.to_cols_array()",
    "glm-crate.rs": "@.as_array().map(|column| *column.as_array()).concat()",
}


def run(work: Path, *command: str) -> str:
    return subprocess.run(command, cwd=work, check=True, stdout=subprocess.PIPE, text=True).stdout


def matrices_of(name: str, case: str) -> list[str]:
    if name == "three.js":
        return ["projection", "view"]
    return ["view" if "view" in case else "projection"]


def program(name: str, heading: str, cases: list[str]) -> str:
    """A program that prints one line of JSON for each matrix of each case."""
    ending = name.rsplit(".")[-1]
    lines = []
    for case in cases:
        for matrix in matrices_of(name, case):
            entries = ENTRIES.get(name, "@.as_slice()" if ending == "rs" else "@").replace("@", matrix)
            if name == "glu.py":
                lines.append("for mode in GL_PROJECTION, GL_MODELVIEW: glMatrixMode(mode); glLoadIdentity()")
            lines.append(
                {
                    "py": f"{case}\nprint({entries})",
                    "js": f"{{ {case} console.log(JSON.stringify(Array.from({entries}))); }}",
                    "rs": f'{{ {case} println!("{{:?}}", {entries}); }}',
                }.get(ending, f"{{ {case} show(&{matrix}[0][0]); }}")
            )
    body = "\n".join(lines)
    show = (
        'void show(float *m) { for (int i = 0; i < 16; i++) printf("%c%.9g", i ? 44 : 91, m[i]); puts("]"); }'
    )
    return {
        "py": f"{OPENGL if name == 'glu.py' else ''}{heading}\n{body}",
        "js": f"{heading}\n{body}",
        "rs": f"#![allow(warnings)]\n{heading}\nfn main() {{\n{body}\n}}",
    }.get(ending, f"{heading}\n#include <stdio.h>\n{show}\nint main() {{\n{body}\n}}")


def output(work: Path, name: str, text: str) -> str:
    ending = name.rsplit(".")[-1]
    file = {"rs": "src/main.rs", "js": "case.mjs"}.get(ending, f"case.{ending}")
    if ending == "rs" and not (work / "Cargo.toml").exists():
        run(work, "cargo", "init", "--quiet", "--name", "cases", "--vcs", "none")
        run(work, "cargo", "add", "--quiet", *CRATES)
    if ending == "js" and not (work / "node_modules").exists():
        run(work, "npm", "install", "--prefix", ".", *NPM)
    (work / file).write_text(text)
    if ending in ("c", "cpp"):
        run(work, "gcc" if ending == "c" else "g++", file, "-o", "case", "-lm")
    commands = {"py": [sys.executable, file], "js": ["node", file], "rs": ["cargo", "run", "--quiet"]}
    return run(work, *commands.get(ending, ["./case"]))


def main() -> None:
    work = Path(sys.argv[1])
    work.mkdir(exist_ok=True)
    record = HERE / "recorded.json"
    recorded = json.loads(record.read_text()) if record.exists() else {}
    names = sys.argv[2:] or sorted({path.stem for path in HERE.glob("*.txt")} - UNPACKAGED)
    for name in names:
        heading, rest = (HERE / f"{name}.txt").read_text().split("\n\n")
        cases = rest.splitlines()
        printed = iter(output(work, name, program(name, heading, cases)).splitlines())
        recorded[name] = [
            {
                matrix: [round(entry, 6) + 0.0 for entry in json.loads(next(printed))]
                for matrix in matrices_of(name, case)
            }
            for case in cases
        ]
        parts = [
            f'"{name}": [\n' + ",\n".join(map(json.dumps, each)) + "\n]"
            for name, each in sorted(recorded.items())
        ]
        record.write_text("{\n" + ",\n".join(parts) + "\n}\n")


if __name__ == "__main__":
    main()
