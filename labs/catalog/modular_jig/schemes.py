"""The assembled jig, and the drill in its bushing."""

import math

from django.utils.translation import gettext as _

from labs.worksheet.drawing import Drawing
from labs.worksheet.sheet import Sheet
from labs.worksheet.svg import PAPER, SHADE, Point, box, towards

BUSHINGS = (-22, 22)


def _block(drawing: Drawing, x: float, bottom: float, width: float, height: float) -> None:
    drawing.solid(box(x - width / 2, bottom, width, height))


def _nut_from_front(drawing: Drawing, x: float, bottom: float) -> None:
    _block(drawing, x, bottom, 4, 7)
    _block(drawing, x, bottom, 9, 4.5)
    _block(drawing, x, bottom, 4.5, 4.5)


def _nut_from_above(drawing: Drawing, centre: Point) -> None:
    drawing.solid([towards(centre, angle, 4.5) for angle in range(0, 360, 60)])
    drawing.hole(centre, 2)


def _pusher(drawing: Drawing, y: float) -> None:
    """The screw that pushes the workpiece along, less its bracket."""
    drawing.solid(box(44, y - 1.6, 20, 3.2))
    drawing.solid(box(62, y - 4, 4, 8))
    drawing.axis((42, y), (69, y))


def _jig_from_front(drawing: Drawing) -> None:
    _block(drawing, 0, -12, 136, 12)
    for x in (-48, -22, 0, 22, 54):
        slot = [(1.5, 0), (1.5, -3), (3.5, -3), (3.5, -6)]
        drawing.line(*((x + u, v) for u, v in [*slot, *((-u, v) for u, v in slot[::-1])]))
    for x in BUSHINGS:
        _block(drawing, x, 0, 18, 22)
        _block(drawing, x * 1.6, 0, 13, 11)
        _nut_from_front(drawing, x, 30)
        _block(drawing, x, 22, 16, 8)
        _block(drawing, x, 30, 12, 2)
        drawing.lines([[(x + u, 22), (x + u, 30)] for u in (-5, -2.6, 2.6, 5)], "hidden")
    drawing.solid(box(-44, 11, 88, 5), SHADE)
    for x in BUSHINGS:
        drawing.axis((x, 8), (x, 40))
    _block(drawing, -49, 0, 10, 9)
    _block(drawing, -49, 9, 10, 9)
    _block(drawing, 0, 0, 4, 11)
    _block(drawing, 0, 16, 11, 5)
    _nut_from_front(drawing, 0, 21)
    _pusher(drawing, 13.5)
    _block(drawing, 54, 0, 9, 20)
    drawing.leader((-60, -7), (-72, 3), "1")
    drawing.leader((-16, 5), (-10, -19), "2")
    drawing.leader((-28.5, 26), (-40, 36), "3")
    drawing.leader((4, 18.5), (7, 38), "4")
    drawing.leader((27, 31), (35, 40), "5")
    drawing.leader((55, 17.5), (61, 29), "6")
    drawing.leader((37, 13.5), (42, 29), "7")
    drawing.leader((-50, 14), (-58, 27), "8")
    drawing.leader((37, 5), (42, -19), "9")


def _jig_from_above(drawing: Drawing) -> None:
    _block(drawing, 0, -38, 136, 84)
    for x in (-48, -22, 0, 22, 54):
        drawing.lines([[(x + u, -38), (x + u, 46)] for u in (-1.5, 1.5)], "thin")
    for x in BUSHINGS:
        _block(drawing, x * 1.6, -20, 13, 43)
        _block(drawing, x * 1.6, 17, 13, 6)
    drawing.solid(box(-44, -17, 88, 34), SHADE)
    for x in BUSHINGS:
        _block(drawing, x, 24, 18, 18)
        _block(drawing, x, -9, 16, 49)
        drawing.circle((x, 0), 6)
        drawing.circle((x, 0), 2.6)
        _nut_from_above(drawing, (x, 33))
        drawing.axis((x, -12), (x, 44))
    drawing.axis((-33, 0), (33, 0))
    _block(drawing, -49, -7, 10, 14)
    _block(drawing, 0, -34, 11, 26)
    _nut_from_above(drawing, (0, -23))
    _pusher(drawing, 0)
    _block(drawing, 54, -8, 9, 16)
    drawing.dimension((-44, -17), (-22, -12), _("x_{bushing}"), y=-47)
    drawing.dimension((-22, -12), (22, -12), "A", y=-47)
    drawing.dimension((69, 0), (44, 17), _("y_{bushing}"), x=77)


def jig_from_front(sheet: Sheet) -> Drawing:
    drawing = Drawing()
    _jig_from_front(drawing)
    return drawing


def jig(sheet: Sheet) -> Drawing:
    drawing = jig_from_front(sheet)
    with drawing.placed((0, -72)):
        _jig_from_above(drawing)
    return drawing


# The bushing on paper, with its clearances magnified. The workpiece's top is at height 0.
GAP, GUIDE, BORE, OUTSIDE, SEAT, DRILL = 15.0, 26.0, 8.5, 14.0, 16.0, 5.0
TOP = GAP + GUIDE


def _bushing(drawing: Drawing) -> None:
    drawing.section(box(-25, -9, 50, 9))
    for side in (1, -1):
        plate = box(SEAT, GAP, 9, GUIDE - 8)
        wall = [(BORE, GAP), (OUTSIDE, GAP), (OUTSIDE, TOP - 8), (19, TOP - 8), (19, TOP)]
        drawing.section([(side * x, y) for x, y in plate])
        drawing.section([(side * x, y) for x, y in [*wall, (BORE, TOP)]], 135, 1.5)
    drawing.lines([[(-BORE, y), (BORE, y)] for y in (GAP, TOP)])


def _drill(drawing: Drawing, tip: Point, lean: float = 0) -> None:
    with drawing.placed(tip, lean):
        shape = [(0, 0), (DRILL, 3), (DRILL, 53), (-DRILL, 53), (-DRILL, 3)]
        drawing.polygon(shape, fill=PAPER)
        flutes = [[(-DRILL, y), (DRILL, y + 11)] for y in (3, 9, 20, 26)]
        drawing.lines([[(-DRILL, 3), (DRILL, 3)], *flutes], "thin")
        drawing.axis((0, -2), (0, 57))


def drill_in_bushing(sheet: Sheet) -> Drawing:
    drawing, play = Drawing(), BORE - DRILL
    _bushing(drawing)
    _drill(drawing, (play, 0))
    drawing.axis((0, -11), (0, 57))
    drawing.dimension((-BORE, TOP), (play - DRILL, TOP), "S_1", y=TOP + 7, shift=-13)
    drawing.dimension((OUTSIDE, GAP), (SEAT, GAP), "S_3", y=GAP - 9)
    drawing.dimension((-25, GAP), (-19, TOP), "l", x=-33)
    drawing.dimension((-25, 0), (-25, GAP), "m", x=-33)
    drawing.dimension((-25, -9), (-25, 0), "t", x=-33)
    drawing.text((0, -26), _("a) parallel shift"))
    with drawing.placed((72, 0)):
        _bushing(drawing)
        # The tilted drill touches the bore at the top on one side and at the bottom on the other.
        slope = 2 * play / GUIDE
        tip = (play + slope * GAP, 0)
        _drill(drawing, tip, math.degrees(math.atan(slope)))
        drawing.axis((0, -11), (0, 57))
        drawing.dimension((0, -9), tip, f"{_('ε_{shift}')} = S_1 + S_2", y=-17, shift=21)
        drawing.text((0, -26), _("b) shift with tilt"))
    return drawing
