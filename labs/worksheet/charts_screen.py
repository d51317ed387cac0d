"""A chart as a plotly figure."""

from html import escape
from textwrap import wrap
from typing import Any

from labs.worksheet.charts import Chart, Trace
from labs.worksheet.display import Words, decimal_mark


def _text(words: Words) -> str:
    # plotly reads a few HTML tags in labels.
    return escape(str(words), quote=False)


def plotly_figure(chart: Chart) -> dict[str, Any]:
    from plotly import graph_objects as go

    figure = go.Figure(
        data=[_trace(chart, trace, colour) for trace, colour in chart.drawn()],
        layout={
            "template": {},
            "separators": decimal_mark() + " ",
            "barmode": "overlay",
            "showlegend": True,
            "dragmode": False,
            "legend": {"orientation": "h", "y": 1.06, "yanchor": "bottom"},
            "margin": {"l": 40, "r": 30, "t": 10, "b": 30},
            "font": {"family": "system-ui, sans-serif", "size": 13},
        },
    )
    if chart.polar:
        radial = {"range": chart.radial_range(), "title": _text(chart.y_label), "nticks": 5}
        figure.update_layout(polar={"radialaxis": radial})
    else:
        figure.update_xaxes(title=_text(chart.x_label), automargin=True, zeroline=False)
        figure.update_yaxes(title=_text(chart.y_label), automargin=True)
    if names := chart.categories():
        labels = [
            "<br>".join(map(_text, wrap(name, 14, max_lines=3, placeholder="…"))) for name in names
        ]
        figure.update_xaxes(
            tickvals=list(range(len(names))), ticktext=labels, showgrid=False, tickfont={"size": 11}
        )
    return dict(figure.to_plotly_json())


def _trace(chart: Chart, trace: Trace, colour: str) -> dict[str, Any]:
    x, (_, y, low) = chart.positions(trace), trace.known()
    common = {"name": _text(trace.name), "marker": {"color": colour}}
    if trace.style == "bars":
        bars = {"base": chart.bar_bases(trace), "width": chart.bar_width(), "customdata": y}
        return {
            "type": "bar",
            "x": x,
            "y": y,
            "hovertemplate": "%{customdata:.4g}",
            **bars,
            **common,
        }
    if trace.style == "band" and chart.categories():
        heights = [top - bottom for top, bottom in zip(y, low, strict=True)]
        return {"type": "bar", "x": x, "y": heights, "base": low, "width": 0.8, **common}
    look: dict[str, Any] = {"mode": "lines", "line": {"color": colour}}
    if trace.style == "band":
        x, y = x + x[::-1], y + low[::-1]
        look |= {"fill": "toself", "fillcolor": colour}
    elif trace.style == "points":
        look = {"mode": "markers", "marker": {"color": colour, "size": 9}}
    elif trace.style == "dashed":
        look["line"]["dash"] = "dash"
    if chart.polar:
        return {"type": "scatterpolar", "theta": x, "r": y, **common, **look}
    return {"type": "scatter", "x": x, "y": y, **common, **look}
