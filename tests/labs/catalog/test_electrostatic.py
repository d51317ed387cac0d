import pytest
from django.utils import translation

from labs.catalog.electrostatic import LAB, plots
from labs.worksheet.blocks import Content, parts_of
from labs.worksheet.calculation import limits_of, results_of
from labs.worksheet.marking import as_student_sees, mark_answers
from labs.worksheet.policy import Policy

PART = {
    "material": "Д16",
    "shape": "rectangle",
    "size1": 50,
    "size2": 20,
    "pull": [10],
    "shear": [3],
}
COATING = {"gain": 15, "coating": 0.1, "permittivity": 4}


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


def curve(exponent, volts=(200, 150, 100)):
    return [{"U": u, "pull": [0.001 * u**exponent]} for u in volts]


def sheet(part=None, **inputs):
    usual = {"plate_area": 100, "parts": [PART | (part or {})], "voltages": curve(2)}
    return LAB.calculate(usual | inputs)


@pytest.mark.parametrize(
    ("flatness", "factor"), [(0, 1), (0.1, 1), (0.11, 0.9), (0.2, 0.7), (0.25, 0.5), (0.3, 0.3)]
)
def test_the_flatness_factor_includes_each_bound(flatness, factor):
    assert results_of(sheet({"flatness": flatness}))["parts.1.K_flat"] == factor


@pytest.mark.parametrize(
    ("length", "factor"), [(150, 0.85), (150.1, 0.75), (250, 0.75), (350, 0.7), (450, 0.65)]
)
def test_the_fill_factor_includes_each_bound(length, factor):
    assert results_of(sheet({"size1": length}))["parts.1.K_fill"] == factor


def test_weights_become_newtons():
    results = results_of(sheet({"pull": "1 кгс; 1 кг; 1000 г"}))
    assert results["parts.1.pull_mean"] == pytest.approx(9.80665)


def test_theory_applies_only_with_the_coatings_data():
    assert results_of(sheet())["parts.1.pull_theory"] is None
    assert "parts.1.pull_mean" not in limits_of(sheet())
    force = 8.8541878128e-12 * 4 * (3000 / 1e-4) ** 2 / 2 * 1e-3 * 0.85
    assert results_of(sheet(**COATING))["parts.1.pull_theory"] == pytest.approx(force)
    for share, holds in [(1, True), (1.001, False)]:
        limits = limits_of(sheet({"pull": [share * 1.3 * 4 * force]}, **COATING))
        assert limits["parts.1.pull_mean"] is holds


def test_materials_come_in_order_of_appearance_whatever_their_case():
    parts = [PART | {"material": name} for name in ("Латунь", "Д16")]
    parts.append(PART | {"material": "латунь", "size1": 100, "pull": [30]})
    results = results_of(sheet(parts=parts))
    assert results["materials.1.pull_slope"] == pytest.approx((100 + 600) / (100 + 400))
    assert results["materials.2.pull_slope"] == 1
    assert "materials.3.pull_slope" not in results


@pytest.mark.parametrize(
    ("exponent", "holds"), [(0, False), (1.49, False), (1.5, True), (2.5, True), (2.51, False)]
)
def test_the_fit_recovers_a_power_law_and_holds_it_near_the_square(exponent, holds):
    fitted = sheet(voltages=curve(exponent))
    assert results_of(fitted)["exponent"] == pytest.approx(exponent, rel=1e-9, abs=0)
    assert results_of(fitted)["factor"] == pytest.approx(0.001)
    assert limits_of(fitted)["exponent"] is holds


@pytest.mark.parametrize(
    ("part", "path", "holds"),
    [
        ({"pull": [0.3, 0.5]}, "parts.1.pull", True),
        ({"shear": [0.3, 0.501]}, "parts.1.shear", False),
        ({"shear": [10]}, "parts.1.friction", True),
        ({"shear": [10.01]}, "parts.1.friction", False),
    ],
)
def test_scatter_and_friction_limits_include_their_bounds(part, path, holds):
    assert limits_of(sheet(part))[path] is holds


@pytest.mark.parametrize(
    ("inputs", "paths"),
    [
        ({"part": {"flatness": 0.31}}, ["parts.1.flatness"]),
        ({"part": {"size1": 450.1}}, ["parts.1.size1"]),
        ({"part": {"size2": None}}, ["parts.1.size2"]),
        ({"part": {"shape": "ring", "size2": 50}}, ["parts.1.size2"]),
        ({"part": {"pull": [0, 0]}}, ["parts.1.pull"]),
        ({"part": {"shear": [-1]}}, ["parts.1.shear"]),
        ({"permittivity": 4}, ["gain", "coating"]),
        ({"voltages": curve(2, (200, 100))}, ["voltages"]),
        ({"voltages": curve(2, (200, 100, 200))}, ["voltages.3.U"]),
        ({"voltages": curve(2, (200, 100, 200, 150))}, []),
    ],
)
def test_impossible_input_is_refused_on_its_cell(inputs, paths):
    assert list(sheet(**inputs).errors) == paths


@pytest.mark.parametrize(
    ("key", "answer", "hint"),
    [
        ("area", 1649, "in mm²"),
        ("area", 0.001649, "in m²"),
        ("area", 19.63, "The hole"),
        ("area", 7.07, "Subtract the squares"),
        ("pull_mean", 1.02, "kilograms-force"),
    ],
)
def test_typical_mistakes_are_explained(key, answer, hint):
    marking = mark_answers(sheet({"shape": "ring"}), {f"parts.1.{key}": answer}, Policy())
    assert hint in marking.hints[f"parts.1.{key}"]


def test_the_graphs_are_fitted_to_the_students_own_answers():
    assert list(parts_of(LAB.visuals, Content(as_student_sees(sheet(), {}, Policy())))) == []
    seen = as_student_sees(sheet(), {"parts.1.area": 5, "parts.1.pull_mean": 20}, Policy())
    assert [trace.y for trace, _colour in plots.pull_by_area(seen).drawn()] == [[20], [0, 20]]


def test_points_that_no_curve_fits_are_still_plotted():
    answers = {f"voltages.{n}.pull_mean": -n for n in (1, 2, 3)}
    chart = plots.pull_by_voltage(as_student_sees(sheet(), answers, Policy()))
    assert [trace.style for trace in chart.traces] == ["points"]
