"""A chart's light picture."""

import math
import re
from random import Random
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from labs.plotting.picture import draw_chart
from labs.plotting.scales import Scale, thinned
from labs.worksheet.charts import Chart, Trace

pytestmark = pytest.mark.once
NUMBERS = st.none() | st.floats() | st.floats(-9, 9)
STYLES = st.sampled_from(["points", "line", "dashed", "bars", "band"])


def texts(picture):
    return [text.text for text in ElementTree.fromstring(picture.svg).iter("text")]


def test_points_stand_where_the_ticks_say():
    picture = draw_chart(Chart("x", "y", [Trace("points", "a", [0, 10, 20], [300, 100, 500])]))
    svg = ElementTree.fromstring(picture.svg)
    ticks = {text.text: (int(text.get("x")), int(text.get("y")) - 4) for text in svg.iter("text")}
    spots = re.findall(r"M(\d+) (\d+)", svg.find("*[@class='as-points']").get("d"))
    expected = [(ticks[x][0], ticks[y][1]) for x, y in (("0", "300"), ("10", "100"), ("20", "500"))]
    assert [(int(x), int(y)) for x, y in spots] == expected


def test_close_values_get_ticks_that_differ():
    assert len(set(Scale(1000.0001, 1000.00052).ticks(6).values())) == 5


def test_names_stay_text():
    chart = Chart("<b>&", "</svg>", [Trace("bars", "a", ["<script>"], [1])])
    assert {"<b>&", "</svg>", "<script>"} <= set(texts(draw_chart(chart)))


def test_a_long_trace_is_light_and_keeps_its_one_spike():
    random = Random(1)
    points = [(n * 0.036, 9 if n == 4321 else random.random()) for n in range(10_000)]
    assert points[4321] in thinned(points)
    chart = Chart("", "", [Trace("line", "a", *zip(*points, strict=True))], polar=True)
    assert len(draw_chart(chart).svg) < 8000


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(STYLES, st.lists(st.tuples(NUMBERS, NUMBERS), max_size=5)), max_size=3),
    st.sampled_from(["plain", "polar", "named", "stacked"]),
)
def test_any_numbers_give_a_well_formed_picture(series, kind):
    traces = [
        Trace(
            style,
            str(index),
            [f"name {x}" if kind in ("named", "stacked") else x for x, _y in rows],
            [y for _x, y in rows],
        )
        for index, (style, rows) in enumerate(series)
    ]
    chart = Chart("x", "y", traces, polar=kind == "polar", stacked=kind == "stacked")
    svg = ElementTree.fromstring(draw_chart(chart).svg)
    assert math.isfinite(float(svg.get("viewBox").split()[-1]))
    assert not any(re.search("nan|inf", path.get("d")) for path in svg.iter("path"))
