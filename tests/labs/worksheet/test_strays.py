import json
from decimal import Decimal

import pytest

from fixturelab.cli import check
from labs.metrology.strays import stray_coordinate, stray_reading
from labs.worksheet.numbers import parse_number, split_series


@pytest.mark.parametrize(
    ("values", "index"),
    [
        ([12.01, 12.02, 12010], 2),
        ([12.01, 0.01202, 12.03], 1),
        ([5, 8, 3000, -2], 2),
        ([5, 8, 0.003, -2], 2),
        ([5, 8000, 3, -2, 4, 6000, 1, 2], 1),
        ([0, 0, 1, 40, -25], None),
        ([2.513, 0.003, -2.497, -4.331], None),
        ([0, 0, 7], None),
    ],
)
def test_a_reading_a_thousand_times_off_is_found(values, index):
    assert stray_reading(values) == index


def test_a_coordinate_near_zero_is_no_stray_but_a_far_one_is():
    points = [[10.001, 0.002], [0.001, 10.003], [-9.998, 0.001], [0.002, -10.004]]
    assert stray_coordinate(points) is None
    assert stray_coordinate([*points, [7.07, 7071]]) == (4, 1)


def test_decimals_may_be_grouped_in_a_single_value_but_not_in_a_list():
    assert parse_number("0,506 985") == Decimal("0.506985")
    assert split_series("0,506 985; 1 250") == ["0,506", "985", "1 250"]


def test_check_names_the_stray_and_still_succeeds(tmp_path, capsys, english):
    row = {"kind": "ovality", "tolerance": 25, "division": 1, "sections": "5 8 3\n4 7000 2"}
    file = tmp_path / "sheet.json"
    file.write_text(json.dumps({"lab": "form-inspection", "inputs": {"parameters": [row]}}))
    assert check.main([str(file)]) == 0
    assert "Line 2. Value 2 (7000)" in capsys.readouterr().out
