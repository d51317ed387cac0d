"""What the panel beside an answer is told, in every lab."""

import json

import pytest

from labs import authoring as a
from labs.aid.panel import illustrations, panel_data, uses_in
from labs.aid.recipes import make_recipe
from labs.aid.remembering import recipes_of
from labs.catalog import find_lab
from labs.planning.inheritance import apply_plan
from labs.worksheet.blocks import Content, parts_of
from labs.worksheet.calculation import results_of
from labs.worksheet.display import language_code
from labs.worksheet.policy import step_name
from labs.worksheet.sheet import Outcome
from tests.support.classroom import Browser, measure

pytestmark = pytest.mark.usefixtures("english")
CHOICES = {
    "clamping": "",
    "drill-drift": "",
    "eccentricity": "chain rho e_z_full Te d_before d_blank",
    "electrostatic": "",
    "fixture-accuracy": "eps_fixture d_set1_max eps_assembly_max",
    "form-inspection": "K value shape",
    "gauge-position": "",
    "modular-jig": "S2 eps_wear",
    "two-pins": "guaranteed eps_Lx eps_Ly accurate best",
    "v-block": "eps_h1 eps_h2 eps_h3",
}
every_lab = pytest.mark.parametrize("slug", CHOICES)


def data_for(lab, inputs, *, answered, shows_formulas=True):
    """With every step asked, and formulas left as TeX."""
    sheet = lab.calculate(inputs)
    results = results_of(sheet)
    seen = sheet.with_answers(results if answered else {}, results)
    return panel_data(lab, uses_in(seen, results), str, shows_formulas=shows_formulas)


def card_of(data, name):
    card = data["cards"][name][0]
    return card.get("lines", []), [data["terms"][n]["name"] for n in card.get("terms", [])]


def sample_card(slug, name, **options):
    lab = find_lab(slug)
    return card_of(data_for(lab, lab.sample_for(1), **{"answered": False} | options), name)


@every_lab
def test_where_choosing_is_the_task_every_row_and_variant_gets_the_same_list(slug):
    lab = find_lab(slug)
    steps = [step for step in lab.worksheet.all_steps() if step.chooses]
    assert {step.key for step in steps} == set(CHOICES[slug].split())
    found = [data_for(lab, lab.sample_for(n), answered=bool(n % 2)) for n in range(4)]
    for name in map(step_name, steps):
        assert {len(data["cards"][name]) for data in found} == {1}
        lines, cells = card_of(found[0], name)
        assert not lines
        assert cells
        assert all(card_of(data, name) == ([], cells) for data in found)


@every_lab
def test_the_panel_is_told_no_true_value_and_nothing_that_rests_on_one(slug):
    lab = find_lab(slug)
    inputs = lab.sample_for(1)
    honest = data_for(lab, inputs, answered=False)
    sheet = lab.calculate(inputs)
    results = results_of(sheet)
    for wrong in (987654.0, -987654.0):
        sheet.pin({path: Outcome(wrong) for path in results})
        uses = uses_in(sheet.with_answers({}, results), results)
        assert panel_data(lab, uses, str, shows_formulas=True) == honest
    text = json.dumps(honest, ensure_ascii=False)
    values = [value for value in results.values() if isinstance(value, float)]
    long = {f"{abs(value):.4g}" for value in values if float(f"{value:.3g}") != value}
    assert not {number for number in long if len(number) > 4 and number in text}


@every_lab
def test_any_other_answer_has_a_formula_or_values_and_remembering_changes_none(slug):
    lab = find_lab(slug)
    for seed in range(3):
        sheet = lab.calculate(lab.sample_for(seed))
        results = results_of(sheet)
        for seen in (sheet.with_answers({}, results), sheet.with_answers(results, results)):
            for step, number in map(lab.worksheet.locate, results):
                kept = recipes_of(step, language_code()).of(seen.row(number))
                fresh = make_recipe(step, seen.row(number))[0]
                assert (kept.lines, kept.terms) == (fresh.lines, fresh.terms)
                assert kept.lines or kept.terms or not step.ask, step.key
                assert all(lab.worksheet.locate(term.quantity.path(1)) for term in kept.terms)


@every_lab
def test_each_illustration_is_drawn_before_any_answer(slug):
    lab = find_lab(slug)
    sheet = lab.calculate(lab.sample_for(1))
    content = Content(sheet.with_answers({}, results_of(sheet)))
    assert illustrations(lab)
    for block, steps in illustrations(lab):
        assert list(parts_of([block], content)) or not any(step.ask for step in steps)


def test_a_deflection_names_its_force_and_its_rings_sizes():
    lines, cells = sample_card("clamping", "chuck.delta_11")
    assert lines == [r"δ_{\text{1–1}} = 0.016·\frac{W·r^{3}}{E·I}·10^3"]
    assert cells == ["chuck.W", "rings.r", "E", "rings.I"]


def test_with_formulas_off_the_values_stay_and_what_picks_the_branch_joins_them():
    lines, cells = sample_card("clamping", "prisms.W", shows_formulas=False)
    assert not lines
    assert cells == ["k", "prisms.M", "alpha", "f", "rings.D", "prism_formula"]


def test_a_helper_is_opened_up():
    lines, cells = sample_card("modular-jig", "allowed_x")
    assert lines[1] == r"ε_{loc} = \frac{T_{length}}{2}"
    assert "T_B" in cells


def test_a_handbook_value_is_not_looked_up_for_the_student():
    assert sample_card("electrostatic", "parts.K_flat") == ([], ["parts.flatness"])


def test_a_function_lists_all_of_a_condition_however_early_it_fails():
    lab = find_lab("modular-jig")
    inputs = lab.sample_for(1)
    spoilt = inputs | {"A_measured": inputs["A_measured"] + 3}
    good, bad = (card_of(data_for(lab, i, answered=True), "conforms") for i in (inputs, spoilt))
    assert good == bad
    assert {"A_measured", "offset_y"} <= set(bad[1])


def test_a_branch_follows_the_students_answer_and_waits_for_it():
    worksheet = a.Worksheet()
    x = worksheet.given("x", "x", a.units.one, "x")
    y = worksheet.result("y", "y", a.units.one, "y", 2 * x)
    z = worksheet.result("z", "z", a.units.one, "z", a.where(y > 5, y - x, y + x))
    lab = a.Lab(slug="s", title="", aim="", worksheet=worksheet, form=[], report=[], sample=dict)
    sheet = lab.calculate({"x": 10})

    def lines(**answers):
        return recipes_of(z, "en").of(sheet.with_answers(answers, ["y"]).row()).lines

    assert [lines(), lines(y=1), lines(y=20)] == [(), ("z = y + x",), ("z = y − x",)]


def test_a_long_table_is_told_no_more_than_a_short_one():
    lab = find_lab("clamping")
    inputs = lab.sample_for(1)
    long = inputs | {"prisms": inputs["prisms"] * 20}
    assert data_for(lab, long, answered=False) == data_for(lab, inputs, answered=False)


def test_a_course_turns_formulas_off_for_its_sessions(room):
    work = room.assign("clamping", inherits=["shows_formulas"])[0]
    measure(work)
    browser = Browser(work.student)
    assert '"lines":[' in browser.page("work", work.pk)
    course = room.group.course
    course.rules |= {"shows_formulas": False}
    course.save()
    apply_plan(course)
    page = browser.page("work", work.pk)
    assert '"lines":[' not in page
    assert '"terms"' in page
