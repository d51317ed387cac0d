"""The process scheme and the graph of its axes, drawn from the data."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from django.utils.translation import gettext as _

from labs.catalog.eccentricity import given as g
from labs.catalog.eccentricity import worksheet as w
from labs.catalog.eccentricity.process import Process, Route
from labs.metrology.chains import outline
from labs.worksheet.display import shorten
from labs.worksheet.drawing import Drawing
from labs.worksheet.sheet import Sheet
from labs.worksheet.svg import PAPER, Line, Point, bearing, box, text_width, towards

# More would not be legible on a page.
MOST_AXES, MOST_RUNOUTS = 48, 12
RADIUS, SMALL = 2.5, 3.6


@dataclass(frozen=True)
class View:
    """What is drawn: runouts by row with their two axes, and the rows whose chains hold each link."""

    process: Process
    runouts: Mapping[int, tuple[int, int]] = field(default_factory=dict)
    rows_of_link: Mapping[int, Sequence[str]] = field(default_factory=dict)
    marked: Sequence[int] = ()

    @property
    def axes(self) -> range:
        return range(min(len(self.process.names), MOST_AXES))

    @property
    def cuts(self) -> range:
        return range(1, len(self.axes) - self.process.blank_count)

    def style(self, link: int) -> Line:
        return "accent" if link in self.marked else "main"

    def label(self, axis: int, prefix: str = "") -> str:
        return f"e_{{{prefix}{shorten(self.process.names[axis], 12).replace('}', ')')}}}"


def view_of(sheet: Sheet) -> View:
    process: Process = sheet[g.process]
    rows_of_link = defaultdict(list)
    for row in sheet.rows(g.transitions)[:MOST_AXES]:
        # The chain as the sheet shows it: before acceptance, the student's own.
        for link in set(sheet[g.names].sort_out(row.get(w.chain) or [])[0]):
            rows_of_link[link].append(f"transitions.{row.number}")
    runouts = {}
    for row in sheet.known_rows(g.runouts)[:MOST_RUNOUTS]:
        a, b = row.get(g.surface_a), row.get(g.surface_b)
        if a and b and max(ends := (process.last_axis(a), process.last_axis(b))) < MOST_AXES:
            runouts[row.number] = ends
    return View(process, runouts, rows_of_link)


# The theory's own example, with the chain of its last cut marked.
EXAMPLE = View(
    Process(["0", "0.1", "1а.1", "1а.2", "2а.1"], [0, 0, 0, 0, 3], [1, 0], Route([1, 2, 1])),
    runouts={1: (4, 3)},
    marked=[2, 3, 4],
)


def _vertex(drawing: Drawing, at: Point, axis: int) -> None:
    drawing.circle(at, RADIUS, "thin", PAPER)
    drawing.text(at, str(axis), size=3.2)


def _say_if_cut_short(drawing: Drawing, view: View, at: Point) -> None:
    if len(view.process.names) > MOST_AXES:
        drawing.text(at, _("Only the first %d axes are drawn.") % MOST_AXES, "start", size=7)


def scheme(view: View) -> Drawing:
    """An upright line for each axis, grouped by surface, and a level row for each transition."""
    process, drawing, pitch = view.process, Drawing(), 9.5
    surface_of = {process.new_axis(cut): process.route.surface[cut] for cut in view.cuts}
    order = sorted(view.axes, key=lambda axis: surface_of.get(axis, 0))
    step = max(7, min(18, 120 / len(order)))
    x = {axis: step * (place + 0.5) for place, axis in enumerate(order)}
    y = {axis: -pitch * (axis + 0.5) for axis in view.axes}
    runout_y = {n: y[view.axes[-1]] - pitch - 6 * i for i, n in enumerate(view.runouts)}
    bottom = min([y[view.axes[-1]] - 4, *runout_y.values()]) - 3

    drawing.text((-2, 3.5), _("Surface"), "end", size=SMALL)
    for surface, group in groupby(order, lambda axis: surface_of.get(axis, 0)):
        places = [x[axis] for axis in group]
        width = step * len(places)
        drawing.polygon(box(places[0] - step / 2, 0, width, 7), "thin")
        title = str(surface) if surface else _("blank") if width > 17 else ""
        drawing.text(((places[0] + places[-1]) / 2, 3.5), title, size=SMALL)
    for axis in view.axes:
        drawing.axis((x[axis], y[axis]), (x[axis], bottom))
    for axis in view.axes[1:]:
        start, end = (x[process.parents[axis]], y[axis]), (x[axis], y[axis])
        with drawing.belonging_to(*view.rows_of_link.get(axis, ())):
            tip = towards(end, bearing(end, start), RADIUS)
            drawing.arrow(start, tip, view.style(axis))
            drawing.dot(start)
            drawing.text((-2, y[axis] + 0.4), view.label(axis), "end")
    for cut in view.cuts:
        old, new = process.old_axis(cut), process.new_axis(cut)
        level = y[new] - 4.2
        with drawing.belonging_to(f"transitions.{cut}"):
            drawing.line((x[old], level), (x[new], level), style="hidden")
            drawing.lines([[(x[a] - 1, level - 1), (x[a] + 1, level + 1)] for a in (old, new)])
            drawing.text((-2, level), view.label(new, "z"), "end")
    for number, ends in view.runouts.items():
        a, b = ((x[axis], runout_y[number]) for axis in ends)
        with drawing.belonging_to(f"runouts.{number}"):
            drawing.arrow(a, b)
            drawing.arrow(b, a)
            drawing.text((-2, a[1]), f"TE_{{{number}}}", "end")
    for axis in view.axes:
        _vertex(drawing, (x[axis], y[axis]), axis)
    _say_if_cut_short(drawing, view, (0, bottom - 8))
    return drawing


def _lanes(spans: Sequence[tuple[float, float]]) -> list[int]:
    """A lane for each span, the short ones innermost, so that no two in a lane meet."""
    taken: dict[int, list[tuple[float, float]]] = defaultdict(list)
    lanes = [0] * len(spans)
    for index in sorted(range(len(spans)), key=lambda i: abs(spans[i][0] - spans[i][1])):
        low, high = sorted(spans[index])
        while any(low <= top and foot <= high for foot, top in taken[lanes[index]]):
            lanes[index] += 1
        taken[lanes[index]].append((low, high))
    return lanes


def graph(view: View) -> Drawing:
    """The tree, a line to each axis. Closing links run on its right, the runouts outermost."""
    process, drawing, pitch = view.process, Drawing(), 8.5
    shelf = max(text_width(view.label(axis, "z")) for axis in view.axes) + 1
    indent = shelf + 11
    listed = outline(process.parents[: len(view.axes)])
    at = {axis: (depth * indent, -line * pitch) for line, (axis, depth) in enumerate(listed)}
    right = max(x for x, _y in at.values()) + RADIUS + shelf + 8

    for axis in view.axes[1:]:
        (x, y), parent = at[axis], at[process.parents[axis]]
        with drawing.belonging_to(*view.rows_of_link.get(axis, ())):
            drawing.line(parent, (x - RADIUS - shelf, y), (x, y), style=view.style(axis))
            drawing.text((x - RADIUS - shelf / 2, y + 3), view.label(axis))
    ends = [(at[process.old_axis(cut)], at[process.new_axis(cut)]) for cut in view.cuts]
    lanes = _lanes([(old[1], new[1]) for old, new in ends])
    for cut, (old, new), lane in zip(view.cuts, ends, lanes, strict=True):
        # Links leave a vertex below its middle and arrive above it, so the two never merge.
        out, back, x = old[1] - 1, new[1] + 0.6, right + 2.6 * lane
        with drawing.belonging_to(f"transitions.{cut}"):
            drawing.line((old[0], out), (x, out), (x, back), (new[0], back), style="hidden")
            drawing.arrowhead((new[0] + RADIUS, back), 180)
            label = view.label(process.new_axis(cut), "z")
            drawing.text((new[0] + RADIUS + 4, back + 3), label, "start")
    x = right + 2.6 * max(lanes, default=0)
    for number, (a, b) in view.runouts.items():
        x += 7
        (xa, ya), (xb, yb) = at[a], at[b]
        with drawing.belonging_to(f"runouts.{number}"):
            drawing.line((xa, ya - 2), (x, ya - 2), (x, yb - 2), (xb, yb - 2), style="thin")
            drawing.dot((x, ya - 2))
            drawing.dot((x, yb - 2))
            drawing.text((x + 3, (ya + yb) / 2 - 2), f"TE_{{{number}}}", turn=90)
    for axis in view.axes:
        _vertex(drawing, at[axis], axis)
    _say_if_cut_short(drawing, view, (0, -pitch * len(listed) - 4))
    return drawing
