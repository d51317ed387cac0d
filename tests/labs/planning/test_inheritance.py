from labs.files.rosters import Person
from labs.models import LabSession, Work
from labs.planning.inheritance import apply_plan, inherited_rules, overrides
from labs.services import cells, rosters


def test_every_group_inherits_the_plan_even_one_added_later(room):
    room.course.rules = {"checks": 2, "mode": "system"}
    room.course.save()
    room.course.plan.create(lab_slug="v-block", rules={"checks": 7}, given={"alpha": "60"})
    room.course.plan.create(lab_slug="clamping")
    apply_plan(room.course)
    people = [Person(f"Новиков-{n}", "Ян", subgroup="12"[n % 2]) for n in range(8)]
    (later,) = rosters.enrol_people(room.course, people, "Г-поздняя", room.instructor)

    for group in (room.group, later):
        found = set(group.sessions.values_list("lab_slug", "checks", "mode"))
        assert found == {("v-block", 7, "system"), ("clamping", 2, "system")}
    works = Work.objects.filter(session__group=later, session__lab_slug="v-block")
    assert [work.team.number for work in works.order_by("student")] == [1, 3, 1, 3, 2, 4, 2, 4]
    assert cells.terms_of(works[0]).given == {"alpha": "60"}


def test_a_session_that_was_assigned_by_itself_keeps_its_values_as_overrides(room):
    room.assign(checks=3)
    room.course.rules = {"checks": 9, "late_penalty": 1}
    room.course.save()
    planned = room.course.plan.create(lab_slug="v-block")
    apply_plan(room.course)

    session = LabSession.objects.get()
    assert (session.checks, session.late_penalty, session.teams.count()) == (3, 5, 3)
    departures = overrides(session, inherited_rules(room.course, planned))
    assert departures == ["late_penalty", "needs_briefing", "checks"]
