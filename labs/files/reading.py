"""What all file readers share: the size limit, and text in whatever encoding it was saved."""

import codecs
import re
from pathlib import Path

from django.utils.translation import gettext as _

LARGEST_FILE = 10 * 2**20
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
]
_CODE_PAGES = ("cp1251", "koi8-r", "cp866", "mac-cyrillic", "cp1252")
_BY_FREQUENCY = "фэщцюшжхйчбёзгьыяупдмклврстниаео"
_UNLIKELY = re.compile(
    r"[а-яё][А-ЯЁ]|[a-zA-Z][а-яёА-ЯЁ]|[а-яёА-ЯЁ][a-zA-Z]|[À-ÿ]{3}|[^\x00-\x7fа-яёА-ЯЁÀ-ÿ№µ°«»–—\xa0]"
)


class FileError(ValueError):
    """A file that cannot be used. Each problem names its place and its cause."""

    def __init__(self, *problems: str) -> None:
        super().__init__("\n".join(problems))
        self.problems = problems


def refuse_if_large(size: int) -> None:
    if size > LARGEST_FILE:
        raise FileError(_("The file is larger than %d MB.") % (LARGEST_FILE >> 20))


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise FileError(_("The file cannot be read: %s.") % error.strerror) from None
    refuse_if_large(len(data))
    return data


def decode(data: bytes) -> str:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if marked is None and b"\0" in data.rstrip(b"\0")[:2000]:
        marked = "utf-16-le" if data[1:2000:2].count(0) > data[:2000:2].count(0) else "utf-16-be"
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeDecodeError:
        text = data.decode(max(_CODE_PAGES, key=lambda page: _plausibility(data, page)), "replace")
        # Most of it being valid UTF-8 means a damaged or mixed file, not a code page.
        if marked or re.search(rb"(?:[\xd0\xd1][\x80-\xbf]){4}", data):
            text = "\ufffd"
        elif len(_UNLIKELY.findall(text)) > 3 + sum(not c.isascii() for c in text) / 5:
            raise FileError(
                _("The file's encoding is not known. Save it again as XLSX, or as CSV in UTF-8.")
            ) from None
    text = text.rstrip("\0\x1a")
    if re.search("[\x00-\x08\x0e-\x1f\ufffd]", text):
        raise FileError(
            _("The file is damaged, or is not text. Save it again as XLSX, or as CSV in UTF-8.")
        )
    return text


def _plausibility(data: bytes, code_page: str) -> int:
    """General detectors need paragraphs; a list of three names is told by its letters alone."""
    # The letters may come late: a web page starts with its style rules.
    start = max(len(data) - len(data.lstrip(bytes(range(128)))) - 1, 0)
    text = data[start : start + 20_000].decode(code_page, "replace")
    return sum(_BY_FREQUENCY.find(c) + 1 for c in text.lower()) - 40 * len(_UNLIKELY.findall(text))
