import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from labs.catalog.form_inspection import LAB, worksheet
from labs.snapshots.snapshot import Snapshot
from labs.worksheet.blocks import Content, parts_of
from labs.worksheet.calculation import results_of
from labs.worksheet.entries import flatten
from tests.labs.catalog.test_form_inspection import results, sheet_of, shown
from tests.support.worksheets import REFERENCE, TESTS, needs_reference

pytestmark = pytest.mark.usefixtures("english")
BOX = worksheet.sections.kind
UNEVEN = np.array([0, 11, 25, 50, 62, 90, 118, 130, 171, 185, 200, 236, 250, 281, 300, 333, 347.0])


def lines(*columns, between="\t"):
    return "\n".join(between.join(f"{x:.9f}" for x in row) for row in zip(*columns, strict=True))


def row_of(name):
    file = json.loads((TESTS / "inputs" / "layouts" / f"w-{name}.json").read_text())
    return file["inputs"]["parameters"][0]


def error_of(kind, sections=None, **cells):
    (message,) = sheet_of(kind, sections, **cells).errors.values()
    return message


def test_a_loggers_column_is_one_section_unless_empty_lines_part_it():
    assert results(**row_of("one-column"))["value"] == 10
    assert BOX.read("5\n8\n\n3\n-2\n") == [[5, 8], [3, -2]]
    assert BOX.read("5\n\n8\n\n3") == BOX.read([5, 8, 3]) == [[5, 8, 3]]
    assert BOX.read("Logger 2\nПоказание, мм\n0,005\n0,008") == [[5, 8]]


@pytest.mark.parametrize("name", ["points-comma", "points-xyz"])
def test_points_are_read_with_commas_or_a_third_coordinate(name):
    row = row_of(name)
    assert worksheet.points.kind.read(row["points"])[1:3] == [[0.001, 10.003], [-9.998, 0.001]]
    assert results(**row)["diameter"] == pytest.approx(20.003, abs=1e-3)


@pytest.mark.parametrize(
    ("name", "words", "value"), [("angle-reading", "angles", 10), ("xyz-flatness", "coord", 5.5)]
)
def test_what_could_be_either_is_asked_about_and_the_first_offer_settles_it(name, words, value):
    row = row_of(name)
    assert words in sheet_of(**row).errors["parameters.1.sections"]
    first, *_others, last = BOX.headings(row["sections"])
    settled = results(**row | {"sections": f"{first}\n{row['sections']}"})
    assert settled["value"] == pytest.approx(value, abs=0.6)
    assert results(**row | {"sections": f"{last}\n{row['sections']}"})["value"] > 90


@pytest.mark.parametrize(
    "text",
    [
        lines(UNEVEN, np.cos(UNEVEN)),
        lines(np.radians(UNEVEN), 9 * np.cos(UNEVEN), between=","),
        lines(np.cos(UNEVEN), UNEVEN),
        lines((UNEVEN + 100) % 360, np.cos(UNEVEN)),
        lines(range(1, 18), np.cos(UNEVEN)),
        lines(range(1, 18), UNEVEN, np.cos(UNEVEN)),
        "0 5\n1,571 8\n3,142 3\n4,712 -2",
        lines([17, *np.cos(UNEVEN)]),
        lines(np.repeat(np.arange(0, 360, 5), 2), 150 * np.cos(np.arange(144) / 8)),
        "0 0 5\n50 0 5\n0 50 5\n50 50 5",
        "0 150\n120 -80\n240 30",
        "1 5\n2 8\n3 3\n4 -2",
        "1 5\n2 8\n3 3\n4 -2\n5 1\n6 0",
        "0,5\n90,8\n180,3\n270,2",
        "0 5 6\n90 8 7\n180 3 3\n270 -2 0",
        "0 90 180 270\n5 8 3 -2",
        "3.1 7.2 5.012\n88.4 12.9 5.131\n45.0 61.3 5.078\n9.7 70.2 5.044",
    ],
)
def test_angles_and_coordinates_are_never_taken_for_readings_in_silence(text):
    assert "look" in error_of("radial-runout", text)
    for heading in BOX.headings(text):
        value = BOX.read(f"{heading}\n{text}")
        assert np.allclose(BOX.read(BOX.as_typed(value))[-1], value[-1])


@pytest.mark.parametrize(
    "text",
    [
        "0 3\n1 5\n2 4",
        "0 3\n40 45\n80 82\n120 126",
        "0 5 8\n0 17 12\n0 31 43\n0 2 9",
        "1,5, 2.5\n3, 4",
        "5 3\n5000 4\n6 5",
    ],
)
def test_true_readings_stay_readings(text):
    assert BOX.read(text) == BOX.as_released().read(text)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.integers(2, 6), st.integers(2, 12), st.randoms(use_true_random=True))
def test_a_gauges_scatter_is_read_as_before(count, width, random):
    block = [[random.randint(-12, 12) for _reading in range(width)] for _line in range(count)]
    assert BOX.read(BOX.as_released().as_typed(block)) == block


@pytest.mark.parametrize(
    "text",
    [
        "angle,reading\n0,5\n90,8\n180,3\n270,-2",
        "Угол, град\tПоказание индикатора, мм\n0\t0,005\n90\t0,008\n180\t0,003\n270\t-0,002",
        "# angle (rad) value (um)\n0 5\n1.57 8\n3.14 3\n4.71 -2",
        "№;φ;r\n1;0;5\n2;90;8\n3;180;3\n4;270;-2",
        "0° 5\n90° 8\n180° 3\n270° -2",
        '"angle","reading"\n"0","5,0"\n"90","8,0"\n"180","-2,0"',
        "angle reading\n0 5\n120 8\n240 -2\n0 50\n120 52\n240 51",
        "Сечение 1;Сечение 2\n5;50\n8;52\n-2;51",
        [["angle", "reading"], [0, 5], [90, 8], [200, -2]],
    ],
)
def test_named_columns_are_taken_as_they_are_named(text):
    assert results("radial-runout", text)["value"] == 10


def test_fits_harmonics_and_plots_use_the_real_angles():
    turned = np.radians(UNEVEN)
    eccentric = "angle reading\n" + lines(UNEVEN, 40 * np.cos(turned + 1))
    assert results("roundness", eccentric)["value"] == pytest.approx(0, abs=1e-6)
    lobed = "angle, rad; reading\n" + lines(turned, 40 * np.cos(turned) + 4 * np.cos(3 * turned))
    parts = shown(sheet_of("roundness", lobed))
    polar, spectrum, _comparison = (p.chart for p in parts if getattr(p, "chart", None))
    assert np.isclose(polar.traces[0].x, 11).any()
    assert spectrum.traces[0].y[:3] == pytest.approx([0, 4, 0], abs=1e-5)


def test_straightness_uses_the_real_positions():
    assert results("straightness", "position reading\n0 0\n10 1\n100 10")["value"] == 0
    assert results("straightness", "X Y\n0 0\n10 0,004\n100 0,01")["value"] == pytest.approx(3)


@pytest.mark.parametrize("order", [[0, 1, 2], [2, 0, 1]])
def test_scattered_points_give_the_flatness_of_their_adjacent_plane(order):
    x, y = np.array([0, 100, 0, 100, 41, 77]), np.array([0, 0, 80, 80, 33, 12])
    z = 5 + 0.002 * x - 0.001 * y + np.array([0, 0, 0, 0, 0.12, 0.05])
    text = "x,y,z\n" + lines(*np.array([x, y, z])[order], between=",")
    assert results("flatness", text)["value"] == pytest.approx(120, abs=0.01)
    assert shown(sheet_of("flatness", text))


@pytest.mark.parametrize(
    ("kind", "cell", "text", "words"),
    [
        ("roundness", "sections", "angle reading\n0 1\n20 2\n40 1", "whole turn"),
        ("roundness", "sections", "angle reading\n0 1\n2 2\n4 1", "radians"),
        ("roundness", "sections", "angle reading\n0 1\n90\n180 1", "Line 2"),
        ("roundness", "sections", "foo bar\n0 1\n90 2\n180 1", "foo bar"),
        ("roundness", "sections", "x y z\n0 1 0\n90 2 0\n180 9 0", "suit flatness"),
        ("straightness", "sections", "angle reading\n0 1\n90 2\n180 1", "positions"),
        ("flatness", "sections", "x y z\n0 0 0\n1 1 0\n2 2 0", "off one line"),
        ("roundness-points", "points", "9 0 0\n0 9 4\n-9 0 8\n0 -9 1", "stay the same"),
        ("roundness-points", "points", "10,5\n11,5\n12,5", "2 numbers"),
    ],
)
def test_what_cannot_be_evaluated_is_explained(kind, cell, text, words):
    assert words in error_of(kind, **{cell: text})


def test_handed_in_work_keeps_its_reading():
    text = "0 3\n90 5\n180 4\n270 1"
    assert BOX.as_released().read(text) == [[0, 3], [90, 5], [180, 4], [270, 1]]
    for heading, value in [("readings", 269), ("angle reading", 4)]:
        sheet = sheet_of("radial-runout", f"{heading}\n{text}")
        kept = json.loads(json.dumps(Snapshot.of([], {}, [], sheet).to_json()))
        entries = flatten(LAB.worksheet, {"parameters": [{"sections": text}]})
        again = Snapshot(**kept, results={}).sheet(LAB, entries)
        assert results_of(again)["parameters.1.value"] == value
        assert list(parts_of([*LAB.visuals, worksheet.READINGS], Content(again)))


@needs_reference
@pytest.mark.parametrize("number", [1, 2, 4, 5, 9, 22])
def test_a_nist_file_is_pasted_whole(number):
    file = REFERENCE / "circles" / f"cir2d{number}.ds"
    fit = np.loadtxt(file.with_suffix(".fit"))
    found = results("roundness-points", points=file.read_text())
    circle = found["centre_x"], found["centre_y"], found["diameter"]
    assert circle == pytest.approx((*fit[:3][np.abs(fit[3:6]) < 0.5], fit[6]), abs=1e-7, rel=0)
    assert not worksheet.points.kind.stray(worksheet.points.kind.read(file.read_text()))


@needs_reference
@pytest.mark.parametrize(("name", "zone"), [("set24", 38.2309), ("set39", 8.5375)])
def test_a_public_csv_is_pasted_whole(name, zone):
    found = results("roundness-points", points=(REFERENCE / f"{name}.csv").read_text())
    assert found["minimum_zone"] == pytest.approx(zone, abs=1e-4)
