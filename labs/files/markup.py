"""Telling HTML, a web archive and XML from plain text, and decoding them."""

import codecs
import email
import re
from contextlib import suppress

from labs.files.reading import decode
from labs.files.refusals import refusal

_ARCHIVE = re.compile(rb"(?im)^content-type:\s*multipart/related")
_XML = re.compile(rb"<(\w+:)?(Workbook|wordDocument|document)[\s>]")
_HTML = re.compile(rb"(?i)<(!doctype html|html|body|table|[uo]l)[\s>]")
_DECLARED = re.compile(rb"""(?i)<[?m][^<>]{0,200}(?:charset|encoding)\s*=\s*["']?([-\w]+)""")
# Templates state these whatever the text is in.
_DEFAULTS = ("ascii", "iso8859-1", "cp1252")


def read_markup(data: bytes) -> tuple[str, list[str]] | None:
    """`html` or `xml`, with the decoded texts. None for anything else."""
    # Without its zeros, UTF-16 and UTF-32 show their tags too.
    head = data[:400_000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    if re.match(rb"[-\w]+:", head) and _ARCHIVE.search(head[:4000]):
        return "html", _pages_of_archive(data.removeprefix(codecs.BOM_UTF8).lstrip())
    if head.startswith(b"<") and _XML.search(head[:4000]):
        return "xml", [_decoded(data).lstrip("\ufeff \t\r\n")]
    if (head.startswith(b"<") and _HTML.search(head)) or re.search(
        rb"(?im)^<(!doctype html|html|table)[\s>]", head[:4000]
    ):
        return "html", [_decoded(data)]
    if head.startswith((b"<?xml", b"{\\rtf", b"%PDF-")):
        raise refusal("format")
    return None


def _pages_of_archive(data: bytes) -> list[str]:
    try:
        parts = list(email.message_from_bytes(data).walk())
    except (RecursionError, ValueError):
        raise refusal("damaged") from None
    pages = [
        _decoded(body, part.get_content_charset(""))
        for part in parts
        if part.get_content_type() == "text/html"
        and isinstance(body := part.get_payload(decode=True), bytes)
    ]
    if not pages or parts[0].defects:
        raise refusal("damaged")
    return pages


def _decoded(data: bytes, declared: str = "") -> str:
    """Valid UTF-8 outweighs a declared code page, which is often left from a template."""
    with suppress(UnicodeDecodeError):
        if b"\0" not in data:
            return data.decode("utf-8-sig")
    if not declared and (match := _DECLARED.search(data[:20_000])):
        declared = match[1].decode()
    with suppress(LookupError, ValueError):
        name = codecs.lookup(declared.removeprefix("x-")).name
        if not name.startswith("utf") and name not in _DEFAULTS:
            return data.decode(name)
    return decode(data)
