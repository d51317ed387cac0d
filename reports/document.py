"""A lab's report and its manual as HTML, laid out to ГОСТ 7.32-2017. Needs no database."""

import base64
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.template.loader import render_to_string
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _

from labs.worksheet.blocks import Content, parts_of
from labs.worksheet.display import lowered
from labs.worksheet.lab import Lab
from labs.worksheet.narration import Narrator
from labs.worksheet.parts import Paragraph, Part, Picture, TableCell, Tabulation
from reports.plots import chart_svg
from reports.wide_tables import column_widths, in_parts

A4_WIDTH, A4_HEIGHT = 210, 297
MOST_UNBROKEN_LINES, SHORT_ENDING = 9, 1000
_BETWEEN_BLOCKS = re.compile(r"(</(?:p|div|h\d|li|ol|t[dhr]|thead|figure)>|<(?:tr|tbody|ol)>)\s+")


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
    narrator, aim = Narrator(lab), _aim(lab)
    told = [
        [aim if _is_aim(part, lab) else part for part in parts_of(section.blocks, content)]
        for section in lab.report
    ]
    sections = [
        {"title": section.title, "parts": _laid_out(narrator.tell(parts), cover.margins)}
        for section, parts in zip(lab.report, told, strict=True)
    ]
    # A verdict stays on one page with the conclusions, unless they are long.
    ending = [part for part in told[-1] if isinstance(part, Paragraph)] if told else []
    is_short = told and ending == told[-1] and sum(len(str(p.text)) for p in ending) < SHORT_ENDING
    has_aim = any(part is aim for parts in told for part in parts)
    context = {"lab": lab, "cover": cover, "sections": sections, "qr": _qr(cover.verify_url)}
    context["has_short_ending"] = is_short
    context["aim"] = "" if has_aim or not lab.aim else aim.text
    return _rendered("reports/report.html", context)


def manual_html(lab: Lab, blank: Content) -> str:
    narrator, cover = Narrator(lab, explains=False), Cover(0)
    context = {
        "lab": lab,
        "cover": cover,
        "theory": _laid_out(narrator.tell(parts_of(lab.theory, blank)), cover.margins),
        "tables": _laid_out(narrator.tell(parts_of(lab.form, blank)), cover.margins),
    }
    return _rendered("reports/manual.html", context)


def _rendered(template: str, context: dict[str, Any]) -> str:
    # Each indent between blocks would become a box, only to be thrown away.
    return _in_the_face(_BETWEEN_BLOCKS.sub(r"\1", render_to_string(template, context)))


def _in_the_face(text: str) -> str:
    """It lacks these diameter signs, and one of them would bring a second font in."""
    return text.replace("⌀", "Ø").replace("∅", "Ø")


def _is_aim(part: Part, lab: Lab) -> bool:
    return isinstance(part, Paragraph) and not part.verbatim and str(part.text) == str(lab.aim)


def _aim(lab: Lab) -> Paragraph:
    sentences = [_("Aim of the work: %s") % lowered(lab.aim).removesuffix(".") + "."]
    if lab.source:
        sentences.append(_("The method follows the manual [1]."))
    if lab.literature:
        numbers = ", ".join(map(str, range(1 + bool(lab.source), len(lab.sources) + 1)))
        sentences.append(_("The theory is set out in %s.") % f"[{numbers}]")
    return Paragraph(" ".join(sentences))


def _laid_out(parts: Iterable[Part], margins: Margins) -> list[dict[str, Any]]:
    placed: list[dict[str, Any]] = []
    for part in parts:
        if isinstance(part, Picture):
            url = part.url or _embedded(chart_svg(part.chart) if part.chart else str(part.svg))
            placed.append({"part": part, "url": url})
        elif isinstance(part, Tabulation):
            placed += _table(part, margins)
        else:
            placed.append({"part": part})
    return placed


def _table(table: Tabulation, margins: Margins) -> Iterator[dict[str, Any]]:
    room = A4_WIDTH - margins.left - margins.right
    for index, part in enumerate(in_parts(table, room)):
        needed = sum(column_widths(part))
        yield {
            "part": part,
            "continues": index > 0,
            "landscape": needed > room,
            "squeezed": needed > A4_HEIGHT - margins.top - margins.bottom,
            "short": sum(map(_lines, part.rows)) <= MOST_UNBROKEN_LINES,
        }


def _lines(row: Sequence[TableCell]) -> int:
    """Roughly: how columns share the width is not known yet."""
    texts = (str(cell.text) for cell in row)
    return max((len(text) // 45 + text.count("\n") + 1 for text in texts), default=1)


def _embedded(svg: str) -> str:
    """As a picture, its hundreds of elements stay out of the document's style cascade."""
    return (
        "data:image/svg+xml;base64,"
        + base64.b64encode(_in_the_face(svg).encode(errors="replace")).decode()
    )


def _qr(url: str) -> str:
    if not url:
        return ""
    import segno

    return mark_safe(segno.make(url, error="m").svg_inline(omitsize=True, border=2))
