import math

import pytest
from django.utils import translation

from labs.catalog.clamping import LAB, plots, trials
from labs.worksheet.blocks import Content, parts_of
from labs.worksheet.calculation import limits_of, results_of
from labs.worksheet.marking import as_student_sees, mark_answers
from labs.worksheet.policy import Policy


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


def sheet(rings=None, chuck=None, prisms=None, **given):
    """One ring, and one trial in each fixture."""
    in_prisms = {"readings_22": [1], "readings_33": [1], "readings_44": [-3]}
    tables = {
        "rings": [{"D": 60, "d": 55, "b": 18} | (rings or {})],
        "chuck": [{"readings_11": [4], "readings_22": [-4]} | (chuck or {})],
        "prisms": [in_prisms | (prisms or {})],
    }
    return LAB.calculate(given | tables)


def test_the_manuals_values_are_the_defaults():
    results = results_of(sheet())
    assert results["k"] == 1.95
    assert results["chuck.1.W"] == pytest.approx(2 * 1.95 * 150 / (0.17 * 60))
    assert results["prisms.1.W"] == pytest.approx(1.95 * 300 / (0.17 * 60))
    assert results["chuck.1.dial"] is None


def test_the_half_angle_formula_changes_the_v_blocks_alone():
    printed, half = results_of(sheet()), results_of(sheet(prism_formula="half-angle"))
    assert half["prisms.1.W"] == pytest.approx(printed["prisms.1.W"] / math.sqrt(2))
    assert half["chuck.1.W"] == printed["chuck.1.W"]


@pytest.mark.parametrize(("inner", "thin"), [(29.7, True), (29.69, False)])
def test_a_ring_is_thin_up_to_a_fifth_of_its_radius(inner, thin):
    assert results_of(sheet(rings={"D": 36.3, "d": inner}))["rings.1.thin"] is thin


@pytest.mark.parametrize(
    ("limit", "bulge", "allowed"), [(10, -6, True), (10, -6.01, False), (8, -4, False)]
)
def test_clamping_needs_both_form_errors_within_the_limit(limit, bulge, allowed):
    results = results_of(sheet(chuck={"readings_22": [bulge]}, form_limit=limit))
    assert results["chuck.1.allowed"] is allowed


@pytest.mark.parametrize(("section", "sign"), [("11", 1), ("22", -1)])
def test_a_mean_may_fall_short_of_theory_but_not_far_exceed_or_oppose_it(section, sign):
    reach = 1.3 * abs(results_of(sheet())[f"chuck.1.delta_{section}"]) + 2
    for moved, holds in [(-2.01, False), (-2, True), (reach, True), (reach + 0.01, False)]:
        limits = limits_of(sheet(chuck={f"readings_{section}": [sign * moved]}))
        assert limits[f"chuck.1.mean_{section}"] is holds


def test_the_dial_is_interpolated_but_never_extrapolated():
    results = results_of(sheet(calibration="10 30\n2 4\n4 12"))
    assert results["chuck.1.dial"] == pytest.approx(12 + 3 * (results["chuck.1.Q"] - 4))
    assert results["prisms.1.dial"] is None


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"alpha": 120}, "alpha"),
        ({"lead_angle": 84}, "lead_angle"),
        ({"f": 0}, "f"),
        ({"rings": {"d": 60}}, "rings.1.d"),
        ({"chuck": {"ring": 2}}, "chuck.1.ring"),
        ({"prisms": {"M": -0.3}}, "prisms.1.M"),
        ({"calibration": [[1, 2]]}, "calibration"),
        ({"calibration": [[1, 2], [1, 3]]}, "calibration"),
    ],
)
def test_impossible_input_is_refused_on_its_cell(changes, path):
    assert list(sheet(**changes).errors) == [path]


@pytest.mark.parametrize(
    ("path", "answer", "hint"),
    [
        ("chuck.1.W", 0.05735, "N·mm"),
        ("chuck.1.W", 19.12, "among the jaws"),
        ("prisms.1.W", 40.55, "whole V angle"),
        ("rings.1.h", 18, "taken for its wall"),
        ("rings.1.I", 8748, "taken for its wall"),
        ("rings.1.I", 1215, "swapped"),
        ("chuck.1.delta_22", 3.877, "a bulge a negative"),
        ("chuck.1.delta_11", 0.00443, "micrometres"),
        ("prisms.1.form_exp", 2, "without their signs"),
    ],
)
def test_typical_mistakes_are_explained(path, answer, hint):
    assert hint in mark_answers(sheet(), {path: answer}, Policy()).hints[path]


def test_the_drawn_shape_passes_through_each_sections_displacement():
    assert [plots.inward([5, -4], a) for a in (90, 210, 30)] == pytest.approx([5, 5, -4])
    assert [plots.inward([2, 1, -4], a) for a in (0, 45, 90)] == pytest.approx([2, 1, -4])


def test_shapes_and_plots_hold_only_what_the_student_has_answered():
    blank = as_student_sees(sheet(), {}, Policy())
    assert list(parts_of(LAB.visuals, Content(blank))) == []
    seen = as_student_sees(sheet(), {"chuck.1.mean_11": 7, "chuck.1.mean_22": -7}, Policy())
    assert "7\u00a0µm" in plots.shapes(trials.in_chuck, seen).svg()
    drawn = plots.comparison(trials.in_chuck, seen).drawn()
    assert [trace.y for trace, _colour in drawn] == [[7, -7]]
