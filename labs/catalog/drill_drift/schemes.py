"""The fixed schemes: the tilted drill, the jig, and how both are measured."""

from django.utils.translation import gettext as _

from labs.catalog.drill_drift import worksheet as w
from labs.worksheet.display import format_number
from labs.worksheet.drawing import Drawing
from labs.worksheet.sheet import Sheet
from labs.worksheet.svg import PAPER, SHADE, Point, box, towards

HOLES: tuple[Point, ...] = ((14, 12), (42, 12), (42, 29), (14, 29))
PART = box(0, 0, 56, 40)


def tilted_drill(sheet: Sheet) -> Drawing:
    """The drill touches opposite ends of the bore, so its axis leans by S over h."""
    drawing = Drawing()
    bore, drill, top, bottom, face = 10.0, 7.0, 54.0, 28.0, 17.0

    def axis(y: float, aside: float = 0) -> Point:
        return ((top + bottom) / 2 - y) * 2 * (bore - drill) / (top - bottom) + aside, y

    for side in (1, -1):
        drawing.section(box(side * 16, bottom + 4, side * 16, 18), angle=135)
        drawing.section(box(side * bore, bottom, side * 6, top - bottom), spacing=1.4)
        wall = [axis(0, side * drill), axis(face, side * drill)]
        drawing.section([*wall, (side * 32, face), (side * 32, 0)])
    drawing.lines([[(-bore, y), (bore, y)] for y in (top, bottom)])
    point = [axis(-2, -drill), axis(-5), axis(0.8, drill)]
    drawing.solid([axis(60, -drill), *point, axis(62.8, drill)], SHADE)
    drawing.axis((0, -8), (0, 66))
    drawing.axis(axis(-7), axis(66))
    drawing.dot(axis((top + bottom) / 2))
    drawing.dot(axis(0))
    drawing.dimension((16, bottom), (16, top), "h", x=41)
    drawing.dimension((32, face), (16, bottom), "a", x=41)
    drawing.dimension((32, 0), (32, face), "b", x=41)
    drawing.dimension((0, 0), axis(0), _("Δ_{drift}"), y=-12, shift=11)
    drawing.dimension(axis(top, drill), (bore, top), "S", y=68)
    drawing.leader((-13, 46), (-24, 60), "1")
    drawing.leader((-28, 42), (-39, 52), "2")
    drawing.leader((-1.5, 23), (-20, 21), "3")
    drawing.leader((-27, 8), (-39, 15), "4")
    return drawing


def jig(sheet: Sheet) -> Drawing:
    drawing = Drawing()
    drawing.ground(-10, 122, 0)
    for x in (2, 100):
        drawing.solid(box(x, 0, 10, 50))
        drawing.axis((x + 5, -4), (x + 5, 65))
    drawing.solid(box(-2, 35, 116, 8))
    drawing.section(box(-4, 50, 120, 12))
    for x in (34, 78):
        drawing.solid(box(x - 6, 50, 12, 12))
        for side in (1, -1):
            drawing.section(box(x + side * 3, 50, side * 3, 12), angle=135, spacing=1.1)
        drawing.axis((x, 46), (x, 66))
    for x in (14, 86):
        drawing.solid(box(x, 44, 9, 6), SHADE)
    drawing.section(box(12, 34, 84, 10), angle=135)
    drawing.solid(box(53, 8, 6, 22))
    drawing.solid(box(49, 3, 14, 5))
    drawing.solid(box(40, 29, 32, 5))
    for side, x in ((1, 12), (-1, 100)):
        drawing.section(box(x, 15, side * 41, 7))
    drawing.axis((56, 1), (56, 36))
    drawing.dimension((78, 44), (78, 50), "a", x=68)
    for target, shelf, number in (
        ((4.5, 10), (-8, 16), "1"),
        ((16, 57), (20, 69), "2"),
        ((61, 5.5), (70, 7), "3"),
        ((84, 38), (88, 26), "4"),
        ((91, 47), (121, 51), "5"),
        ((112, 39), (121, 34), "6"),
        ((38.5, 57), (46, 69), "7"),
        ((43, 31.5), (33, 25), "8"),
        ((26, 18), (31, 7), "9"),
    ):
        drawing.leader(target, shelf, number)
    return drawing


def tangents(sheet: Sheet) -> Drawing:
    drawing = Drawing()
    for x, side, caption in ((0, 1, _("a) first reading")), (58, -1, _("b) second reading"))):
        drawing.circle((x, 0), 21)
        drawing.circle((x + side * 8, 0), 8, "main", SHADE)
        drawing.lines([[(x - 21, 0), (x + 21, 0)], [(x, -21), (x, 21)]], "hidden")
        drawing.text((x, -27), caption)
    return drawing


def _holes(drawing: Drawing) -> None:
    for number, centre in enumerate(HOLES, 1):
        drawing.hole(centre, 2.8)
        drawing.text(towards(centre, 45, 7.4), str(number))


def _coordinates(drawing: Drawing, along: str, across: str, y: float, x: float) -> None:
    """The sizes from point O to the first and the third hole."""
    for step, index in enumerate((0, 2)):
        number = index + 1
        drawing.dimension((0, 0), HOLES[index], f"{along}_{number}", y=y - 8 * step)
        drawing.dimension((0, 0), HOLES[index], f"{across}_{number}", x=x - 8 * step)


def operation(sheet: Sheet) -> Drawing:
    drawing, row = Drawing(), sheet.row()
    diameter, thickness = row.get(w.d_drill), row.get(w.b)
    drawing.polygon(PART)
    for centre in HOLES:
        drawing.circle(centre, 2.8, "accent")
        drawing.centre_lines(centre, 2.8)
    _coordinates(drawing, "l", "h", y=-15, x=-15)
    drawing.support((6, 0), "4")
    drawing.support((50, 0), "5")
    drawing.support((0, 20.5), "6", facing=0)
    size = format_number(diameter) if diameter else "d"
    drawing.leader(towards(HOLES[2], 60, 2.8), (52, 46), _("4 holes Ø%s") % size, arrow=True)
    with drawing.placed((92, 0)):
        for low, high in ((0, 9.2), (14.8, 26.2), (31.8, 40)):
            drawing.section(box(0, low, 9, high - low))
        drawing.polygon(box(0, 0, 9, 40))
        for y in (12, 29):
            drawing.lines([[(0, y + r), (9, y + r)] for r in (2.8, -2.8)], "accent")
            drawing.axis((-3, y), (12, y))
        drawing.support((0, 4), facing=0)
        drawing.text((-5, 4), "1, 2", "end", size=3.5)
        drawing.support((0, 36), "3", facing=0)
        drawing.force((9, 20.5), "W", facing=180)
        drawing.dimension((0, 0), (9, 0), format_number(thickness) if thickness else "b", y=-10)
    return drawing


def measuring(sheet: Sheet) -> Drawing:
    """The part's corner O lies one leg radius along L from the leg's axis C, and one back along H."""
    drawing = Drawing()
    drawing.polygon(PART)
    _holes(drawing)
    _coordinates(drawing, "l", "h", y=-9, x=-8)
    drawing.dot((0, 0))
    drawing.text((3, 3), "O")
    drawing.text((24, -35), _("a) the part"))
    with drawing.placed((98, 0)):
        drawing.polygon(box(-13, -8, 82, 54))
        drawing.solid(box(-11, -5, 78, 5), SHADE)
        drawing.polygon(PART, "phantom")
        for leg in ((-5, 5), (62, 5), (-5, 39), (62, 39)):
            drawing.circle(leg, 5, fill=PAPER)
            drawing.hole(leg, 1.2)
        for centre in HOLES:
            drawing.circle(centre, 4.4)
        _holes(drawing)
        _coordinates(drawing, "L", "H", y=-16, x=-20)
        drawing.dot((0, 0))
        drawing.text((3, 3), "O")
        drawing.leader((-5, 5), (-6, 19), "C")
        drawing.dimension((57, 39), (67, 39), _("d_{leg}"), y=52)
        drawing.text((24, -35), _("b) the jig"))
    return drawing
