"""`gateway.pyz`: the gateway and all that it imports, as one file for a bare Python 3.8 or later."""

import ast
import io
import zipfile
from collections.abc import Iterator
from functools import cache
from importlib import metadata, resources
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
GATEWAY = ROOT / "instruments" / "gateway"
# The simulator is made of a pseudo-terminal, which Windows lacks.
LEFT_OUT = {"simulator.py"}
SHARED = [
    "instruments/__init__.py",
    "labs/__init__.py",
    "labs/worksheet/__init__.py",
    "labs/worksheet/numbers.py",
    "labs/worksheet/units.py",
]
MAIN = """\
import sys

if sys.version_info < (3, 8):
    sys.exit("The gateway needs Python 3.8 or later.")

from instruments.gateway.cli import main

sys.exit(main(sys.argv[1:], "python gateway.pyz"))
"""


@cache
def packed_gateway() -> bytes:
    archive = io.BytesIO()
    archive.write(b"#!/usr/bin/env python3\n")
    with zipfile.ZipFile(archive, "w") as packed:
        for name, text in sorted(_members()):
            # With no date, the same code gives the same file.
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            packed.writestr(member, text, zipfile.ZIP_DEFLATED)
    return archive.getvalue()


def _members() -> Iterator[tuple[str, str]]:
    yield "__main__.py", MAIN
    own = [path for path in GATEWAY.glob("*.py") if path.name not in LEFT_OUT]
    for path in [*own, *(ROOT / name for name in SHARED)]:
        yield path.relative_to(ROOT).as_posix(), _for_old_python(path.read_text("utf-8"))
    for library in ("serial", "tomli"):
        folder = Path(str(resources.files(library)))
        for path in folder.rglob("*.py"):
            yield path.relative_to(folder.parent).as_posix(), path.read_text("utf-8")
    # pyserial's wheel comes without its licence.
    yield "serial/LICENSE.txt", (GATEWAY / "pyserial-LICENSE.txt").read_text("utf-8")
    licence = next(file for file in metadata.files("tomli") or [] if file.name == "LICENSE")
    yield "tomli/LICENSE.txt", licence.read_text("utf-8")
    service = "fixturelab-gateway.service"
    yield service, (GATEWAY / service).read_text("utf-8")


def _for_old_python(source: str) -> str:
    """Leaves annotations such as `str | None` unevaluated, and every line at its number."""
    docstring, lines = ast.parse(source).body[0], source.split("\n")
    lines[(docstring.end_lineno or 1) - 1] += "; from __future__ import annotations"
    return "\n".join(lines)
