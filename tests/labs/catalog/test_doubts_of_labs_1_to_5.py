"""Each lazy way of filling in the first labs, made from the lab's honest example."""

import pytest

from labs.catalog import find_lab
from labs.worksheet.doubts import doubts_of
from labs.worksheet.marking import mark_answers
from labs.worksheet.policy import Policy
from tests.support.worksheets import example

CORNER = {"hole_x": 4.825, "hole_y": 5.005}


@pytest.mark.parametrize(
    ("slug", "columns", "says"),
    [
        ("v-block", {"sets": {"D_max": 20.01, "D_min": 20}}, "one diameter"),
        ("v-block", {"sets": {"h1_max": 3, "h1_min": 3}}, "same on both"),
        ("two-pins", {"holes": {"D": 12}, "pins": {"d": 12}}, "one diameter"),
        ("two-pins", {"holes": {"D": 12.1}, "schemes": {"shift_x": 0, "shift_y": 0}}, "not move"),
        ("two-pins", {"holes": {"D": 12.1}, "schemes": {"mounts": False}}, "no scheme"),
        ("two-pins", {"schemes": {"shift_x": 0.05, "shift_y": 0.05}}, "same shifts"),
        ("drill-drift", {"bushings": {"D_L": 4.1, "D_H": 4.1}}, "do not differ"),
        ("drill-drift", {"bushings": {"hole_x": 20, "hole_y": 17}}, "one point"),
        ("drill-drift", {"bushings": CORNER}, "corner"),
        ("gauge-position", {"parts": {"delta": 0.2}}, "one diameter"),
        ("gauge-position", {"parts": {"reading": 0}}, "reads the same"),
    ],
)
@pytest.mark.usefixtures("english")
def test_a_column_of_one_value_is_doubted(slug, columns, says):
    inputs = example(slug)["inputs"]
    for table, cells in columns.items():
        inputs[table] = [row | cells for row in inputs[table]]
    assert says in " ".join(doubts_of(find_lab(slug).calculate(inputs)).values())


def test_a_set_copied_down_is_doubted():
    inputs = example("v-block")["inputs"]
    inputs["sets"][1] = inputs["sets"][0] | {"mount": "side"}
    assert list(doubts_of(find_lab("v-block").calculate(inputs))) == ["sets.2.D_min"]


def test_holes_copied_from_their_bushings_are_doubted():
    inputs = example("drill-drift")["inputs"] | {"origin_x": 7.18 + 3.99, "origin_y": 3.725 - 3.99}
    for row in inputs["bushings"]:
        row |= {"hole_x": row["bush_x"], "hole_y": row["bush_y"]}
    assert list(doubts_of(find_lab("drill-drift").calculate(inputs))) == ["bushings"]


def test_the_locating_error_is_marked_only_where_the_variant_settles_it():
    inputs = example("fixture-accuracy")["inputs"] | {"T_height": 0.25}
    features = ["slot-depth", "step-height", "slot-symmetry"]
    for row, feature in zip(inputs["dimensions"], features, strict=True):
        row["feature"] = feature
    marking = mark_answers(find_lab("fixture-accuracy").calculate(inputs), {}, Policy())
    paths = [f"dimensions.{number}.eps_base" for number in (1, 2, 3)]
    assert [marking.marks.get(path) for path in paths] == ["wrong", "correct", None]
    assert "эскизе" in marking.hints[paths[0]]
    assert set(paths[:2]) < set(marking.calculations)
