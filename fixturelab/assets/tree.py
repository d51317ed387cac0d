"""The static files, their common hash, and what they import."""

import hashlib
import posixpath
import re
from functools import cache
from pathlib import Path

from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import StaticFilesStorage

HASH_LENGTH = 12
STYLE_LINK = re.compile(
    r'/\*.*?\*/|@import "(?P<sheet>[^":]+)";'
    r"""|url\((?P<quote>["']?)(?P<file>[\w.][\w./-]*)(?P=quote)\)""",
    re.S,
)
MODULE_IMPORT = re.compile(r'^(?:import|export)\s(?:[^;"]*\sfrom\s)?"(\.[^"]+)";', re.M)


@cache
def files() -> dict[str, Path]:
    found: dict[str, Path] = {}
    for finder in finders.get_finders():
        for name, storage in finder.list([]):
            prefix = getattr(storage, "prefix", None) or ""
            found.setdefault(posixpath.join(prefix, name), Path(storage.path(name)))
    return found


@cache
def version() -> str:
    """One hash for the whole tree, so that relative imports need no rewriting."""
    # This file too, since it decides what is sent for a style sheet.
    digest = hashlib.sha256(Path(__file__).read_bytes())
    for name, path in sorted(files().items()):
        digest.update(name.encode() + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()[:HASH_LENGTH]


class HashedStorage(StaticFilesStorage):
    def url(self, name: str | None) -> str:
        return super().url(f"{version()}/{name}")


def _beside(name: str, link: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(name), link))


def joined_styles(name: str, served_as: str) -> str:
    """A style sheet with its imports written in, which saves a round trip and compresses better."""

    def rewrite(link: re.Match[str]) -> str:
        if link["sheet"]:
            return joined_styles(_beside(name, link["sheet"]), served_as)
        if link["file"]:
            folder = posixpath.dirname(f"/{served_as}")
            return f"url({posixpath.relpath('/' + _beside(name, link['file']), folder)})"
        return link[0] if link[0].startswith("/*!") else ""

    return STYLE_LINK.sub(rewrite, files()[name].read_text(encoding="utf-8"))


def content(name: str) -> bytes:
    if name.endswith(".css"):
        return joined_styles(name, served_as=name).encode()
    return files()[name].read_bytes()


@cache
def imports_of(name: str) -> list[str]:
    """Every module that this one needs, however indirectly."""
    found = [name]
    for module in found:
        for link in MODULE_IMPORT.findall(files()[module].read_text(encoding="utf-8")):
            if (imported := _beside(module, link)) not in found:
                found.append(imported)
    return found[1:]
