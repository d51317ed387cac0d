from datetime import UTC, datetime, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from labs.files.rosters import Person
from labs.forms.courses import next_term
from labs.models import Course, LabSession, Team, Work
from labs.services import accounts, cells, rosters
from tests.support.classroom import Browser, Classroom, hand_in, measure


class Planner(Browser):
    def __init__(self, room):
        super().__init__(room.instructor)
        self.room, self.pk = room, room.course.pk

    def tick(self, *labs, **more):
        return self.send("course-plan", self.pk, labs=labs, **{"team_size": 1} | more)

    def edit(self, name, *arguments, **changes):
        """Send a page's form back as it was shown, but for `changes`."""
        form = self.get(reverse(name, args=arguments)).context["form"]
        shown = {field.name: field.value() for field in form}
        for key, value in shown.items():
            shown[key] = f"{value:%Y-%m-%dT%H:%M}" if isinstance(value, datetime) else value
        sent = {k: v for k, v in (shown | changes).items() if v is not None and v is not False}
        return self.send(name, *arguments, **sent)

    def add_group(self, name, size=2):
        people = [Person(f"Новиков-{name}-{n}", "Ян") for n in range(size)]
        return rosters.enrol_people(self.room.course, people, name, self.room.instructor)[0]


@pytest.fixture
def planner(room):
    planner = Planner(room)
    planner.tick("v-block")
    planner.edit("course-rules", planner.pk, needs_briefing=False)
    return planner


def session_of(group, slug="v-block"):
    return LabSession.everything.get(group=group, lab_slug=slug)


def test_a_group_overrides_only_what_was_changed_and_can_drop_it(room, planner):
    other, session = planner.add_group("Б"), session_of(room.group)
    planner.edit("session-settings", session.pk, checks=1)
    planner.edit("course-rules", planner.pk, checks=8, late_penalty=2)
    planner.edit("plan-rules", planner.pk, "v-block", late_penalty=3)
    assert room.course.plan.get().rules == {"late_penalty": 3}
    found = [(s.checks, s.late_penalty) for s in map(session_of, (room.group, other))]
    assert found == [(1, 3), (8, 3)]
    for name, pk in (("course-plan", planner.pk), ("session-settings", session.pk)):
        assert "(иначе: 8)" in planner.page(name, pk)

    planner.send("course-overrides", planner.pk, drop=f"{session.pk} checks")
    planner.send("plan-rules", planner.pk, "v-block", drop="all")
    assert set(LabSession.objects.values_list("checks", "late_penalty")) == {(8, 2)}
    assert "1 → 8" in planner.page("course-audit", planner.pk)


def test_given_values_are_inherited_overridden_and_dropped(room, planner):
    session = session_of(room.group)
    planner.send("plan-given", planner.pk, "v-block", **{"cell:alpha": "60", "cell:slack": "0,1"})
    form = {"cell:alpha": "120", "cell:slack": "0,1", "rows:sets": "2"}
    planner.send("session-given", session.pk, **form)
    assert session_of(room.group).given == {"alpha": "120"}
    assert "(иначе: 60)" in planner.page("session-given", session.pk)
    planner.send("course-overrides", planner.pk, drop="all")
    assert cells.terms_of(Work.objects.first()).given == {"alpha": "60", "slack": "0,1"}


def test_a_plan_that_clashes_with_a_groups_override_is_refused_by_name(room, planner):
    planner.edit("session-settings", session_of(room.group).pk, sketch_points=70)
    response = planner.edit("course-rules", planner.pk, questions_points=50)
    assert room.group.name in response.context["form"].non_field_errors()[0]
    assert session_of(room.group).questions_points == 10


def test_dates_are_set_for_all_groups_and_taken_out_again(room, planner):
    planner.add_group("Б")
    planner.tick("v-block", **{"opens_at-v-block": "2090-01-01T09:00"})
    assert {(s.opens_at.year, s.due_at.year) for s in LabSession.objects.all()} == {(2090, 2090)}
    assert "2090-01-01T09:00" in planner.page("course-plan", planner.pk)
    planner.tick("v-block", **{"due_at-v-block": "2091-01-01T09:00"})
    assert all(s.opens_at < datetime.now(UTC) for s in LabSession.objects.filter(due_at__year=2091))
    assert LabSession.objects.filter(due_at__year=2091).count() == 2


def test_a_groups_own_deadline_is_shown_and_dropped_though_the_plan_names_none(room, planner):
    session = session_of(room.group)
    planner.edit("session-settings", session.pk, due_at="2090-01-15T23:59")
    assert "15.01.2090 23:59" in planner.page("course-plan", planner.pk)
    planner.send("session-settings", session.pk, drop="due_at")
    assert abs(session_of(room.group).due_at - session.due_at) <= timedelta(days=1)


def test_a_new_team_size_splits_anew_only_groups_that_nobody_has_touched(room, planner):
    idle, arranged = planner.add_group("Б", 4), planner.add_group("В", 4)
    measure(Work.objects.filter(session__group=room.group).first())
    arranged.seats.filter(team=4).update(team=9)
    planner.tick("v-block", team_size=4)
    assert [session_of(g).teams.count() for g in (room.group, idle, arranged)] == [3, 1, 4]


def test_a_change_of_plan_leads_to_the_regrade_preview_and_changes_no_mark(room, planner):
    other = planner.add_group("Б")
    works = [Work.objects.filter(session__group=group).first() for group in (room.group, other)]
    for work in works:
        hand_in(work, slip=True), room.accept(work)
    graded = Work.objects.exclude(points=None).order_by("pk").values_list("points", flat=True)
    before = list(graded.all())
    assert planner.edit("course-rules", planner.pk, checks=2).url.endswith("/plan/")
    response = planner.edit("course-rules", planner.pk, calculations_weight=5)
    assert len(planner.get(response.url).context["previews"]) == 2
    assert list(graded.all()) == before
    planner.send("course-regrade", planner.pk, session=works[0].session_id)
    assert [old == new for old, new in zip(before, graded.all(), strict=True)] == [False, True]


def test_a_withdrawn_lab_comes_back_whole_and_one_groups_withdrawal_outlasts_the_plans(
    room, planner
):
    other, work = planner.add_group("Б"), Work.objects.filter(session__group=room.group).first()
    hand_in(work), room.accept(work)
    planner.send("session-withdraw", session_of(other).pk)
    planner.tick()
    assert not Work.objects.exists()
    assert Browser(work.student).get(reverse("work", args=[work.pk])).status_code == 404
    planner.tick("v-block")
    assert [session.group for session in LabSession.objects.all()] == [room.group]
    assert Work.objects.get(pk=work.pk).points == work.points
    assert "Восстановить" in planner.page("course", planner.pk)
    planner.send("session-withdraw", session_of(other).pk, restore="")
    assert Work.objects.count() == 5


def test_assigning_a_lab_twice_warns_first_and_the_session_inherits_the_rest(room, planner):
    planner.edit("course-rules", planner.pk, checks=9)
    form = {"group": room.group.pk, "lab_slug": "v-block", "mode": "system", "team_size": 1}
    form |= {"opens_at": "2026-09-01T09:00", "due_at": "2026-09-15T23:59"}
    warning = planner.send("session-new", planner.pk, **form)
    assert ("уже назначена" in warning.text, LabSession.objects.count()) == (True, 1)
    assert f'value="{room.group.pk} v-block"' in warning.text
    planner.send("session-new", planner.pk, warned=f"{room.group.pk} v-block", **form)
    planner.edit("course-rules", planner.pk, late_penalty=1)
    second = LabSession.objects.latest("pk")
    assert (second.mode, second.checks, second.late_penalty) == ("system", 9, 1)


def test_variants_are_removed_and_the_page_names_the_teams_that_keep_theirs(room, planner):
    session = session_of(room.group)
    planner.send("session-given", session.pk, variants="on")
    measure(session.works.get(team__number=1))
    planner.send("team-given", session.pk, 2, **{"cell:alpha": "75"})
    planner.send("session-given", session.pk, variants="off")
    kept = planner.get(reverse("session-given", args=[session.pk])).context["exceptions"]
    assert ([t.number for t in kept.begun], [t.number for t in kept.by_hand]) == ([1], [2])
    assert "75" in planner.page("team-given", session.pk, 2)
    planner.send("team-given", session.pk, 2, drop="all")
    assert [bool(team.variant) for team in Team.objects.all()] == [True, False, False]


def test_the_checklist_leads_from_a_new_course_with_the_last_title_page(db):
    room = Classroom(institution="Образцовый университет")
    browser = Browser(room.instructor)
    made = browser.send("course-new", title="Новый", time_zone="UTC", scale="ten", guided=True)
    assert "Образцовый университет" in browser.get(made.url).text
    course = Course.objects.get(title="Новый")
    roster = browser.post(made.url, {"institution": "Другой"}).url
    assert "Скрыть шаги" in browser.get(roster).text
    people = browser.post(roster, {"text": "Шаблонов Ян", "group": "А"}).context["people"]
    plan = browser.post(roster, {"people": people, "group": "А"}).url
    assert plan == reverse("course-plan", args=[course.pk])
    assert browser.post(plan, {"labs": ["v-block"], "team_size": 3}).url.endswith("/timetable/")
    accounts.issue_code(course.groups.get().students.get())
    assert "Скрыть шаги" not in browser.get(plan).text
    assert browser.post(plan, {"labs": ["v-block"], "team_size": 3}).url == plan


def test_the_copy_keeps_the_plan_and_last_terms_groups_stay_out_of_the_way(room, planner):
    bench, _token = room.bench()
    bench.courses.add(room.course)
    planner.tick("v-block", team_size=2, **{"due_at-v-block": "2090-01-15T23:59"})
    planner.edit("session-settings", session_of(room.group).pk, checks=1)
    planner.edit("course-copy", planner.pk)
    copy = Course.objects.latest("pk")
    assert (copy.team_size, list(copy.benches.all())) == (2, [bench])
    assert session_of(copy.groups.get()).checks == 1
    (new,) = rosters.enrol_people(copy, [Person("Шаблонов", "Ян")], "Новая", room.instructor)
    assert session_of(new).due_at - session_of(room.group).due_at == timedelta(weeks=52)
    assert list(planner.get(reverse("course", args=[copy.pk])).context["page"]) == [new]
    planner.send("course-empty-groups", copy.pk)
    assert list(copy.groups.all()) == [new]


@pytest.mark.parametrize(
    ("term", "expected"),
    [("Осень 2026/27", "Осень 2027/28"), ("2025–2026, 1", "2026–2027, 1"), ("Весна", "Весна 2030")],
)
def test_the_next_terms_name_is_offered(term, expected):
    assert next_term(term, 2030) == expected


def test_the_course_shows_the_range_of_its_teams_deadlines(room, planner):
    for number in (1, 2, 3):
        Team.objects.filter(number=number).update(due_at=datetime(2090, number, 5, 9, tzinfo=UTC))
    assert "05.01 – 05.03.2090" in planner.page("course", planner.pk)
    assert "– 5 марта" in planner.page("session", session_of(room.group).pk)


@pytest.mark.parametrize("name", ["course", "course-plan"])
def test_the_pages_make_a_fixed_number_of_queries(room, planner, name):
    def count():
        for session in LabSession.objects.all():
            LabSession.objects.filter(pk=session.pk).update(inherits=[], checks=1, given={"f": "1"})
        with CaptureQueriesContext(connection) as queries:
            planner.page(name, planner.pk)
        return len(queries)

    few = count()
    planner.tick("v-block", "clamping", "two-pins")
    planner.add_group("Б"), planner.add_group("В")
    assert count() == few
