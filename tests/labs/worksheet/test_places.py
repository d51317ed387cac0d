from decimal import ROUND_HALF_DOWN, ROUND_HALF_UP, Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from labs.worksheet.calculation import calculate
from labs.worksheet.declaration import Worksheet
from labs.worksheet.entries import flatten
from labs.worksheet.functions import mean, spread
from labs.worksheet.kinds import Number, Series
from labs.worksheet.marking import mark_answers
from labs.worksheet.places import is_rounded, places_of
from labs.worksheet.policy import Policy
from labs.worksheet.units import mm, newton, um

sheet = Worksheet()
offset = sheet.given("offset", "a", mm, "offset", default=0)
force = sheet.measured("force", "F", newton, "force", default=1)
size = sheet.measured("size", "D", mm, "size")
dial = sheet.measured("dial", "x", Series(Number(um)), "dial", default=[1, 2])
radius = sheet.size("radius", "r", "radius", size / 4 * force / force + offset, place=0.01)
twice = sheet.result("twice", "t", mm, "twice", radius * 200, place=0.1)
sheet.result("shift", "s", mm, "shift", mean(dial) / 1000, place=0.01)
sheet.result("plain", "p", mm, "plain", size / 3, ask=False)
sheet.limit(size, size >= 0, "Negative.")
sheet.doubt(dial, spread(dial) > 0, "All readings are the same.")


def worked(**inputs):
    return calculate(sheet, flatten(sheet, inputs))


@pytest.mark.parametrize(
    ("inputs", "places"),
    [
        ({"size": 20}, (2, 1)),
        ({"size": "20,5", "offset": 0.0001, "force": 1.0001}, (2, 1)),
        ({"size": 20.05}, (2, 2)),
        ({"size": "20,050"}, (3, 3)),
        ({"size": "20050 мкм"}, (3, 3)),
        ({"size": 20.050000000000004}, (2, 2)),
    ],
)
def test_a_place_is_finer_where_measurements_of_its_kind_were_typed_finer(inputs, places):
    found = places_of(worked(**inputs))
    assert (found["radius"], found["twice"]) == places
    assert "plain" not in found


def test_a_list_is_as_fine_as_its_finest_reading():
    assert places_of(worked(size=1, dial="5; 6,5"))["shift"] == 4


@pytest.mark.parametrize(
    ("size", "answer", "mark", "hint"),
    [
        (85.95, "21,49", "correct", ""),
        (85.95, "21,488", "correct", ""),
        (85.95, "21,487", "correct", ""),
        (85.95, "21,48", "wrong", "Keep 2 decimal places"),
        (85.95, "21,5", "wrong", "Keep 2 decimal places"),
        (85.95, "21,47", "wrong", ""),
        (85.95, "21,491", "wrong", ""),
        (8.1, "2,02", "correct", ""),
        (8.1, "2,03", "correct", ""),
        (0.01, "0", "wrong", "Keep 3 decimal places"),
        (0.01, "0,003", "correct", ""),
        (0.02, "0,01", "correct", ""),
        (0.02, "0", "wrong", "Keep 3 decimal places"),
        (0.016, "0,00", "wrong", "Keep 3 decimal places"),
        (0, "0", "correct", ""),
        (0.13, "0,33", "wrong", "Off by a factor of ten"),
        (85.95, "0", "wrong", ""),
    ],
)
@pytest.mark.usefixtures("english")
def test_honest_rounding_is_right_and_rough_rounding_is_told_so(size, answer, mark, hint):
    marking = mark_answers(worked(size=size), {"radius": answer}, Policy())
    assert marking.marks["radius"] == mark
    assert marking.hints.get("radius", "")[: len(hint) or None] == hint


def test_working_on_from_a_rounded_value_is_correct_not_carried():
    marks = mark_answers(worked(size=0.13), {"radius": 0.03, "twice": 6}, Policy()).marks
    assert (marks["radius"], marks["twice"]) == ("correct", "correct")


@given(
    st.decimals(-1000, 1000, places=5),
    st.integers(-1, 3),
    st.integers(0, 3),
    st.sampled_from([ROUND_HALF_UP, ROUND_HALF_DOWN]),
)
def test_any_rounding_to_the_place_or_finer_matches_and_its_neighbours_do_not(
    value, place, finer, way
):
    unit = Decimal(1).scaleb(-place - finer)
    answer = value.quantize(unit, way)
    assert is_rounded(float(answer), float(value), place) == bool(answer or not value)
    assert not is_rounded(float(answer + 2 * Decimal(1).scaleb(-place)), float(value), place)


def test_a_doubt_forfeits_the_limits_until_it_is_accepted():
    doubted = worked(size=4, dial=[0, 0, 0])
    marking = mark_answers(doubted, {"radius": 1, "twice": 200, "shift": 0}, Policy())
    assert marking.doubts == {"dial": "All readings are the same."}
    assert marking.score(Policy()) == 75
    assert marking.score(Policy(), accepted_doubts=["dial"]) == 100
