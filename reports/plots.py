"""A chart as vector art for print.

The grid and its labels are drawn as plain lines and text: matplotlib's own ticks took half of its
time, and tripled the elements that WeasyPrint then had to draw.
"""

import io
import re
import warnings
from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from django.conf import settings

from labs.worksheet.charts import Chart, Trace
from labs.worksheet.display import format_number, shorten

MARKERS = "os^Dv<>p"
MOST_CATEGORY_LABELS, MOST_LEGEND_ENTRIES = 24, 12
# Inches.
WIDTH, LINE = 6.45, 0.23
GRID = {"color": "#d4d4d4", "linewidth": 0.5, "zorder": 1.5}


@cache
def _figure_class() -> Any:
    import matplotlib as mpl
    from matplotlib import font_manager
    from matplotlib.figure import Figure

    font_manager.fontManager.addfont(settings.FONTS_DIR / "LiberationSerif-Regular.ttf")
    mpl.rcParams.update(
        {
            "font.family": "Liberation Serif",
            "font.size": 12,
            "svg.fonttype": "none",
            "text.parse_math": False,
        }
    )
    return Figure


def chart_svg(chart: Chart) -> str:
    drawn = chart.drawn()
    names = [shorten(trace.name, 70) for trace, _colour in drawn][:MOST_LEGEND_ENTRIES]
    columns = max(1, min(3, 80 // (max(map(len, names)) + 8)))
    plot = 3.2 if chart.polar else 2.4
    below = LINE * (
        -(-len(names) // columns) + (0.3 if chart.polar else 2.8 if chart.x_label else 1.7)
    )
    height = below + plot + 0.1
    # Fixed margins: a layout engine would draw every figure twice.
    figure = _figure_class()(figsize=(WIDTH, height))
    left, width = ((1 - plot / WIDTH) / 2, plot / WIDTH) if chart.polar else (0.13, 0.84)
    axes = figure.add_axes((left, below / height, width, plot / height))
    axes.set_axis_off()
    handles = [_draw(axes, chart, *pair, index) for index, pair in enumerate(drawn)]
    (_polar_frame if chart.polar else _plain_frame)(axes, chart)
    spacing = {"borderaxespad": 0, "borderpad": 0.1, "labelspacing": 0.3, "columnspacing": 1.2}
    figure.legend(
        handles[: len(names)], names, loc="lower center", ncols=columns, frameon=False, **spacing
    )
    output = io.StringIO()
    with warnings.catch_warnings():
        # Text stays text, so a glyph that the face lacks is WeasyPrint's to find.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.patch.set_visible(False)
        figure.canvas.print_figure(output, format="svg")
    svg = output.getvalue()
    # Nothing leaves the frame, so neither clipping nor the wrapper of each artist is needed.
    svg = re.sub(
        r'<metadata>.*?</metadata>|<style.*?</style>| clip-path="[^"]*"', "", svg, flags=re.S
    )
    return re.sub(
        r'<g id="[^"]*">\s*(<(?:path|text)[^<]*(?:</text>\s*)?)</g>',
        r"\1",
        svg[svg.index("<svg") :],
    )


def _on_dial(chart: Chart, degrees: Any, values: Any) -> tuple[Any, Any]:
    low, high = chart.radial_range()
    radii, turns = (np.asarray(values) - low) / (high - low), np.radians(degrees)
    return radii * np.cos(turns), radii * np.sin(turns)


def _draw(axes: Any, chart: Chart, trace: Trace, colour: str, index: int) -> Any:
    x, (_x, y, low) = chart.positions(trace), trace.known()
    if trace.style == "bars":
        tops = np.add(bases := chart.bar_bases(trace), y)
        return _boxes(axes, x, chart.bar_width(), bases, tops, facecolor=colour, zorder=2)
    if trace.style == "band" and chart.categories():
        return _boxes(axes, x, 0.8, low, y, facecolor=colour, zorder=1)
    points = (x + x[::-1], y + low[::-1]) if trace.style == "band" else (x, y)
    points = _on_dial(chart, *points) if chart.polar else points
    if trace.style == "band":
        return axes.fill(*points, color=colour, linewidth=0)[0]
    # Marker shapes keep series apart on a black-and-white printer.
    look = {"points": MARKERS[index % len(MARKERS)], "line": "-", "dashed": "--"}[trace.style]
    return axes.plot(*points, look, color=colour, linewidth=1.3, markersize=5)[0]


def _boxes(
    axes: Any, middles: Sequence[float], width: float, bottoms: Any, tops: Any, **look: Any
) -> Any:
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    left, right = np.subtract(middles, width / 2), np.add(middles, width / 2)
    corners = np.transpose(
        [[left, bottoms], [right, bottoms], [right, tops], [left, tops]], (2, 0, 1)
    )
    path = Path.make_compound_path_from_polys(corners)
    return axes.add_patch(PathPatch(path, edgecolor="white", linewidth=0.6, **look))


def _ticks(low: float, high: float, most: int) -> dict[float, str]:
    from matplotlib.ticker import MaxNLocator

    values = MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)
    noise = (high - low) * 1e-9
    return {
        v: format_number(v if abs(v) > noise else 0, digits=6) for v in values if low <= v <= high
    }


def _strokes(axes: Any, runs: Sequence[Any], **look: Any) -> None:
    """Many lines as one path."""
    points = np.array([point for run in runs for point in (*run, (np.nan, np.nan))]).reshape(-1, 2)
    axes.plot(points[:, 0], points[:, 1], scalex=False, scaley=False, clip_on=False, **look)


def _plain_frame(axes: Any, chart: Chart) -> None:
    axes.autoscale_view()
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    if any(trace.style == "bars" for trace in chart.traces) and axes.dataLim.y0 == 0:
        bottom = 0
    up, along = _ticks(bottom, top, 6), _ticks(left, right, 8)
    grid = [[(x, bottom), (x, top)] for x in along]
    if names := chart.categories():
        left, right = -0.6, len(names) - 0.4
        stride = -(-len(names) // MOST_CATEGORY_LABELS)
        room = max(3, 72 * stride // len(names))
        along = {place: shorten(names[place], room) for place in range(0, len(names), stride)}
        grid = []
    grid += [[(left, y), (right, y)] for y in up]
    axes.set(xlim=(left, right), ylim=(bottom, top))
    _strokes(axes, grid, **GRID)
    _strokes(axes, [[(left, top), (left, bottom), (right, bottom)]], color="black", linewidth=0.8)
    for x, text in along.items():
        axes.text(x, -0.03, text, ha="center", va="top", transform=axes.get_xaxis_transform())
    for y, text in up.items():
        axes.text(-0.012, y, text, ha="right", va="center", transform=axes.get_yaxis_transform())
    axes.text(0.5, -0.14, str(chart.x_label), ha="center", va="top", transform=axes.transAxes)
    axes.text(-0.145, 0.5, str(chart.y_label), rotation=90, va="center", transform=axes.transAxes)


def _polar_frame(axes: Any, chart: Chart) -> None:
    low, high = chart.radial_range()
    rings, turn = _ticks(low, high, 4), np.arange(0, 361, 6)
    axes.set(xlim=(-1.14, 1.14), ylim=(-1.14, 1.14))
    circles = [
        np.transpose(_on_dial(chart, turn, np.full(len(turn), value))) for value in (*rings, high)
    ]
    spokes = [
        np.transpose(_on_dial(chart, [angle, angle], [low, high])) for angle in range(0, 360, 45)
    ]
    _strokes(axes, circles + spokes, **GRID)
    for angle in range(0, 360, 90):
        x, y = _on_dial(chart, angle, high)
        axes.text(1.14 * x, 1.08 * y, f"{angle}°", ha="center", va="center")
    for value, text in rings.items():
        axes.text(*_on_dial(chart, 22.5, value), text, ha="center", va="center", size=10)
    axes.text(-0.48, 0.97, str(chart.y_label), transform=axes.transAxes)
