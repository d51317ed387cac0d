"""The part with its tolerance frames, the fixtures, and the measuring schemes of a worksheet."""

import math
import textwrap
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from django.utils.translation import gettext as _

from labs.catalog.form_inspection import frames, setups
from labs.catalog.form_inspection import worksheet as w
from labs.worksheet.blocks import Figure
from labs.worksheet.drawing import Drawing
from labs.worksheet.sheet import Row, Sheet
from labs.worksheet.svg import PAPER, SHADE, Point, box, towards

# A table may have hundreds of rows; a part's drawing never has.
MOST_DRAWN = 20
PANELS_IN_A_FIGURE = 6

_ELEMENT_OF = {
    "face-runout": "face",
    "total-face-runout": "face",
    "perpendicularity": "face",
    "flatness": "face",
    "directional-runout": "cone",
    "parallelism": "flat",
    "symmetry": "flat",
    "coaxiality": "axis",
    "bend-plate": "axis",
    "bend-knives": "axis",
}
# For each element of the part: the line from its frames, and which way more frames pile up.
_POINTERS: dict[str, tuple[list[Point], int]] = {
    "cylinder": ([(46, 27), (42, 27), (42, 16)], 1),
    "axis": ([(62, -27), (58, -27), (58, -16)], -1),
    "face": ([(90, 27), (86, 27), (86, 13), (76, 13)], 1),
    "cone": ([(112, -27), (106, -27), (103, -20), (101.2, -8.5)], -1),
    "flat": ([(132, 20), (126, 20), (126, 4)], 1),
    "bore": ([(16, -27), (12, -27), (12, -5)], -1),
}


def drawn_rows(sheet: Sheet) -> list[Row]:
    return [row for row in sheet.known_rows(w.parameters) if row.get(w.kind)][:MOST_DRAWN]


def title_of(row: Row) -> str:
    return f"{row.number} – {row.show(w.kind)}"


def part(sheet: Sheet) -> Drawing:
    """A stepped shaft that has the elements which the parameters call for."""
    governed = defaultdict(list)
    for row in drawn_rows(sheet):
        in_a_hole = row.get(w.surface) == "hole"
        governed["bore" if in_a_hole else _ELEMENT_OF.get(row[w.kind], "cylinder")].append(row)
    drawing = Drawing()
    drawing.solid(box(0, -10, 34, 20))
    drawing.solid(box(34, -16, 42, 32))
    drawing.solid(box(76, -10, 16, 20))
    taper = 3 if "cone" in governed else 0
    drawing.solid([(92, -10), (110, taper - 10), (110, 10 - taper), (92, 10)])
    half = 4 if "flat" in governed else 6
    drawing.solid(box(110, -half, 22, 2 * half))
    if "bore" in governed:
        broken_out = [(26 + math.sin(y / 2.5), float(y)) for y in range(-10, 11)]
        drawing.hatch([(0, -10), *broken_out, (0, 10)])
        drawing.line(*broken_out, style="thin")
        drawing.solid(box(0, -5, 21, 10))
    drawing.axis((-4, 0), (136, 0))
    drawing.dimension((0, -10), (0, 10), "d_1", x=-9)
    frames.datum(drawing, (-9, 10))
    drawing.dimension((58, -16), (58, 16), "d_2", shift=6)
    for element, rows in governed.items():
        route, upward = _POINTERS[element]
        frames.pointer(drawing, *route)
        for index, row in enumerate(rows):
            x, y = route[0][0], route[0][1] + upward * index * frames.HEIGHT
            with drawing.belonging_to(f"{w.parameters.key}.{row.number}"):
                right = frames.frame(drawing, (x, y), row[w.kind], row.get(w.tolerance))
                drawing.text((right + 1.5, y), f"({row.number})", "start", size=3.5)
    return drawing


def _panels(rows: Sequence[Row], sheet: Sheet) -> Drawing:
    drawing = Drawing()
    for index, row in enumerate(rows):
        origin = (84 * (index % 2), -79 * (index // 2))
        with drawing.placed(origin), drawing.belonging_to(f"{w.parameters.key}.{row.number}"):
            setups.SETUPS[row[w.kind]](drawing, row)
            frames.frame(drawing, (-35, 53), row[w.kind], row.get(w.tolerance))
            for number, line in enumerate(textwrap.wrap(title_of(row), 38)):
                drawing.text((0, -9 - 4.6 * number), line)
    return drawing


def measuring_schemes(sheet: Sheet) -> Iterator[Figure]:
    rows = drawn_rows(sheet)
    for start in range(0, len(rows), PANELS_IN_A_FIGURE):
        group = rows[start : start + PANELS_IN_A_FIGURE]
        numbers = ", ".join(str(row.number) for row in group)
        caption = _("Measuring schemes and tolerance frames, parameters: %s") % numbers
        yield Figure(caption, partial(_panels, group))


def fixture(sheet: Sheet) -> Drawing:
    drawing = Drawing()
    drawing.section(box(-60, -6, 150, 6), angle=135)
    drawing.solid(box(-40, 18, 76, 12))
    drawing.solid(box(-18, 10, 30, 28))
    drawing.solid(box(36, 7, 10, 34))
    for x in (-36, 19):
        drawing.solid(box(x, 0, 12, 21), SHADE)
    drawing.section([(-56, 0), (-45, 0), (-45, 31), (-50, 31), (-50, 5), (-56, 5)])
    drawing.circle((-42.5, 24), 2.5, fill=PAPER)
    drawing.axis((-47, 24), (50, 24))
    drawing.solid(box(70, 0, 18, 5))
    drawing.solid(box(77, 5, 4, 62))
    for x, y in ((-3, 58.5), (66, 38)):
        drawing.solid(box(x, y - 1.5, 79 - x, 3))
        drawing.solid(box(75, y - 4, 8, 8))
    drawing.dial_gauge((-3, 38))
    drawing.dial_gauge((46, 38), 180, 11)
    labels: list[tuple[Point, Point]] = [
        ((-47.5, 12), (-57, 18)),
        ((79, 20), (87, 26)),
        ((-12, 33), (-19, 46)),
        ((-6, 57), (-15, 64)),
        ((-28, 27), (-31, 40)),
        ((25, 8), (21, -13)),
        ((-42.5, 25), (-46, 38)),
        ((63, 35), (58, 22)),
    ]
    for number, (target, shelf) in enumerate(labels, 1):
        drawing.leader(target, shelf, str(number))
    return drawing


def deviations(sheet: Sheet) -> Drawing:
    drawing = Drawing()
    for x, lobes, label in (
        (0, 2, _("a) ovality")),
        (55, 3, _("b) three lobes")),
        (110, 5, _("c) five lobes")),
    ):
        centre, depth = (x, 0), 2.6 - 0.25 * lobes
        drawing.polygon(setups.lobed(centre, 18 - depth, lobes, depth))
        drawing.circle(centre, 18, "accent")
        drawing.centre_lines(centre, 18)
        valley = 90 - 180 / lobes
        drawing.arrow(towards(centre, valley, 8), towards(centre, valley, 18 - 2 * depth))
        drawing.arrow(towards(centre, valley, 25), towards(centre, valley, 18))
        drawing.text(towards(centre, valley + 8, 24), "Δ")
        drawing.text((x, -25), label)
    return drawing


def profiles(sheet: Sheet) -> Drawing:
    drawing = Drawing()
    shapes = [
        (_("a) taper"), [9 - i / 4 for i in range(13)]),
        (_("b) barrel shape"), [9 - (i - 6) ** 2 / 12 for i in range(13)]),
        (_("c) saddle shape"), [6 + (i - 6) ** 2 / 12 for i in range(13)]),
    ]
    for index, (label, radii) in enumerate(shapes):
        with drawing.placed((54 * index, 0)):
            top = [(3.0 * i, radius) for i, radius in enumerate(radii)]
            drawing.polygon([*top, *((x, -y) for x, y in reversed(top))])
            drawing.lines([[(0, y), (36, y)] for y in (9, -9)], "accent")
            drawing.axis((-3, 0), (39, 0))
            narrowest = min(reversed(top), key=lambda point: point[1])
            drawing.dimension(narrowest, (36, 9), "Δ", x=43)
            drawing.text((18, -15), label)
    return drawing


def three_point_devices(sheet: Sheet) -> Drawing:
    drawing = Drawing()
    for x, saddle, label in (
        (0, True, _("a) saddle gauge")),
        (70, False, _("b) V-block, dial opposite")),
    ):
        with drawing.placed((x, 0)):
            setups.three_point(drawing, 90, 3, saddle=saddle)
            drawing.text((0, -9), label)
    return drawing
