"""Making a timetable on its page, making it again, removing it, and reading it through the API."""

from datetime import timedelta

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from instruments.models import Bench
from instruments.timetable.models import Booking, Meeting
from labs.models import Role
from labs.services import accounts, courses
from tests.support.classroom import Browser, Classroom, hand_in, measure

STALE = "Расписание устарело"


def test_one_date_gives_the_plain_cycle_and_each_team_its_own_dates(term):
    assert reverse("course-slips", args=[term.course.pk]) in term.make()
    assert term.rows() == ["vct", "ctv", "tvc"]
    work = term.work(team=3)
    assert term.local(work.opens_at) == term.day(10, "00:00")
    assert term.local(work.due_at) == term.day(31, "23:59")
    assert term.course.events.filter(action="timetable").count() == 1


def test_subgroups_may_meet_apart(term):
    group = term.add_group("Б", "111122")
    term.make(**{f"first-{group.pk}-1": term.day(11), f"first-{group.pk}-2": term.day(12)})
    booked = Booking.objects.filter(session__group=group).values_list("meeting__subgroup", "team")
    assert sorted(booked) == sorted([("1", 1), ("1", 2), ("2", 3)] * 3)


def test_a_refusal_names_cause_and_cure_and_changes_nothing(term):
    assert "Добавьте занятия или снимите работу" in term.make(classes=2)
    group = term.add_group("Б")
    both = {f"first-{group.pk}": term.day(10, "11:00"), f"classes-{group.pk}": 3}
    assert f"Б, {term.group} занимаются в одно время" in term.make(classes=3, **both)
    term.add_students(4)
    assert "Увеличьте число занятий до 5" in term.make(classes=4)
    assert "31.02" in term.make(holidays="31.02")
    assert not Meeting.objects.exists()
    assert not Bench.objects.exists()


def test_the_page_says_which_groups_are_left_out_and_which_share_a_time(term):
    group = term.add_group("Б")
    page = term.make()
    assert "сроки из плана: Б." in page
    assert STALE not in page
    assert "в одно время с Б." in term.make(**{f"first-{group.pk}": term.day(10)})


def test_another_course_keeps_its_benches(term):
    other = type(term)(instructor=term.instructor)
    other.make()
    assert f"{other.group} ({other.course})" in term.make(classes=3)
    term.make()
    assert term.local(term.group.meetings.first().starts_at) == term.day(10)
    assert [len(row) for row in term.rows()] == [3, 3, 3]


def test_making_it_again_keeps_the_past_and_covers_what_is_new(term):
    term.make(-3)
    past = list(term.group.meetings.first().bookings.values())
    term.add_students(2)
    term.plan("drill-drift")
    assert STALE in term.page()
    assert STALE not in term.make(-3)
    assert list(term.group.meetings.first().bookings.values()) == past
    assert [sorted(row) for row in term.rows()] == [list("cdtv")] * 4


def test_a_new_holiday_moves_the_order_on_and_a_begun_lab_stays_open(term):
    term.make(-3)
    measure(term.work(lab="clamping"))
    term.make(-3, holidays=f"{term.day(4)[:10]} – {term.day(11)[:10]}")
    assert term.rows() == ["vct", "ctv", "tvc"]
    assert term.work(lab="clamping").opens_at <= timezone.now() < term.work(2, "two-pins").opens_at
    assert term.local(term.work(lab="clamping").due_at) == term.day(32, "23:59")


def test_a_first_date_in_the_wrong_year_can_be_corrected(term):
    term.make(-355)
    term.make(10)
    assert [term.local(m.starts_at) for m in Meeting.objects.all()] == list(
        map(term.day, (10, 17, 24))
    )


def test_work_handed_in_on_time_does_not_turn_late(term):
    hand_in(term.work())
    term.make(-60)
    assert term.work().first_submitted_at <= term.work().due_at


def test_a_retired_bench_is_reported_and_replaced(term):
    term.make()
    Bench.objects.filter(passports__lab_slug="clamping").update(is_retired=True)
    assert STALE in term.page()
    term.make()
    assert not Booking.objects.filter(bench__is_retired=True).exists()
    assert term.rows() == ["vct", "ctv", "tvc"]


def test_a_withdrawn_lab_is_not_shown(term):
    term.make()
    term.group.sessions.filter(lab_slug="clamping").update(is_withdrawn=True)
    assert term.rows() == ["vt", "tv", "tv"]
    assert STALE not in term.page()


def test_removing_it_brings_the_plans_dates_back(term):
    term.make()
    term.make(remove="")
    work = term.work()
    assert (work.opens_at, work.due_at) == (work.session.opens_at, work.session.due_at)
    assert not Meeting.objects.exists()
    assert term.day(10) in term.page()


def test_next_terms_form_is_filled_in_for_groups_with_new_names(term):
    term.make(holidays="08.03, 01.01.2020")
    copy = courses.copy_course(term.course, "Весна", timedelta(weeks=26), term.instructor)
    group = term.add_group("Новая", course=copy)
    form = term.browser.get(reverse("course-timetable", args=[copy.pk])).context["form"]
    assert f"{form[f'first-{group.pk}'].value():%Y-%m-%dT%H:%M}" == term.day(10 + 26 * 7)
    assert form["holidays"].value() == "08.03"


def test_neither_an_assistant_nor_an_archived_course_makes_one(term):
    assistant = accounts.create_person("Помощников", "Ян", is_instructor=True)
    courses.give_role(term.course, assistant, Role.ASSISTANT, term.instructor)
    assert Browser(assistant).send("course-timetable", term.course.pk).status_code == 404
    term.course.is_archived = True
    term.course.save()
    term.make()
    assert not Meeting.objects.exists()


def test_the_page_makes_as_many_queries_for_more_groups_and_labs(term):
    def queries():
        with CaptureQueriesContext(connection) as made:
            term.page()
        return len(made)

    term.make()
    few = queries()
    term.plan("drill-drift")
    term.make(**{f"first-{term.add_group('Б').pk}": term.day(11)})
    assert queries() == few


def test_the_api_gives_each_their_own(term):
    def listed(user, **query):
        return Browser(user).get("/api/v1/timetable/", query).json()["results"]

    term.plan("eccentricity")
    term.make()
    assert len(listed(term.instructor)) == 12
    assert {row["team"] for row in listed(term.work(team=2).student)} == {2}
    assert listed(Classroom().instructor) == []
    (row,) = listed(term.instructor, lab="eccentricity", team=1, group=term.group.pk)
    assert list(row) == ["starts_at", "ends_at", "group", "team", "lab", "bench"]
    assert row["bench"] is None
    assert len(listed(term.instructor, since=row["starts_at"])) == 3
