import pytest

from labs.catalog.modular_jig import LAB, part, results
from labs.worksheet.blocks import Content, FromSheet, parts_of
from labs.worksheet.calculation import limits_of, results_of
from labs.worksheet.marking import Mark, as_student_sees, mark_answers
from labs.worksheet.policy import Policy
from tests.support.worksheets import example

INPUTS = example("modular-jig")["inputs"]


def sheet(**changes):
    return LAB.calculate(INPUTS | changes)


def worked(**changes):
    return results_of(sheet(**changes))


def spacing(view):
    return list(parts_of([FromSheet(results.bushing_spacing)], Content(view)))


def test_the_defaults_are_the_manuals_example():
    measured = {key: raw for key, raw in INPUTS.items() if not LAB.worksheet.find(key).given}
    assert results_of(LAB.calculate(measured)) == worked()


@pytest.mark.parametrize(("m", "ratio"), [(1.8, 0.18), (1.79, 1.8 / 8.2), (0, 1.8 / 8.2)])
def test_the_tilt_formula_changes_below_three_tenths_of_the_diameter(m, ratio):
    assert worked(m=m)["S2"] == pytest.approx(2 * 0.029 * ratio)


@pytest.mark.parametrize(("d", "wear"), [(3, 0.01), (3.01, 0.015), (18, 0.025), (80, 0.04)])
def test_a_range_of_the_wear_table_includes_its_upper_end(d, wear):
    assert worked(d=d, l=100)["eps_wear"] == wear


def test_more_wear_or_fewer_holes_give_more_parts_and_the_count_is_rounded_down():
    assert worked(wear_increase=50)["N"] == 4500
    assert worked(holes=1)["N"] == 6000
    assert worked(t=7)["N"] == 2142


def test_arithmetic_summation_drops_the_root_and_its_factor():
    found = worked(summation="arithmetic")
    assert found["allowed_A"] == pytest.approx(0.8 - 0.2528)
    assert found["allowed_y"] == pytest.approx(0.4 - 0.4528)
    assert (found["holds_x"], found["holds_y"]) == (True, False)


@pytest.mark.parametrize(("T_A", "holds"), [(0.3268, True), (0.3267, False)])
def test_a_jig_that_uses_exactly_the_allowed_error_holds(T_A, holds):
    assert worked(summation="arithmetic", T_A=T_A)["holds_A"] is holds


@pytest.mark.parametrize(
    ("key", "edge", "beyond"),
    [
        ("A_measured", 50.4, 50.41),
        ("A_measured", 49.6, 49.59),
        ("B_measured", 100, 100.01),
        ("B_measured", 99, 98.99),
        ("V_measured", 39.5, 39.49),
        ("offset_x", -0.9, -0.91),
        ("offset_y", 0.4, 0.41),
    ],
)
def test_the_part_conforms_up_to_the_edge_of_each_tolerance(key, edge, beyond):
    assert worked(**{key: edge})["conforms"]
    assert not worked(**{key: beyond})["conforms"]


@pytest.mark.parametrize(
    ("key", "edge"), [("A_measured", 50.4268), ("offset_x", 0.8268), ("offset_y", -0.6668)]
)
def test_a_limit_reaches_as_far_as_the_errors_and_the_slack_explain(key, edge):
    assert limits_of(sheet(summation="arithmetic", **{key: edge}))[key]
    assert not limits_of(sheet(summation="arithmetic", **{key: edge * 1.0001}))[key]


def test_limits_and_tolerances_can_be_typed_as_classes():
    found = worked(
        drill_min="6h8", bore_max="6Н6", seat_max="12H6", bushing_min="Ø12m6", T_hole="6H14"
    )
    assert (found["S1"], found["S3"], found["A_y"]) == (0.026, 0.004, 0.4)


@pytest.mark.parametrize(
    ("changes", "cell"),
    [
        ({"drill_min": 6.05}, "bore_max"),
        ({"m": 0, "l": 1.8}, "l"),
        ({"d": 81}, "d"),
        ({"A": 100}, "A"),
        ({"wear_rate": 0}, "wear_rate"),
    ],
)
def test_impossible_input_is_refused_on_its_cell(changes, cell):
    assert list(sheet(**changes).errors) == [cell]


@pytest.mark.parametrize(
    ("path", "answer"),
    [("allowed_A", 0.47), ("eps_drill", 0.0986), ("actual_A", 0.024), ("N", 6000), ("S1", 0.0145)],
)
def test_the_manuals_misprints_and_usual_slips_get_a_hint_of_their_own(path, answer):
    marking = mark_answers(sheet(), {path: answer}, Policy())
    assert marking.marks[path] is Mark.WRONG
    assert marking.hints[path] in map(str, LAB.worksheet.find(path).mistakes)


def test_the_bushing_spacing_follows_the_students_own_answer():
    assert "50 ± 0,323" in spacing(sheet())[0].tex
    assert spacing(as_student_sees(sheet(), {}, Policy())) == []
    assert "50 ± 0,2" in spacing(as_student_sees(sheet(), {"allowed_A": 0.4}, Policy()))[0].tex


def test_no_spacing_is_stated_when_drilling_uses_up_the_tolerance():
    assert [piece.kind for piece in spacing(sheet(T_A=0.1))] == ["paragraph"]


def test_the_sketch_carries_the_given_sizes():
    svg = part.sketch(sheet(A=60, T_A=0.5, T_V=0.25)).svg()
    assert "60 ± 0,25" in svg
    assert "−0,25" in svg
