"""A lab's report as HTML, laid out to ГОСТ 7.32-2017. Needs no database."""

import base64
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.template.loader import render_to_string
from django.utils.safestring import mark_safe

from labs.worksheet.blocks import Content, parts_of
from labs.worksheet.lab import Lab
from labs.worksheet.parts import Equation, Part, Picture, Tabulation
from labs.worksheet.svg import text_width
from labs.worksheet.typeset import plain
from reports.plots import chart_svg

A4_WIDTH, A4_HEIGHT = 210, 297
TEXT_HEIGHT_MM = 4.25  # 12 pt
CELL_PADDING_MM = 2.6
# The face lacks these diameter signs, and one of them would bring a second font in.
_IN_THE_FACE = str.maketrans("⌀∅", "ØØ")


@dataclass(frozen=True)
class Margins:
    left: int = 30
    right: int = 15
    top: int = 20
    bottom: int = 20


@dataclass(frozen=True)
class Cover:
    """The title page. What is left blank is printed as a line to fill in by hand."""

    year: int
    authority: str = ""
    institution: str = ""
    department: str = ""
    discipline: str = ""
    city: str = ""
    student: str = ""
    group: str = ""
    variant: str = ""
    team_mates: Sequence[str] = ()
    instructor: str = ""
    grade: str = ""
    accepted_on: str = ""
    verify_url: str = ""
    is_draft: bool = False
    margins: Margins = Margins()


def report_html(lab: Lab, content: Content, cover: Cover) -> str:
    numbers: Counter[str] = Counter()
    sections = [
        {
            "title": section.title,
            "parts": [
                _laid_out(p, numbers, cover.margins) for p in parts_of(section.blocks, content)
            ],
        }
        for section in lab.report
    ]
    context = {"lab": lab, "cover": cover, "sections": sections, "qr": _qr(cover.verify_url)}
    return render_to_string("reports/report.html", context).translate(_IN_THE_FACE)


def _laid_out(part: Part, numbers: Counter[str], margins: Margins) -> dict[str, Any]:
    numbers[part.kind] += isinstance(part, Equation | Picture | Tabulation)
    placed: dict[str, Any] = {"part": part, "number": numbers[part.kind]}
    if isinstance(part, Picture):
        placed["url"] = part.url or _embedded(
            chart_svg(part.chart) if part.chart else str(part.svg)
        )
    if isinstance(part, Tabulation):
        needed = _narrowest(part)
        placed["landscape"] = needed > A4_WIDTH - margins.left - margins.right
        placed["squeezed"] = needed > A4_HEIGHT - margins.top - margins.bottom
    return placed


def _embedded(svg: str) -> str:
    """As a picture, its hundreds of elements stay out of the document's style cascade."""
    return (
        "data:image/svg+xml;base64,"
        + base64.b64encode(svg.translate(_IN_THE_FACE).encode(errors="replace")).decode()
    )


def _narrowest(table: Tabulation) -> float:
    """The least width, in mm, at which no word or number of a table has to break."""
    widths = [
        max(
            _longest_word(str(heading), prose=True),
            *(_longest_word(f"{cell.text}{cell.note}", cell.prose) for cell in column),
            0,
        )
        for heading, column in zip(table.headings, table.columns(), strict=True)
    ]
    return sum(widths) + CELL_PADDING_MM * len(widths)


def _longest_word(text: str, prose: bool) -> float:
    if prose:
        text = re.sub(r"\$(.*?)\$", lambda formula: plain(formula[1])[:9], text)
    words = (word[:22] for word in re.split(r"[ \n]", text))
    return max(text_width(word, TEXT_HEIGHT_MM, verbatim=True) for word in words)


def _qr(url: str) -> str:
    if not url:
        return ""
    import segno

    return mark_safe(segno.make(url, error="m").svg_inline(omitsize=True, border=2))
