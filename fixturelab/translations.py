"""Compiling `.po` files with Babel, so that no system needs gettext's tools."""

import os
from collections.abc import Iterable
from pathlib import Path


def compile_stale(locale_folders: Iterable[Path]) -> None:
    for folder in locale_folders:
        for source in folder.glob("*/LC_MESSAGES/*.po"):
            target = source.with_suffix(".mo")
            fresh = target.exists() and target.stat().st_mtime >= source.stat().st_mtime
            if not fresh and os.access(source.parent, os.W_OK):
                _compile(source, target)


def _compile(source: Path, target: Path) -> None:
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    # Processes start together, and none may read a half-written catalogue.
    draft = target.with_suffix(f".{os.getpid()}.mo")
    with source.open("rb") as po, draft.open("wb") as mo:
        write_mo(mo, read_po(po))
    draft.replace(target)
