import pytest
from django.utils import translation

from labs.catalog.drill_drift import FITTED, LAB, findings
from labs.catalog.drill_drift import worksheet as w
from labs.worksheet.blocks import Content, parts_of
from labs.worksheet.calculation import calculate, limits_of, results_of
from labs.worksheet.entries import as_typed, from_typed
from labs.worksheet.kinds import UnreadableError
from labs.worksheet.marking import as_student_sees, mark_answers
from labs.worksheet.policy import Policy
from tests.support.worksheets import example

INPUTS = example("drill-drift")["inputs"]
# Around the first bushing's centre, (26.2; 11.77).
EDGE = "3,2+25 11,77\n24,2 11,77\n26,2 13,77"


@pytest.fixture(autouse=True)
def _in_english():
    with translation.override("en"):
        yield


def sheet_of(outside=None, **changes):
    return LAB.calculate(INPUTS | (outside or {}) | {"bushings": [INPUTS["bushings"][0] | changes]})


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("12,35+25", 37.35),
        ("12,35 mm + 25 + 10 mm", 47.35),
        ("24,1; 28,3", 26.2),
        ("24,1; 3,3+25", 26.2),
        ([24.1, 28.3], 26.2),
        (" +1,5", 1.5),
        ("-1,5+25", 23.5),
        ("1e+1", 10),
        ("1·10^+1", 10),
    ],
)
def test_a_centre_is_read_with_gauge_blocks_and_from_two_tangents(typed, value):
    assert w.CENTRE.read(typed) == pytest.approx(value)


@pytest.mark.parametrize(
    "typed", ["1+", "1+-25", "1+x", "1;", "1; 2; 3", [1], [[1, 2], 3], "900+900", "1+" * 500 + "1"]
)
def test_a_malformed_reading_is_refused(typed):
    with pytest.raises(UnreadableError):
        w.CENTRE.read(typed)


def test_the_corner_takes_a_gauge_block_but_has_no_tangents():
    assert sheet_of({"origin_x": "4,825+25"})[w.origin_x] == 29.825
    assert list(sheet_of({"origin_x": "4; 5"}).errors) == ["origin_x"]


def test_edge_points_stand_in_for_a_centre_also_through_the_form():
    leg = {"leg_x": "", "leg_y": "", "leg_points": [[8.18, 3.725], [6.18, 3.725], [7.18, 2.725]]}
    sheet = sheet_of(leg, bush_x=None, bush_y=None, bush_points=EDGE)
    retyped = calculate(
        LAB.worksheet, from_typed(LAB.worksheet, as_typed(w.worksheet, sheet.entries))
    )
    assert results_of(sheet) == results_of(retyped) == results_of(sheet_of())


def test_a_typed_centre_comes_before_edge_points():
    assert sheet_of(bush_x=26.3, bush_points=EDGE).row(1)[w.bush.x] == 26.3


def test_the_student_is_shown_the_fitted_circle():
    sheet = as_student_sees(sheet_of(bush_x=None, bush_points=EDGE), {}, Policy())
    (table,) = parts_of([FITTED], Content(sheet))
    assert [cell.text for cell in table.rows[0]] == ["Bushing 1", "3", "26.200", "11.770", "4.000"]


@pytest.mark.parametrize("points", ["0 0\n1 1", "0 0\n1 1\n2 2", "1 1\n1 1\n1 1", "0 0 0"])
def test_points_that_make_no_circle_are_refused_on_their_cell(points):
    sheet = sheet_of(hole_x=None, hole_y=None, hole_points=points)
    assert list(sheet.errors) == ["bushings.1.hole_points"]


def test_a_centre_must_be_given_one_way_or_the_other():
    assert list(sheet_of(hole_x=None).errors) == ["bushings.1.hole_x"]


def test_a_bore_may_equal_the_drill_but_not_be_narrower():
    assert sheet_of(D_L=3.97, D_H=3.98).row(1)[w.drift_max] == 0
    assert list(sheet_of(D_L=3.97, D_H=3.975).errors) == ["bushings.1.D_L"]


@pytest.mark.parametrize(("hole_x", "passes"), [(19.9517, True), (19.9518, False)])
def test_the_limit_includes_its_boundary(hole_x, passes):
    assert limits_of(sheet_of(hole_x=hole_x, hole_y=17.04)) == {"bushings.1.drift": passes}


@pytest.mark.parametrize(
    ("key", "answer", "hint"),
    [
        ("bush_L", 22.21, "step 14"),
        ("bush_L", 19.02, "reach point O"),
        ("bush_H", 4.055, "added along H"),
        ("hole_L", 19.905, "bare reading"),
        ("S", 0.03, "do not halve"),
        ("drift_L", 0.05, "keep the sign"),
        ("drift_max", 0.1067, "half its height"),
    ],
)
def test_typical_mistakes_are_explained(key, answer, hint):
    path = f"bushings.1.{key}"
    assert hint in mark_answers(sheet_of(), {path: answer}, Policy()).hints[path]


def test_nothing_is_drawn_until_the_student_answers():
    assert list(parts_of(LAB.visuals, Content(as_student_sees(sheet_of(), {}, Policy())))) == []


@pytest.mark.parametrize("answer", [0, 1e-30, -1e30])
def test_the_vectors_stay_on_the_page_whatever_is_answered(answer):
    sheet = LAB.calculate(INPUTS)
    seen = as_student_sees(sheet, dict.fromkeys(results_of(sheet), answer), Policy())
    box = findings.vectors(seen).svg().split('viewBox="')[1].split('"')[0]
    assert max(abs(float(number)) for number in box.split()) < 250
