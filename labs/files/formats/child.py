"""A file on standard input; its sheets, or why it is refused, as JSON on standard output.

It runs as a process of its own under a memory cap: a tiny file can name a cell so far away that
a reader would take gigabytes, and then abort the whole interpreter. Each reader is imported only
for its own format, to start sooner.
"""

import io
import json
import resource
import sys
from collections.abc import Iterable
from contextlib import suppress

from labs.files.formats.sheets import RefusedError, Sheet, packed

MEMORY_CAP = 400 * 2**20
LARGEST_UNPACKED = 50 * 2**20
ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read(kind: str, data: bytes) -> Iterable[Sheet]:
    """A `workbook` comes as it is; `html` and `xml` as a JSON list of decoded texts."""
    if kind == "html":
        from labs.files.formats import web_pages

        return web_pages.read(json.loads(data))
    if kind == "xml":
        return _read_xml(json.loads(data)[0])
    if data.startswith(ZIP):
        return _read_zip(data)
    from labs.files.formats import xls

    return xls.read(data)


def _read_zip(data: bytes) -> Iterable[Sheet]:
    from zipfile import ZipFile

    bundle = ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in bundle.infolist()) > LARGEST_UNPACKED:
        raise RefusedError("unpacked")
    members = {name.replace("\\", "/").lower(): name for name in bundle.namelist()}
    if "xl/workbook.xml" in members:
        from labs.files.formats import xlsx

        return xlsx.read(data, bundle, members)
    if "xl/workbook.bin" in members:
        from labs.files.formats import calamine

        return calamine.read(data)
    for name in ("content.xml", "word/document.xml", "word/document2.xml"):
        if name in members:
            return _read_xml(bundle.read(members[name]))
    raise RefusedError("format")


def _read_xml(source: bytes | str) -> Iterable[Sheet]:
    from labs.files.formats import ods, trees, xml2003

    root = trees.parse(source)
    if root.tag == "Workbook":
        return xml2003.read(root)
    if root.tag in ("document", "wordDocument") and root.find("body/spreadsheet") is None:
        from labs.files.formats import docx

        return docx.read(root)
    return ods.read(root)


def cap_memory() -> None:
    with suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))


def main() -> None:
    cap_memory()
    # A page that never closes its tags nests a level deeper with each line.
    sys.setrecursionlimit(3000)
    try:
        answer: object = packed(read(sys.argv[1], sys.stdin.buffer.read()))
    except RefusedError as error:
        answer = error.args[0]
    sys.stdout.buffer.write(json.dumps(answer, ensure_ascii=False).encode(errors="replace"))


if __name__ == "__main__":
    main()
