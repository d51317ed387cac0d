"""A chart as vector art for print."""

import io
import math
import re
import warnings
from functools import cache
from typing import Any

from django.conf import settings
from django.utils.safestring import SafeString, mark_safe

from labs.worksheet.charts import Chart, Trace
from labs.worksheet.display import format_number, shorten

MARKERS = "os^Dv<>p"
MOST_CATEGORY_LABELS = 24
MOST_LEGEND_ENTRIES = 12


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
            "text.hinting": "no_hinting",
            "axes.axisbelow": True,
            "grid.color": "#d9d9d9",
            "grid.linewidth": 0.5,
            "xtick.bottom": False,
            "ytick.left": False,
        }
    )
    return Figure


def chart_svg(chart: Chart) -> SafeString:
    drawn = chart.drawn()
    names = [shorten(trace.name, 70) for trace, _colour in drawn][:MOST_LEGEND_ENTRIES]
    columns = max(1, min(3, 80 // (max(map(len, names)) + 8)))
    legend = 0.23 * -(-len(names) // columns) + 0.1
    plot, below = (3.0, 0.3) if chart.polar else (2.4, 0.55 if chart.x_label else 0.3)
    height = legend + below + plot + (0.3 if chart.polar else 0.1)
    # Fixed margins: a layout engine would draw every figure twice.
    figure = _figure_class()(figsize=(6.45, height))
    frame = (0.13, (legend + below) / height, 0.85 - 0.11 * chart.polar, plot / height)
    axes = figure.add_axes(frame, polar=chart.polar)
    handles = [_draw(axes, chart, *pair, index) for index, pair in enumerate(drawn)]
    _label(figure, axes, chart)
    figure.legend(
        handles[: len(names)], names, loc="lower center", ncols=columns, frameon=False,
        borderaxespad=0, borderpad=0.1, labelspacing=0.3, columnspacing=1.2,
    )  # fmt: skip
    output = io.StringIO()
    with warnings.catch_warnings():
        # Text stays text, so a glyph that the face lacks is WeasyPrint's to find.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(output, format="svg", transparent=True)
    svg = output.getvalue()
    svg = re.sub(
        r"<metadata>.*?</metadata>|<style.*?</style>", "", svg[svg.index("<svg") :], flags=re.S
    )
    return mark_safe(svg)


def _draw(axes: Any, chart: Chart, trace: Trace, colour: str, index: int) -> Any:
    x, (_x, y, low) = chart.positions(trace), trace.known()
    if chart.polar:
        x = list(map(math.radians, x))
    if trace.style == "bars":
        bases = chart.bar_bases(trace)
        return axes.bar(x, y, chart.bar_width(), bases, color=colour, edgecolor="white", lw=0.6)
    if trace.style == "band" and chart.categories():
        return axes.bar(x, [a - b for a, b in zip(y, low, strict=True)], 0.8, low, color=colour)
    if trace.style == "band":
        return axes.fill_between(x, low, y, color=colour, linewidth=0)
    # Marker shapes keep series apart on a black-and-white printer.
    look = {"points": MARKERS[index % len(MARKERS)], "line": "-", "dashed": "--"}[trace.style]
    return axes.plot(x, y, look, color=colour, linewidth=1.3, markersize=5, clip_on=False)[0]


def _label(figure: Any, axes: Any, chart: Chart) -> None:
    from matplotlib.ticker import MaxNLocator

    def tick(value: float, _position: int) -> str:
        return format_number(round(value, 12), digits=6)

    axes.yaxis.set_major_formatter(tick)
    axes.yaxis.set_major_locator(MaxNLocator(4 if chart.polar else 6, steps=[1, 2, 5, 10]))
    if chart.polar:
        axes.set_ylim(*chart.radial_range())
        figure.text(0.02, 0.95, str(chart.y_label))
        return
    axes.use_sticky_edges = not any(trace.style == "band" for trace in chart.traces)
    axes.set_xlabel(str(chart.x_label))
    axes.set_ylabel(str(chart.y_label))
    axes.spines[["top", "right"]].set_visible(False)
    if names := chart.categories():
        stride = -(-len(names) // MOST_CATEGORY_LABELS)
        room = max(3, 80 * stride // len(names))
        axes.set_xticks(range(0, len(names), stride), [shorten(n, room) for n in names[::stride]])
        axes.grid(axis="y")
    else:
        axes.xaxis.set_major_formatter(tick)
        axes.xaxis.set_major_locator(MaxNLocator(8, steps=[1, 2, 5, 10]))
        axes.grid()
