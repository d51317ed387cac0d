"""What stands around a chart's marks: the grid, the ticks and the labels.

A unit is a pixel on a phone. Colours and sizes of text are in `static/site/plots.css`.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape
from textwrap import wrap

from labs.plotting.scales import Point, Scale, span_of
from labs.worksheet.charts import Chart
from labs.worksheet.display import Words, shorten

WIDTH, PLOT_HEIGHT, RADIUS = 330, 170, 118
LINE, LETTER = 14, 6.8
LONGEST_SLANTED = 20


@dataclass(frozen=True)
class Frame:
    place: Callable[[float, float], Point]
    grid: str
    labels: str
    height: float


def _text(x: float, y: float, words: str, anchor: str = "middle", slant: bool = False) -> str:
    turn = f' transform="rotate(-45 {x:.0f} {y:.0f})"' if slant else ""
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}"{turn}>{escape(words)}</text>'


def _lines(x: float, top: float, lines: Sequence[str], anchor: str = "middle") -> str:
    return "".join(_text(x, top + LINE * n, line, anchor) for n, line in enumerate(lines, 1))


def _title(words: Words) -> list[str]:
    return wrap(str(words), int(WIDTH / LETTER), max_lines=2, placeholder="…")


def _category_labels(names: Sequence[str], along: Scale, top: float) -> tuple[str, float]:
    """Upright if each fits its place on three lines, or else slanted. Returns their height too."""
    slot = along(1) - along(0)
    # With a gap between neighbours.
    room = max(1, int(0.9 * slot / LETTER))
    wrapped = [wrap(name, room, break_long_words=False) for name in names]
    if all(len(lines) <= 3 and max(map(len, lines), default=0) <= room for lines in wrapped):
        labels = (_lines(along(n), top, lines) for n, lines in enumerate(wrapped))
        return "".join(labels), LINE * max(map(len, wrapped))
    step = LETTER * math.sqrt(0.5)
    shown = {
        n: shorten(names[n], min(LONGEST_SLANTED, int((along(n) + 4) / step)))
        for n in range(0, len(names), math.ceil(1.3 * LINE / slot))
    }
    labels = (_text(along(n) + 4, top + 10, name, "end", slant=True) for n, name in shown.items())
    return "".join(labels), LINE + step * max(map(len, shown.values()))


def plain_frame(chart: Chart, xs: Sequence[float], ys: Sequence[float]) -> Frame:
    y_title, x_title, names = _title(chart.y_label), _title(chart.x_label), chart.categories()
    top = LINE * len(y_title) + 10
    bottom, right = top + PLOT_HEIGHT, WIDTH - 8
    low, high = span_of(ys)
    if any(trace.style == "bars" for trace in chart.traces) and min(ys, default=0) == 0:
        low = 0
    up = Scale(low, high, bottom, top)
    levels = up.ticks(6)
    left = round(LETTER * max(map(len, levels.values()), default=0)) + 8
    grid = "".join(f"M{left} {up(y):.0f}H{right}" for y in levels)
    labels = "".join(_text(left - 5, up(y) + 4, text, "end") for y, text in levels.items())
    if names:
        along = Scale(-0.55, len(names) - 0.45, left, right)
        below, depth = _category_labels(names, along, bottom + 2)
    else:
        along = Scale(*span_of(xs), left, right)
        longest = max(map(len, along.ticks(7).values()), default=0)
        marks = along.ticks(max(2, min(7, int((right - left) / LETTER / (longest + 2)))))
        grid += "".join(f"M{along(x):.0f} {top}V{bottom}" for x in marks)
        below, depth = "", LINE
        for x, text in marks.items():
            if along(x) + LETTER * len(text) / 2 <= WIDTH:
                below += _lines(along(x), bottom + 2, [text])
    foot = bottom + depth + 5
    return Frame(
        lambda x, y: (along(x), up(y)),
        f'<path class="rules" d="{grid}"/><path class="axes" d="M{left} {top}V{bottom}H{right}"/>',
        _lines(0, -2, y_title, "start") + labels + below + _lines(WIDTH / 2, foot, x_title),
        foot + LINE * len(x_title) + 5,
    )


def polar_frame(chart: Chart, ys: Sequence[float]) -> Frame:
    title = _title(chart.y_label)
    across, down = WIDTH / 2, LINE * len(title) + 22 + RADIUS
    low, high = span_of(ys, margin=0)
    # A hollow middle, as in `Chart.radial_range`, so that a trace looks like the round part.
    out = Scale(low - 1.5 * (high - low), high + 0.2 * (high - low), 0, RADIUS)

    def at(degrees: float, radius: float) -> Point:
        turn = math.radians(degrees)
        return across + radius * math.cos(turn), down - radius * math.sin(turn)

    rings = out.ticks(5)
    grid = "".join(
        f'<circle class="rules" cx="{across:.0f}" cy="{down}" r="{radius:.1f}"/>'
        for radius in (*map(out, rings), RADIUS)
    )
    ends = (at(angle, RADIUS) for angle in range(0, 360, 45))
    spokes = "".join(f"M{across:.0f} {down}L{x:.0f} {y:.0f}" for x, y in ends)
    labels = _lines(0, -2, title, "start")
    for angle in range(0, 360, 90):
        x, y = at(angle, RADIUS + (10 if angle % 180 else 18))
        labels += _text(x, y + 4, f"{angle}°")
    # One above another, where long numbers cannot run together.
    for value, text in rings.items():
        labels += _text(across + 3, down - out(value) + 10, text, "start")
    return Frame(
        lambda x, y: at(x, out(y)),
        f'{grid}<path class="rules" d="{spokes}"/>',
        labels,
        down + RADIUS + 20,
    )
