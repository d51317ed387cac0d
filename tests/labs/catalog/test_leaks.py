"""What a student is shown does not depend on answers that they have not given.

Many ways of answering are tried here, with no site. tests/labs/views/test_leaks_on_site.py fetches.
"""

from collections import Counter
from dataclasses import replace
from itertools import cycle
from math import isclose

import pytest

from labs import catalog
from labs.services.terms import Filled, HandedIn, Terms
from labs.snapshots.snapshot import Snapshot
from labs.views.work_form import Feedback, WorkForm
from labs.worksheet.blocks import Content, Working, parts_of
from labs.worksheet.calculation import results_of
from labs.worksheet.entries import as_typed, flatten
from labs.worksheet.kinds import Number
from labs.worksheet.marking import as_student_sees
from labs.worksheet.policy import Policy
from labs.worksheet.quantities import Step
from tests.support.perturbed import perturbed, true_answers
from tests.support.worksheets import example

pytestmark = pytest.mark.slow
every_lab = pytest.mark.parametrize("lab", catalog.all_labs(), ids=lambda lab: lab.slug)
POLICIES = {
    "student": Policy(),
    "system": Policy(student_calculates=False),
    "first-row": Policy(first_row_only=True),
}


def measured(lab, policy, seed=1):
    entries = flatten(lab.worksheet, lab.sample_for(seed))
    typed = as_typed(lab.worksheet, entries) | {key: str(n) for key, n in entries.rows.items()}
    filled = Filled(Terms(lab, policy, typed, own_given=True), typed)
    assert not filled.errors
    return filled


def ways_to_answer(blank):
    right, junk = true_answers(blank), true_answers(blank, junk=True)
    firsts, lasts = {}, {}
    for path in right:
        step, number = blank.lab.worksheet.locate(path)
        if number <= 1:
            firsts.setdefault((step.table, type(step.kind)), path)
            lasts[type(step.kind)] = path
    # Once for each state.
    yield from [("nothing", {})] * 2
    for path in dict.fromkeys([*firsts.values(), *lasts.values()]):
        yield f"junk in {path}", {path: junk[path]}
        yield f"all but {path}", {p: text for p, text in right.items() if p != path}


def shown(filled, versions=None):
    """The form's cells, and the parts of the visuals and the report, with plots as their data."""
    lab, tables = filled.lab, WorkForm(filled, Feedback(), versions).tables()
    cells = [cell for table in tables for line in table.lines for cell in line.cells]
    blocks = [*lab.visuals, *(block for section in lab.report for block in section.blocks)]
    parts = parts_of({id(block): block for block in blocks}.values(), filled.content())
    return [*(vars(cell) for cell in cells), *map(repr, parts)]


def while_open(terms, cells):
    return shown(Filled(terms, cells), {})


def once_handed_in(terms, cells):
    filled = Filled(terms, cells)
    snapshot = Snapshot.of([], results_of(filled.sheet), filled.asked, filled.seen)
    return shown(HandedIn(terms, cells, snapshot=snapshot))


@every_lab
@pytest.mark.parametrize("policy", POLICIES.values(), ids=POLICIES)
def test_all_looks_the_same_whatever_the_unanswered_steps_come_to(lab, policy):
    blank = measured(lab, policy)
    # The states take turns, so that each meets both junk and a single gap.
    states = cycle([while_open, once_handed_in, once_handed_in, while_open])
    for (way, answers), state in zip(ways_to_answer(blank), states, strict=False):
        filled = replace(blank, cells=blank.cells | answers)
        usual = state(filled.terms, filled.cells)
        with perturbed(filled):
            other = state(filled.terms, filled.cells)
        leaks = [(one, two) for one, two in zip(usual, other, strict=True) if one != two]
        assert not leaks, way


@every_lab
def test_true_values_would_be_noticed(lab):
    filled = measured(lab, Policy())

    def visuals():
        content = replace(filled).content(true_values=True)
        return repr([list(parts_of(section.blocks, content)) for section in lab.report])

    usual = visuals()
    assert visuals() == usual
    with perturbed(filled):
        assert visuals() != usual


@every_lab
def test_no_step_that_the_system_works_is_an_asked_one_over_again(lab):
    seeds, twins = range(6), Counter()
    for seed in seeds:
        filled = measured(lab, Policy(), seed)
        steps = [(q, row) for q, row in filled.seen.cells() if isinstance(q, Step)]
        free = {q.path(row.number): v for q, row in steps if isinstance(v := row.get(q), float)}
        # The least of the readings is still just a reading.
        readings = [row.get(q) for q, row in filled.sheet.cells() if not isinstance(q, Step)]
        free = {path: value for path, value in free.items() if value not in readings}
        for path in filled.asked:
            step, number = lab.worksheet.locate(path)
            if isinstance(step.kind, Number) and (true := filled.sheet.value(step, number)):
                twins.update((path, p) for p, v in free.items() if isclose(abs(v), abs(true)))
    assert [pair for pair, count in twins.items() if count == len(seeds)] == []


def test_a_guess_does_not_buy_the_formula_that_the_student_is_to_pick():
    lab = catalog.find_lab("v-block")
    guesses = {"sets.1.T_D": 1, "sets.1.eps_h1": 1, "sets.1.eps_h2": 1}
    seen = as_student_sees(lab.calculate(example("v-block")["inputs"]), guesses, Policy())
    asked = Working(*(lab.worksheet.locate(path)[0] for path in guesses))

    def shows_a_sine(checks_answers):
        parts = asked.parts(Content(seen, checks_answers=checks_answers))
        return any("sin" in getattr(part, "tex", "") for part in parts)

    assert (shows_a_sine(False), shows_a_sine(True)) == (False, True)
