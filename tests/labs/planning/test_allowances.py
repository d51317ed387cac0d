import pytest

from labs.catalog import all_labs, find_lab
from labs.planning import allowances
from labs.services.grading import as_submitted, assessment_of
from labs.services.terms import Filled, Terms
from labs.worksheet.calculation import limits_of
from tests.support.classroom import Browser, hand_in

WITH_SLACK = [lab.slug for lab in all_labs() if lab.worksheet.locate("slack")]


def test_the_allowances_are_found_from_the_declarations():
    found = {
        lab.slug: [c.key for c in allowances.allowances_of(lab.worksheet)] for lab in all_labs()
    }
    expected = {slug: ["slack"] for slug in WITH_SLACK} | {"electrostatic": ["scatter"]}
    assert {slug: keys for slug, keys in found.items() if keys} == expected


@pytest.mark.once
@pytest.mark.parametrize("slug", [*WITH_SLACK, "electrostatic"])
def test_the_needed_allowance_passes_the_limits_and_a_smaller_one_does_not(room, slug):
    submission = hand_in(room.assign(slug, variants=True, mode="system")[0])
    handed_in = as_submitted(submission, assessment_of(submission))
    (cell,) = allowances.allowances_of(find_lab(slug).worksheet)

    def failures(value):
        terms = handed_in.terms
        terms = Terms(terms.lab, terms.policy, {**terms.given, cell.key: f"{value:.9f}"})
        return [*limits_of(Filled(terms, handed_in.cells).sheet).values()].count(False)

    need = allowances.needed_by(handed_in, cell)
    assert failures(need * 1.001) == failures(cell.kind.within[1])
    assert need == 0 or failures(need * 0.99) > failures(need * 1.001)


def test_the_suggestion_rests_on_accepted_work_and_goes_to_the_plan_and_back(room):
    planned = room.course.plan.create(lab_slug="v-block")
    one, two, waiting = room.assign()
    keys = ("h1_max", "h1_min", "h2_max", "h2_min", "D_max", "D_min")
    flat = {f"sets.{row}.{key}": "10" for row in (1, 2) for key in keys}
    for work, height in ((one, "10,244"), (two, "10,171"), (waiting, "15")):
        hand_in(work, cells=flat | {"sets.1.h1_max": height})
    room.accept(one), room.accept(two)
    (found,) = allowances.suggest(room.session, find_lab("v-block"))
    assert (found.value.replace(",", "."), found.works) == ("0.25", 2)

    teacher = Browser(room.instructor)
    assert 'value="0,25"' in teacher.page("session-statistics", room.session.pk)
    for bad in ({"key": "alpha", "value": "1"}, {"key": "slack", "value": "-1"}):
        assert teacher.send("session-allowance", room.session.pk, **bad).status_code == 409
    teacher.send("session-allowance", room.session.pk, key="slack", value="0,25")
    room.session.refresh_from_db()
    assert room.session.plan_given == {"slack": "0,25"}
    teacher.send("session-allowance", room.session.pk, undo="")
    planned.refresh_from_db()
    assert planned.given == {}
