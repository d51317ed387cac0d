import math

from django.utils.translation import gettext as _

from labs.catalog.v_block import worksheet as w
from labs.worksheet.charts import Chart, Trace
from labs.worksheet.drawing import Drawing
from labs.worksheet.sheet import Sheet
from labs.worksheet.svg import PAPER, Point, arc_points, box, towards

LARGE, SMALL = 19.0, 14.5


def _with_flat(centre: Point, radius: float, flat: float) -> list[Point]:
    """A round section milled down to the height `flat`."""
    rise = math.degrees(math.asin((flat - centre[1]) / radius))
    return arc_points(centre, radius, 180 - rise, 360 + rise)


def _largest_and_smallest(
    drawing: Drawing, large: Point, small: Point, flat: float, x: float
) -> None:
    """Both extreme parts under one cutter setting, with the three ways to dimension the flat."""
    drawing.polygon(_with_flat(large, LARGE, flat))
    drawing.circle(large, LARGE, "thin")
    drawing.circle(small, SMALL, "hidden")
    drawing.centre_lines(large, LARGE)
    drawing.dot(large)
    drawing.dot(small)
    drawing.dimension((large[0], large[1] + LARGE), (large[0], flat), "h_1", x=x)
    drawing.dimension(large, (large[0], flat), "h_3", x=x)
    drawing.dimension((large[0], large[1] - LARGE), (large[0], flat), "h_2", x=x + 8)
    top = large[1] + LARGE
    drawing.leader(towards(large, 110, LARGE), (large[0] - 11, top + 6), "D_{max}", arrow=True)
    drawing.leader(towards(small, 70, SMALL), (large[0] + 10, top + 6), "D_{min}", arrow=True)


def mounts(sheet: Sheet) -> Drawing:
    # Drawn at the given angle while that makes a legible picture.
    alpha = min(max(sheet.row().get(w.alpha) or 90, 80), 120)
    sine, cosine = math.sin(math.radians(alpha / 2)), math.cos(math.radians(alpha / 2))
    large, small, depth = LARGE / sine, SMALL / sine, LARGE * cosine**2 / sine + 2
    drawing = Drawing()
    drawing.v_block((0, 0), alpha, depth)
    flat = (small + SMALL + large) / 2 + 2.5
    _largest_and_smallest(drawing, (0, large), (0, small), flat, x=29)
    drawing.dimension((0, 0), (0, flat), "H", x=-28)
    drawing.axis((0, -11), (0, large))
    for side in (1, -1):
        drawing.line((0, 0), towards((0, 0), 270 + side * alpha / 2, 19), style="thin")
    drawing.angle((0, 0), 270 - alpha / 2, 270 + alpha / 2, 16, "α")
    drawing.text((0, -27), _("a) upright"))
    with drawing.placed((58, 16)):
        drawing.v_block((0, 0), alpha, depth, facing=0)
        _largest_and_smallest(drawing, (large, 0), (small, 0), 10, x=large + 27)
        drawing.axis((-11, 0), (large, 0))
        drawing.text((large, -43), _("b) on its side"))
    return drawing


def bench(sheet: Sheet) -> Drawing:
    drawing = Drawing()
    drawing.section(box(-32, -14, 142, 6), angle=135)
    drawing.v_block((0, 0), 90, 11)
    centre, flat = (0, 12 * math.sqrt(2)), 25.0
    drawing.polygon(_with_flat(centre, 12, flat), fill=PAPER)
    drawing.centre_lines(centre, 12)
    drawing.solid(box(33, -8, 20, 6))
    drawing.solid(box(41, -2, 4, 58))
    drawing.solid(box(0, 43.5, 49, 4))
    drawing.solid(box(38.5, 41, 9, 9))
    drawing.dial_gauge((0, flat))
    drawing.v_block((76, 7), 90, 11, facing=0)
    drawing.polygon(_with_flat((76 + 12 * math.sqrt(2), 7), 12, 15), fill=PAPER)
    drawing.centre_lines((76 + 12 * math.sqrt(2), 7), 12)
    drawing.leader((-27, -11), (-36, -2), "1")
    drawing.leader((-11, 1), (-24, 12), "2")
    drawing.leader((-6, 21), (-18, 31), "3")
    drawing.leader((-3, 47), (-14, 53), "4")
    drawing.leader((43, 25), (52, 33), "5")
    drawing.leader((73, 18), (80, 29), "6")
    return drawing


def comparison(sheet: Sheet) -> Chart:
    slack, names, measured, theory = sheet[w.slack], [], [], []
    for row in sheet.rows(w.sets):
        for size, found, worked in (("h₁", w.eps_h1_exp, w.eps_h1), ("h₂", w.eps_h2_exp, w.eps_h2)):
            names.append(f"{w.sets.row_label} {row.number}, {size}")
            measured.append(row.get(abs(found)))
            theory.append(row.get(worked))
    low = [None if value is None else max(0, value - slack) for value in theory]
    high = [None if value is None else value + slack for value in theory]
    return Chart(
        "",
        _("Locating error, mm"),
        [
            Trace("band", _("Allowed band"), names, high, low),
            Trace("points", _("Calculated"), names, theory),
            Trace("points", _("Measured"), names, measured),
        ],
    )
