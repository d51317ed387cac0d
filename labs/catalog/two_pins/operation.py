"""The operation sketch: the workpiece on the chosen scheme's pins, and its section."""

import math

from django.utils.translation import gettext as _

from labs.catalog.two_pins import inputs as i
from labs.catalog.two_pins import worksheet as w
from labs.catalog.two_pins.layouts import Plate, cut_pins, number_holes, seats_of
from labs.worksheet import process_signs as signs
from labs.worksheet.display import format_number
from labs.worksheet.drawing import Drawing
from labs.worksheet.quantities import Input
from labs.worksheet.sheet import Row, Sheet
from labs.worksheet.svg import PAPER, TEXT_SIZE, Point, bearing, box, towards
from labs.worksheet.tolerance_signs import symmetric_size

RADIUS, THICKNESS = 6.0, 11.0


def _scheme(sheet: Sheet) -> Row | None:
    chosen = sheet.row().get(w.best)
    return next((row for row in sheet.rows(i.schemes) if row.number == chosen), None)


def legend(sheet: Sheet) -> str:
    if (scheme := _scheme(sheet)) is None:
        return _("No arrangement of the pins is chosen. * Sizes for reference")
    words = _(
        "Scheme %d. The plane has three supports. A first round pin (○) removes two degrees "
        "of freedom, and the other pin, round or diamond (◊), the last"
    )
    sentences = [words % scheme.number]
    if scheme.get(w.guaranteed) is False:
        sentences.append(_("This scheme is the most accurate, but will not take every workpiece"))
    return ". ".join([*sentences, _("* Sizes for reference")])


def _pins(drawing: Drawing, seats: list[tuple[Point, bool]], radius: float) -> None:
    """Signs, where the holes are large enough for them. A diamond pin acts across the line of centres."""
    if radius < RADIUS:
        cut_pins(drawing, seats, radius)
        return
    for centre, is_relieved in seats:
        facing = bearing(seats[0][0], seats[1][0]) + 90
        drawing.circle(centre, radius, fill=PAPER)
        shape: signs.PinShape = "diamond" if is_relieved else "round"
        signs.pin(drawing, towards(centre, facing, radius), shape, facing, in_line=True)


def _section(drawing: Drawing, plate: Plate, diameter: str) -> None:
    """Through the machined hole, seen from the left: the locating plane is its left side."""
    y, radius = plate.target[1], plate.radius * 0.7
    drawing.text((THICKNESS / 2, plate.height + 13), _("A–A"))
    drawing.section(box(0, 0, THICKNESS, plate.height))
    drawing.solid(box(0, y - radius, THICKNESS, 2 * radius), PAPER)
    for side in (-radius, radius):
        signs.machined(drawing, (0, y + side), (THICKNESS, y + side))
    drawing.axis((-3, y), (THICKNESS + 3, y))
    clear = 11 if y > plate.height / 2 else plate.height - 9
    signs.fixed_support(drawing, (0, clear), facing=0, count=3)
    signs.clamp(drawing, (THICKNESS, clear), facing=180)
    drawing.dimension((THICKNESS, y - radius), (THICKNESS, y + radius), diameter, x=THICKNESS + 14)
    signs.roughness(drawing, (THICKNESS + 6, plate.height + 1), _("Ra 6.3"))


def _cutting_plane(drawing: Drawing, plate: Plate) -> None:
    """Its strokes stand clear of the sizes below the plate, and of the holes' note above it."""
    x = plate.target[0]
    for inner, outer in ((-20, -26), (plate.height + 9, plate.height + 15)):
        drawing.line((x, inner), (x, outer))
        level = outer + math.copysign(2, inner - outer)
        drawing.arrow((x - 8, level), (x, level))
        drawing.text((x - 11, level), _("A"))


def _size(name: str, datum: Row, target: Input, coordinate: Input, tolerance: Input) -> str:
    return f"{name} = {symmetric_size(datum[abs(target - coordinate)], datum[tolerance])}"


def _inwards(start: Point, plate: Plate, axis: int) -> float:
    """Slides a text that is too long for its dimension out past the machined hole's line."""
    span = plate.target[axis] - start[axis]
    return 0 if abs(span) > 28 else math.copysign(abs(span) / 2 + 17, span)


def _dimensions(drawing: Drawing, sheet: Sheet, plate: Plate) -> None:
    """From the round pin's hole, since a diamond pin locates in one direction only."""
    round_ones = [
        centre for centre, is_relieved in seats_of(plate, _scheme(sheet)) if not is_relieved
    ]
    first = next(
        (n for c in round_ones for n in plate.holes if plate.holes[n] == c), min(plate.holes)
    )
    datum, start = sheet.row(first), plate.holes[first]
    drawing.dimension(
        start,
        plate.target,
        _size("X", datum, i.x5, i.x, i.T_x),
        y=-8,
        shift=_inwards(start, plate, 0),
    )
    drawing.dimension(
        start,
        plate.target,
        _size("Y", datum, i.y5, i.y, i.T_y),
        x=-6,
        shift=_inwards(start, plate, 1),
    )
    for axis, coordinate in enumerate((i.x, i.y)):
        ordered = sorted(plate.holes, key=lambda number: plate.holes[number][axis])
        low, high = plate.holes[ordered[0]], plate.holes[ordered[-1]]
        if not math.isclose(low[axis], high[axis], abs_tol=1):
            span = sheet.row(ordered[-1])[coordinate] - sheet.row(ordered[0])[coordinate]
            x, y = (-14, None) if axis else (None, -16)
            drawing.dimension(
                low, high, f"{symmetric_size(span, datum.get(i.IT_holes))}*", x=x, y=y
            )
    sizes = {round(2 * size) / 2 for n in plate.holes if (size := sheet.row(n).get(i.D))}
    if len(sizes) == 1:
        highest = max(plate.holes.values(), key=lambda centre: (centre[1], -centre[0]))
        note = _("%(count)d holes Ø%(size)s*")
        text = note % {"count": len(plate.holes), "size": format_number(sizes.pop())}
        edge = towards(highest, 55, plate.radius)
        drawing.leader(edge, (edge[0] + 8, plate.height + 3), text, arrow=True)


def sketch(sheet: Sheet) -> Drawing:
    drawing, plate = Drawing(), Plate.fitted(sheet, (66, 48), margin=13, radius=RADIUS)
    drawing.solid(box(0, 0, plate.width, plate.height))
    for centre in plate.holes.values():
        drawing.hole(centre, plate.radius)
    drawing.circle(plate.target, plate.radius * 0.7, "machined")
    drawing.centre_lines(plate.target, plate.radius * 0.7)
    if plate.holes:
        _dimensions(drawing, sheet, plate)
    _pins(drawing, seats_of(plate, _scheme(sheet)), plate.radius)
    number_holes(drawing, plate, TEXT_SIZE, [])
    _cutting_plane(drawing, plate)
    with drawing.placed((plate.width + 16, 0)):
        _section(drawing, plate, f"Ø{sheet.row().show(i.D5)}H12")
    return drawing
