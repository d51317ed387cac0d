"""The measuring scheme of each kind of parameter, drawn over the plate line y = 0 in a 74 mm square."""

import math
from collections.abc import Callable

from labs.catalog.form_inspection import frames
from labs.catalog.form_inspection import worksheet as w
from labs.worksheet.display import with_unit
from labs.worksheet.drawing import Drawing
from labs.worksheet.sheet import Row
from labs.worksheet.svg import PAPER, SHADE, Point, arc_points, bearing, box, towards
from labs.worksheet.units import deg

STEM = 8
AXIS = 13.0


def gauge(drawing: Drawing, tip: Point, facing: float = 270) -> None:
    drawing.dial_gauge(tip, facing, STEM)


def travel(drawing: Drawing, middle: Point, direction: float = 0) -> None:
    """The gauge is moved to and fro."""
    for side in (0, 180):
        drawing.arrow(middle, towards(middle, direction + side, 5.5), "accent")


def turning(drawing: Drawing, centre: Point, radius: float, start: float, end: float) -> None:
    arc = arc_points(centre, radius, start, end)
    drawing.line(*arc[:-1], style="accent")
    drawing.arrow(towards(arc[-1], bearing(arc[-1], arc[-4]), 2), arc[-1], "accent")


def lobed(centre: Point, radius: float, lobes: int, depth: float, peak: float = 90) -> list[Point]:
    return [
        towards(centre, a, radius + depth * math.cos(math.radians(lobes * (a - peak))))
        for a in range(0, 360, 3)
    ]


def shaft_in_vees(drawing: Drawing, cone: bool = False) -> None:
    """A stepped shaft on two V-blocks, with a ball between its end and a stop."""
    drawing.solid(box(-25, AXIS - 4, 56, 8))
    right = 5 if cone else 10
    drawing.solid([(-12, AXIS - 10), (4, AXIS - right), (4, AXIS + right), (-12, AXIS + 10)])
    for x in (-23, 21):
        drawing.solid(box(x, 0, 7, AXIS - 2), SHADE)
    drawing.section(box(-33, 0, 4, AXIS + 5))
    drawing.circle((-27, AXIS), 2, fill=PAPER)
    drawing.axis((-30, AXIS), (34, AXIS))
    drawing.ground(-35, 35, 0)


def _runout(drawing: Drawing, row: Row) -> None:
    kind = row[w.kind]
    shaft_in_vees(drawing, cone=kind == "directional-runout")
    turning(drawing, (6, AXIS), 8, -45, 45)
    frames.datum(drawing, (-19.5, AXIS + 4))
    if kind == "directional-runout":
        gauge(drawing, (-4, AXIS + 7.5), 270 - math.degrees(math.atan(5 / 16)))
    else:
        gauge(drawing, (-4, AXIS + 10))
        if kind.startswith("total"):
            travel(drawing, (10, AXIS + 24))


def _face_runout(drawing: Drawing, row: Row) -> None:
    drawing.solid(box(-25, AXIS - 4, 27, 8))
    drawing.solid(box(2, AXIS - 11, 8, 22))
    for x in (-23, -8):
        drawing.solid(box(x, 0, 7, AXIS - 2), SHADE)
    drawing.section(box(-33, 0, 4, AXIS + 5))
    drawing.circle((-27, AXIS), 2, fill=PAPER)
    drawing.axis((-30, AXIS), (13, AXIS))
    drawing.ground(-35, 35, 0)
    turning(drawing, (-20, AXIS), 8, -45, 45)
    frames.datum(drawing, (-4.5, AXIS + 4))
    gauge(drawing, (10, AXIS + 9), 180)
    if row[w.kind].startswith("total"):
        travel(drawing, (24.5, 8), 90)


def _ovality(drawing: Drawing, row: Row) -> None:
    drawing.ground(-22, 22, 0)
    drawing.section(lobed((0, 12), 11, 2, 1))
    drawing.centre_lines((0, 12), 12)
    turning(drawing, (0, 12), 16, 15, 60)
    gauge(drawing, (0, 24))


def _lobing(drawing: Drawing, row: Row) -> None:
    # Drawn at the given angle and count while that makes a legible picture.
    alpha, lobes = min(max(row.get(w.alpha) or 90, 60), 130), min(int(row.get(w.lobes) or 3), 12)
    three_point(drawing, alpha, lobes, saddle=row.get(w.gauge) == "saddle")
    drawing.text((-35, 40), f"α = {with_unit(row.show(w.alpha), deg)}", "start")
    drawing.text((-35, 34), f"n = {row.show(w.lobes)}", "start")


def three_point(drawing: Drawing, alpha: float, lobes: int, *, saddle: bool) -> None:
    half, radius = math.radians(alpha / 2), 9.0
    outline = lobed((0, 0), radius, lobes, min(0.9, 7 / lobes**2 + 0.1))
    # The part sinks into the V until its outline touches the faces.
    side = -1 if saddle else 1
    reach = max(abs(x) / math.tan(half) - side * y for x, y in outline)
    depth, top = reach - radius * math.sin(half) + 2, max(y for x, y in outline if abs(x) < 0.1)
    centre = 9 if saddle else reach + 6
    with drawing.placed((0, centre)):
        drawing.v_block((0, -side * reach), alpha, depth, facing=90 * side)
        drawing.section(outline, angle=135)
        drawing.centre_lines((0, 0), radius)
        turning(drawing, (0, 0), 12.5, *((-70, -25) if saddle else (25, 70)))
        drawing.dial_gauge((0, top), 270, reach + 9 - top if saddle else STEM)


def _on_a_spindle(drawing: Drawing, row: Row) -> None:
    drawing.ground(-30, 35, 0)
    drawing.solid(box(-13, 0, 10, 6), SHADE)
    drawing.solid(box(-24, 6, 32, 4), SHADE)
    if row.get(w.surface) == "hole":
        drawing.solid(box(-19, 10, 22, 20))
        for x in (-19, -1):
            drawing.section(box(x, 10, 4, 20))
        drawing.line((-1, 23), (-4.5, 23), (-4.5, 36), (6, 36))
        drawing.arrowhead((-1, 23), 0)
        gauge(drawing, (5, 36), 180)
    else:
        drawing.solid(box(-16, 10, 16, 28))
        gauge(drawing, (0, 26), 180)
    drawing.axis((-8, -4), (-8, 41))
    turning(drawing, (-8, 52), 9, 225, 315)
    if row[w.kind] == "cylindricity":
        travel(drawing, (32, 28), 90)


def _by_coordinates(drawing: Drawing, row: Row) -> None:
    centre = (2, 22)
    drawing.arrow((-26, 0), (30, 0))
    drawing.arrow((-26, 0), (-26, 44))
    drawing.text((29, 3.5), "x")
    drawing.text((-22.5, 43), "y")
    drawing.circle(centre, 15)
    drawing.centre_lines(centre, 15)
    for angle in range(15, 360, 30):
        drawing.circle(towards(centre, angle, 15), 0.9, "accent", PAPER)
    x, y = towards(centre, 225, 15)
    drawing.line((x, 0), (x, y), (-26, y), style="hidden")
    drawing.text((x + 3, 3), "x_i")
    drawing.text((-22, y + 3), "y_i")


def _in_centres(drawing: Drawing, row: Row) -> None:
    """Seen from above: a gauge runs along each of two opposite generatrices."""
    drawing.solid(box(-24, 19, 48, 8))
    for side in (1, -1):
        cone = [(23, 23), (28, 25.5), (34, 25.5), (34, 20.5), (28, 20.5)]
        drawing.solid([(side * x, y) for x, y in cone], SHADE)
        gauge(drawing, (0, 23 + 4 * side), -90 * side)
        travel(drawing, (14, 23 + 18 * side))
    drawing.axis((-36, 23), (36, 23))


def _bar(left: float, right: float, y: float, sag: float) -> list[Point]:
    """A line from `left` to `right` at the height `y`, whose middle is higher by `sag`."""
    return [(left + (right - left) * i / 16, y + sag * (1 - (i / 8 - 1) ** 2)) for i in range(17)]


def _diameters(drawing: Drawing, row: Row) -> None:
    drawing.solid([*_bar(-26, 26, 8, -1.5), *_bar(26, -26, 20, 1.5)])
    drawing.axis((-29, 14), (29, 14))
    drawing.solid([(0, 6.5), (-2.5, 2), (-2.5, 0), (2.5, 0), (2.5, 2)], SHADE)
    drawing.ground(-12, 12, 0)
    gauge(drawing, (0, 21.5))
    travel(drawing, (19, 26))


def _bend(drawing: Drawing, row: Row) -> None:
    lift = 8 if row[w.kind] == "bend-knives" else 0
    drawing.ground(-35, 35, 0)
    drawing.solid([*_bar(-28, 28, lift, 3), *_bar(28, -28, lift + 9, 3)])
    drawing.line(*_bar(-31, 31, lift + 3.9, 3.6), style="centre")
    for x in (-26, 26) if lift else ():
        drawing.solid([(x, lift + 0.4), (x - 3, 0), (x + 3, 0)], SHADE)
    turning(drawing, (8, lift + 8.5), 9, -35, 50)
    gauge(drawing, (0, lift + 12))


def _on_the_plate(drawing: Drawing, row: Row) -> None:
    kind = row[w.kind]
    drawing.ground(-35, 35, 0)
    lift = 0 if kind == "parallelism" else 5
    drawing.solid(box(-22, lift, 44, 14))
    if lift:
        for x in (-17, 17):
            drawing.solid([(x, lift), (x - 3, 0), (x + 3, 0)], SHADE)
    else:
        frames.datum(drawing, (-29, 0))
    gauge(drawing, (0, lift + 14))
    travel(drawing, (15, lift + 28))
    if kind == "flatness":
        travel(drawing, (15, lift + 28), 50)


def _against_a_square(drawing: Drawing, row: Row) -> None:
    drawing.ground(-35, 35, 0)
    drawing.section([(-30, 0), (-12, 0), (-12, 16), (-17, 16), (-17, 5), (-30, 5)])
    drawing.solid([(-12, 4), (-2, 4), (-2, 17), (24, 17), (24, 25), (-12, 25)])
    frames.datum(drawing, (-12, 21), 180)
    gauge(drawing, (8, 25))
    travel(drawing, (23, 39))


def _turned_over(drawing: Drawing, row: Row) -> None:
    """A tongue is read from one side of the part and then, with the part turned over, from the other."""
    drawing.ground(-35, 35, 0)
    drawing.solid([(-22, 0), (4, 0), (4, 6), (22, 6), (22, 14), (4, 14), (4, 20), (-22, 20)])
    drawing.axis((-25, 10), (25, 10))
    drawing.dimension((-22, 0), (-22, 20), "", x=-29)
    frames.datum(drawing, (-29, 20))
    gauge(drawing, (15, 14))
    turning(drawing, (-14, 10), 8, -50, 50)
    drawing.text((-9, 24), "180°")


SETUPS: dict[str, Callable[[Drawing, Row], None]] = {
    "radial-runout": _runout,
    "total-radial-runout": _runout,
    "directional-runout": _runout,
    "coaxiality": _runout,
    "face-runout": _face_runout,
    "total-face-runout": _face_runout,
    "symmetry": _turned_over,
    "parallelism": _on_the_plate,
    "perpendicularity": _against_a_square,
    "ovality": _ovality,
    "lobing": _lobing,
    "roundness": _on_a_spindle,
    "roundness-points": _by_coordinates,
    "cylindricity": _on_a_spindle,
    "profile": _in_centres,
    "profile-diameters": _diameters,
    "bend-plate": _bend,
    "bend-knives": _bend,
    "straightness": _on_the_plate,
    "flatness": _on_the_plate,
}
