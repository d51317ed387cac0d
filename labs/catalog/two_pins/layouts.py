"""Drawings of the workpiece and its pins, made from the data."""

import math
from dataclasses import dataclass

from django.utils.translation import gettext as _

from labs.catalog.two_pins import inputs as i
from labs.catalog.two_pins import worksheet as w
from labs.worksheet.display import format_number
from labs.worksheet.drawing import Drawing
from labs.worksheet.quantities import Input
from labs.worksheet.sheet import Row, Sheet
from labs.worksheet.svg import PAPER, TEXT_SIZE, Point, arc_points, bearing, box, towards

PER_LINE, MOST_DRAWN = 4, 16
PIN = "#9aa5b5"
ENDS = ((i.hole_a, i.pin_a), (i.hole_b, i.pin_b))


@dataclass(frozen=True)
class Plate:
    """The workpiece on paper, with its lower left corner at the origin."""

    holes: dict[int, Point]
    target: Point
    width: float
    height: float
    radius: float

    @classmethod
    def fitted(cls, sheet: Sheet, room: Point, margin: float, radius: float) -> "Plate":
        """Scaled so that the centres of the holes fill `room`. Holes not yet placed are left out."""
        found = {row.number: (row.get(i.x), row.get(i.y)) for row in sheet.known_rows(i.holes)}
        holes = {number: centre for number, centre in found.items() if None not in centre}
        target = sheet[i.x5], sheet[i.y5]
        xs, ys = zip(target, *holes.values(), strict=True)
        across, up = max(xs) - min(xs), max(ys) - min(ys)
        scale = 1 / (max(across / room[0], up / room[1]) or 1)

        def placed(point: Point) -> Point:
            return margin + (point[0] - min(xs)) * scale, margin + (point[1] - min(ys)) * scale

        return cls(
            {number: placed(centre) for number, centre in holes.items()},
            placed(target),
            across * scale + 2 * margin,
            up * scale + 2 * margin,
            radius,
        )


def diamond_pin(drawing: Drawing, centre: Point, radius: float, line_of_centres: float) -> None:
    """Seen from above, with its lands across the line of centres."""
    with drawing.placed(centre, line_of_centres):
        upper, lower = arc_points((0, 0), radius, 74, 106), arc_points((0, 0), radius, 254, 286)
        outline = [*upper, (-0.62 * radius, 0), *lower, (0.62 * radius, 0)]
        drawing.polygon(outline, "main" if radius > 6 else "thin", PIN)


def _is_diamond(pin: Row) -> bool:
    measured = pin.get(i.d) is not None
    return pin.get(i.b) is not None or (not measured and pin.number == i.KIT_DIAMOND)


def _plan(drawing: Drawing, plate: Plate, scheme: Row | None, size: float) -> None:
    """The workpiece from above, with the pins of `scheme` and its holes numbered at `size`."""
    drawing.solid(box(0, 0, plate.width, plate.height))
    for centre in plate.holes.values():
        drawing.circle(centre, plate.radius)
    drawing.circle(plate.target, plate.radius * 0.7, "accent")
    taken = list(plate.holes.values())
    seats = [(scheme.get(hole), scheme.get(pin)) for hole, pin in ENDS] if scheme else []
    if scheme and all(hole in plate.holes and pin for hole, pin in seats):
        start, end = (plate.holes[hole] for hole, _pin in seats)
        direction, length = bearing(start, end), math.dist(start, end)
        for hole, pin in seats:
            if _is_diamond(scheme.sheet.row(pin)):
                diamond_pin(drawing, plate.holes[hole], plate.radius * 0.86, direction)
            else:
                drawing.circle(plate.holes[hole], plate.radius * 0.72, "thin", PIN)
        drawing.axis(start, end)
        taken += [towards(start, direction, length * step / 20) for step in range(21)]
    reach = plate.radius + 0.8 * size
    for number, (x, y) in plate.holes.items():
        outwards = (135 if x < plate.width / 2 else 45) * (1 if y > plate.height / 2 else -1)
        drawing.text(towards((x, y), outwards, reach), str(number), size=size)
    # The manual calls the machined hole 5, which a fifth datum hole would make ambiguous.
    if 5 not in plate.holes:
        corners = [
            towards(plate.target, a, reach - 0.3 * plate.radius) for a in (45, 135, 225, 315)
        ]
        clearest = max(corners, key=lambda c: min((math.dist(c, p) for p in taken), default=0))
        drawing.text(clearest, "5", size=size)


def arrangements(sheet: Sheet) -> Drawing:
    drawing, rows = Drawing(), sheet.rows(i.schemes)
    plate = Plate.fitted(sheet, (22, 22), margin=8, radius=2.9)
    for index, row in enumerate(rows[:MOST_DRAWN]):
        line, place = divmod(index, PER_LINE)
        corner = place * 41, -line * (plate.height + 18)
        with drawing.belonging_to(f"schemes.{row.number}"), drawing.placed(corner):
            _plan(drawing, plate, row, size=3.2)
            middle = plate.width / 2
            drawing.text(
                (middle, plate.height + 3), f"{i.schemes.row_label} {row.number}", size=3.8
            )
            for level, (hole, pin) in zip((-2.8, -6.6), ENDS, strict=True):
                seat = {"pin": row.show(pin), "hole": row.show(hole)}
                drawing.text((middle, level), _("pin %(pin)s in hole %(hole)s") % seat, size=3.2)
    if len(rows) > MOST_DRAWN:
        bottom = -(MOST_DRAWN // PER_LINE - 1) * (plate.height + 18) - 13
        drawing.text((0, bottom), _("Only the first %d schemes are drawn.") % MOST_DRAWN, "start")
    return drawing


def _size(name: str, datum: Row, target: Input, coordinate: Input, tolerance: Input) -> str:
    nominal = format_number(datum[abs(target - coordinate)], digits=6)
    return f"{name} = {nominal} ± {format_number(datum[tolerance] / 2)}"


def _side_view(drawing: Drawing, plate: Plate) -> None:
    """The section through the machined hole, on its three supports."""
    x, radius, height = plate.target[0], plate.radius * 0.7, 11
    drawing.section(box(0, 0, plate.width, height))
    drawing.solid(box(x - radius, 0, 2 * radius, height), PAPER)
    drawing.lines([[(x + side, 0), (x + side, height)] for side in (-radius, radius)], "accent")
    drawing.axis((x, -3), (x, height + 3))
    drawing.support((5, 0), "1, 2")
    drawing.support((plate.width - 5, 0), "3")
    drawing.force((x + (14 if x < plate.width / 2 else -14), height), "W")


def operation(sheet: Sheet) -> Drawing:
    """The workpiece on the pins of the scheme that was chosen, dimensioned from its first hole."""
    drawing, plate = Drawing(), Plate.fitted(sheet, (80, 60), margin=14, radius=5)
    chosen = sheet.row().get(w.best)
    scheme = next((row for row in sheet.rows(i.schemes) if row.number == chosen), None)
    _plan(drawing, plate, scheme, TEXT_SIZE)
    for centre in (plate.target, *plate.holes.values()):
        drawing.centre_lines(centre, plate.radius)
    with drawing.placed((0, plate.height + 14)):
        _side_view(drawing, plate)
    if not plate.holes:
        return drawing
    first = min(plate.holes)
    datum, start = sheet.row(first), plate.holes[first]
    drawing.dimension(start, plate.target, _size("X", datum, i.x5, i.x, i.T_x), y=-9)
    across = _size("Y", datum, i.y5, i.y, i.T_y)
    room = abs(start[1] - plate.target[1])
    drawing.dimension(start, plate.target, across, x=-7, shift=room / 2 + 19 if room < 32 else 0)
    for axis, coordinate in enumerate((i.x, i.y)):
        ordered = sorted(plate.holes, key=lambda number: plate.holes[number][axis])
        low, high = plate.holes[ordered[0]], plate.holes[ordered[-1]]
        if not math.isclose(low[axis], high[axis], abs_tol=1):
            span = sheet.row(ordered[-1])[coordinate] - sheet.row(ordered[0])[coordinate]
            x, y = (plate.width + 10, None) if axis else (None, -18)
            drawing.dimension(low, high, format_number(span, digits=6), x=x, y=y)
    return drawing
