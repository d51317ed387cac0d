import math

from django.utils.translation import gettext as _

from labs.catalog.gauge_position import worksheet as w
from labs.worksheet.charts import Chart, Trace
from labs.worksheet.drawing import Drawing
from labs.worksheet.sheet import Sheet
from labs.worksheet.svg import box, towards

LARGE, SMALL = 24.0, 17.5
CURVE_POINTS = 24


def in_v_block(sheet: Sheet) -> Drawing:
    # Drawn at the given angle while that makes a legible picture.
    alpha = min(max(sheet.row().get(w.alpha) or 90, 75), 120)
    sine, cosine = math.sin(math.radians(alpha / 2)), math.cos(math.radians(alpha / 2))
    large, small = (0, LARGE / sine), (0, SMALL / sine)
    level, top = large[1], large[1] + LARGE
    touch = math.sqrt(SMALL**2 - (level - small[1]) ** 2), level
    depth = LARGE * cosine**2 / sine + 2
    drawing = Drawing()
    drawing.v_block((0, 0), alpha, depth)
    drawing.circle(large, LARGE)
    drawing.circle(small, SMALL, "phantom")
    drawing.axis((0, -11), (0, top + 3))
    drawing.axis((-LARGE - 3, level), (LARGE, level))
    drawing.axis((-SMALL - 2, small[1]), (SMALL + 2, small[1]))
    for point in (large, small, touch):
        drawing.dot(point)
    dial = drawing.dial_gauge((LARGE, level), facing=180, stem=20)
    drawing.dimension(touch, (SMALL, small[1]), _("ε_{pos}"), y=top + 5, shift=-10)
    drawing.dimension((SMALL, small[1]), (LARGE, level), "T/2", y=top + 13, shift=11)
    drawing.dimension(touch, (LARGE, level), _("R_{vee}"), y=top + 21, shift=13)
    for side in (1, -1):
        drawing.line((0, 0), towards((0, 0), 270 + side * alpha / 2, 19), style="thin")
    drawing.angle((0, 0), 270 - alpha / 2, 270 + alpha / 2, 16, "α")
    drawing.leader(towards(large, 125, LARGE), (-21, top + 4), "d_{max}", arrow=True)
    drawing.leader(towards(small, 140, SMALL), (-29, top - 7), "d_{min}", arrow=True)
    drawing.leader((-4, top - 4), (-8, top + 10), "1")
    edge = depth * sine / cosine + 4
    drawing.leader((2 - edge, -3), (-edge - 7, 4), "2")
    drawing.leader((dial[0] + 2, level - 3), (dial[0] + 9, level - 13), "3")
    return drawing


def on_plane(sheet: Sheet) -> Drawing:
    drawing, large, small = Drawing(), 17.0, 12.5
    drawing.section(box(-large - 18, -7, 2 * large + 46, 7), angle=135)
    drawing.section(box(-large - 7, 0, 7, large + 7))
    drawing.circle((0, large), large)
    drawing.centre_lines((0, large), large)
    drawing.circle((small - large, small), small, "phantom")
    dial = drawing.dial_gauge((0, 2 * large), stem=14)
    drawing.solid(box(-11, 2 * large, 22, 2.2))
    drawing.dimension((small - large, 2 * small), (11, 2 * large), _("R_{flat}"), x=large + 10)
    drawing.leader(towards((0, large), -25, large), (large + 9, 5), "d_{max}", arrow=True)
    drawing.leader(towards((small - large, small), 125, small), (-26, 31), "d_{min}", arrow=True)
    drawing.leader((-large - 14, -4), (-large - 22, 3), "1")
    drawing.leader((-large - 4, 12), (-large - 15, 19), "2")
    drawing.leader((-8, 2 * large + 1.1), (-17, 2 * large + 9), "3")
    drawing.leader((3, dial[1] - 2), (13, dial[1] + 4), "4")
    return drawing


def sag(diameter: float, largest: float, alpha: float) -> float:
    """The error of position on a part of `diameter`, with the tip set on the `largest`."""
    drop = (largest - diameter) / math.sin(math.radians(alpha / 2))
    return (diameter - math.sqrt(max(0, diameter**2 - drop**2))) / 2


def comparison(sheet: Sheet) -> Chart:
    rows, greatest, slack = sheet.rows(w.parts), sheet.row().get(w.eps_max), sheet[w.slack]
    deviations, errors = [r.get(w.delta) for r in rows], [r.get(w.eps_exp) for r in rows]
    traces = [Trace("points", _("Measured"), deviations, errors, colour=1)]
    if greatest is not None:
        lo, hi, master = sheet[w.lo], sheet[w.hi], sheet[w.d_master]
        xs = [lo + (hi - lo) * step / CURVE_POINTS for step in range(CURVE_POINTS + 1)]
        # Only the curve's shape comes from the inputs. Its height is the step's, or it would leak.
        shape = [sag(master + x, master + hi, sheet[w.alpha]) for x in xs]
        curve = [greatest * y / (shape[0] or 1) for y in shape]
        traces += [
            Trace("band", _("Allowed band"), [lo, hi], [greatest + slack] * 2, [-slack] * 2),
            Trace("line", _("Calculated"), xs, curve, colour=0),
        ]
    return Chart(_("Deviation from the master, mm"), _("Error of position, mm"), traces)
