"""Each lazy way to fill in a worked example is doubted where it was done, and only there."""

import pytest

from labs.catalog import find_lab
from labs.worksheet.doubts import doubts_of
from labs.worksheet.places import places_of
from tests.support.worksheets import example

TURN = [[0, 2, 5, 3, 1, -1]]


def doubted(slug, table=None, rows=(), **changes):
    inputs = example(slug)["inputs"]
    for cells in [inputs[table][number - 1] for number in rows] if table else [inputs]:
        cells.update(changes)
    sheet = find_lab(slug).calculate(inputs)
    assert sheet.errors == {}
    return set(doubts_of(sheet))


def inspected(*rows):
    usual = {"kind": "radial-runout", "tolerance": 20, "division": 1}
    sheet = find_lab("form-inspection").calculate({"parameters": [usual | row for row in rows]})
    assert sheet.errors == {}
    return sheet


@pytest.mark.parametrize(
    ("table", "rows", "changes", "paths"),
    [
        ("chuck", [2], {"readings_11": [6]}, {"chuck.2.readings_11"}),
        ("chuck", [2], {"readings_11": [0, 0, 0]}, {"chuck.2.readings_11"}),
        ("chuck", [1, 2, 3], {"readings_11": [5, 5, 4]}, {"chuck"}),
        ("chuck", [2], {"readings_11": [6, 6, 6]}, set()),
        ("chuck", [2], {"readings_11": [-40, -41, -40]}, set()),
        ("prisms", [1], {"readings_33": [0, 0, 0]}, set()),
        ("prisms", range(1, 7), {f"readings_{n}": [1, 1, 1] for n in (22, 33, 44)}, {"prisms"}),
    ],
)
def test_a_ring_must_move_with_the_force_three_times(table, rows, changes, paths):
    assert doubted("clamping", table, rows, **changes) == paths


@pytest.mark.parametrize(
    ("table", "rows", "changes", "paths"),
    [
        ("parts", [2], {"pull": [18]}, {"parts.2.pull"}),
        ("parts", [2], {"shear": [0, 0, 0]}, {"parts.2.shear"}),
        ("parts", range(5, 9), {"pull": [20, 21, 19]}, {"parts"}),
        ("parts", [2], {"pull": [18, 18, 18]}, set()),
        ("voltages", [3], {"pull": [16, 17]}, {"voltages.3.pull"}),
        ("voltages", range(1, 7), {"pull": [9, 9, 9]}, {"voltages"}),
    ],
)
def test_the_plates_grip_must_change_with_the_part_and_the_voltage(table, rows, changes, paths):
    assert doubted("electrostatic", table, rows, **changes) == paths


@pytest.mark.parametrize(
    ("changes", "paths"),
    [
        ({"A_measured": 50, "B_measured": 100, "V_measured": 40}, {"A_measured"}),
        ({"A_measured": 1, "B_measured": 1, "V_measured": 1}, {"A_measured"}),
        ({"offset_x": 0, "offset_y": 0}, {"offset_x"}),
        ({"A_measured": 50, "offset_x": 0}, set()),
    ],
)
def test_a_drilled_plate_is_not_its_drawing(changes, paths):
    assert doubted("modular-jig", **changes) == paths


@pytest.mark.parametrize(
    ("row", "cell"),
    [
        ({"sections": [[3, 3, 3], [4, 4, 4]]}, "sections"),
        ({"kind": "parallelism", "sections": [[3, 3, 3], [4, 4, 4]]}, None),
        ({"kind": "face-runout", "sections": TURN}, "sections"),
        ({"kind": "roundness", "sections": TURN}, None),
        ({"kind": "roundness-points", "points": [[1, 0], [0, 1.1], [-1, 0]]}, "points"),
    ],
)
def test_a_trace_must_vary_and_be_the_parameters_own(row, cell):
    found = doubts_of(inspected({"sections": TURN}, row))
    assert list(found) == ([f"parameters.2.{cell}"] if cell else [])


def test_each_parameters_place_follows_its_gauge():
    places = places_of(inspected(*({"division": c, "sections": TURN} for c in (2, 0.5))))
    assert [places[f"parameters.{number}.value"] for number in (1, 2)] == [0, 1]
