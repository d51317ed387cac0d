"""Reading a PDF back."""

import io
from functools import lru_cache

import pdfplumber

MM = 72 / 25.4


@lru_cache(maxsize=1)
def pages(pdf):
    return pdfplumber.open(io.BytesIO(pdf)).pages


def text_of(pdf):
    """All the text, on one line."""
    return " ".join(" ".join(page.extract_text(y_tolerance=6) for page in pages(pdf)).split())


def headings(pdf):
    """The text set as section headings: bold 14 pt, after the title page."""

    def is_heading(char):
        return "Bold" in char.get("fontname", "") and round(char["size"]) == 14

    return " ".join(" ".join(p.filter(is_heading).extract_text() for p in pages(pdf)[1:]).split())


def fonts(pdf):
    """Each font's name, with the characters set in it."""
    used = {}
    for page in pages(pdf):
        for char in page.chars:
            used.setdefault(char["fontname"].partition("+")[2], set()).add(char["text"])
    return used
