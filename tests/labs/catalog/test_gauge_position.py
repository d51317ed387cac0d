import pytest
from django.utils import translation

from labs.catalog.gauge_position import LAB, schemes
from labs.worksheet.calculation import limits_of, results_of
from labs.worksheet.marking import Mark, as_student_sees, mark_answers
from labs.worksheet.policy import Policy
from tests.support.worksheets import example


@pytest.fixture(autouse=True)
def _in_english():
    with translation.override("en"):
        yield


def batch(*parts, **inputs):
    rows = [{"delta": delta, "reading": reading} for delta, reading in parts]
    return LAB.calculate({"d_master": 12, "parts": rows} | inputs)


def example_sheet():
    return LAB.calculate(example("gauge-position")["inputs"])


@pytest.mark.parametrize(("sign", "ends"), [(1, (12, 12.3)), (-1, (11.7, 12))])
def test_the_master_belongs_to_the_batch_without_a_row(sign, ends):
    results = results_of(batch((sign * 0.1, 0), (sign * 0.3, 0)))
    assert (results["d_min"], results["d_max"], results["T"]) == (*ends, 0.3)


def test_equal_diameters_have_no_discrepancy():
    sheet = batch((0, 0.01))
    results = results_of(sheet)
    assert (sheet.errors, results["eps_max"], results["A"]) == ({}, 0, None)


def test_a_tiny_error_of_position_keeps_its_digits():
    results = results_of(batch((0.001, 0), d_master=100))
    assert results["eps_max"] == pytest.approx(5e-9, rel=1e-9, abs=0)


def test_a_tip_that_just_touches_the_smallest_part_is_possible():
    assert results_of(batch((6, 0), alpha=60))["eps_max"] == pytest.approx(6)


@pytest.mark.parametrize("delta", [6.001, -5, -12, -380])
def test_an_impossible_deviation_is_refused_on_its_cell(delta):
    assert list(batch((0, 0), (delta, 0), (0.1, 0), alpha=60).errors) == ["parts.2.delta"]


@pytest.mark.parametrize(
    ("reading", "holds"), [(-0.021, False), (-0.02, True), (0.02, True), (0.021, False)]
)
def test_the_limit_includes_both_its_ends(reading, holds):
    assert limits_of(batch((0, reading))) == {"parts.1.eps_exp": holds}


def test_a_discrepancy_of_hundreds_of_per_cent_fails_no_limit():
    sheet = batch((0, 0), (-0.1, 0.06))
    assert results_of(sheet)["A"] > 500
    assert all(limits_of(sheet).values())


def test_the_scatter_follows_the_students_own_diameters():
    marks = mark_answers(example_sheet(), {"d_min": 11.42, "T": 0.97}, Policy()).marks
    assert (marks["d_min"], marks["T"]) == (Mark.WRONG, Mark.CARRIED)


@pytest.mark.parametrize(
    ("path", "answer", "hint"),
    [
        ("d_min", 12.68, "own sign"),
        ("parts.2.span_flat", -1.06, "two minuses"),
        ("parts.2.eps_exp", -0.33, "half of the difference"),
        ("parts.2.eps_exp", 0.29, "largest part"),
        ("eps_max", 0.0338, "half the V angle"),
        ("eps_max", 0.0508, "squared"),
        ("eps_max", 0.0931, "smallest diameter"),
        ("A", -7.43, "Divide by the calculated"),
        ("A", -0.0692, "per cent"),
    ],
)
def test_a_typical_mistake_is_explained(path, answer, hint):
    assert hint in mark_answers(example_sheet(), {path: answer}, Policy()).hints[path]


def test_leaving_the_master_out_is_explained():
    hints = mark_answers(batch((0.1, 0.1), (0.3, 0)), {"d_min": 12.1, "T": 0.2}, Policy()).hints
    assert "master" in hints["d_min"]


def test_the_plotted_curve_rises_to_the_students_own_answer():
    assert schemes.comparison(as_student_sees(example_sheet(), {}, Policy())).drawn() == []
    chart = schemes.comparison(as_student_sees(example_sheet(), {"eps_max": 0.5}, Policy()))
    assert max(chart.traces[-1].y) == pytest.approx(0.5)
