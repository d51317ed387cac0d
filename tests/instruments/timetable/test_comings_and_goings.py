"""The timetable when groups close, students move or come late, and labs are withdrawn."""

import html
import re

import pytest
from django.db import connection
from django.urls import reverse

from instruments.passports.changes import save_passport
from instruments.services.passports import benches_for
from instruments.timetable import question
from instruments.timetable.models import Booking, Meeting
from labs.catalog import find_lab
from labs.models import Course, Team, Work
from labs.people import membership
from labs.planning import withdrawing
from labs.planning.describing import given_label
from labs.services.board import board
from tests.support.classroom import hand_in, measure


def fresh(work):
    return Work.objects.get(pk=work.pk)


def mark_absent(term, work):
    term.browser.send("course-today", term.course.pk, absent=work.pk)


@pytest.fixture
def guest(term):
    """A make-up at another group's class, and the form that makes both timetables."""
    host = term.add_group("Б", ["", ""])
    other = {f"first-{host.pk}": term.day(11)}
    term.make(**other)
    work = term.work()
    term.post("work-make-up", work.pk, {"meeting": host.meetings.all()[1].pk})
    return fresh(work), host, other


@pytest.mark.parametrize("way", ["merge", "delete"])
def test_a_make_up_outlives_the_group_whose_class_it_was_at(term, guest, way):
    work, host, _other = guest
    was = work.make_ups.get()
    assert str(work.student) in term.browser.page("group-remove", host.pk)
    data = {"target": term.group.pk} if way == "merge" else {"delete": ""}
    span = was.meeting.span
    term.post("group-remove", host.pk, data)
    kept = work.make_ups.get()
    assert (kept.meeting.span, kept.bench, fresh(work).due_at) == (span, was.bench, work.due_at)
    assert max(term.group.seats.values_list("team", flat=True)) <= 4
    term.post("work-make-up", work.pk, {"remove": ""})
    assert fresh(work).team.number == 1


def test_a_begun_make_up_keeps_its_dates_when_a_remake_drops_its_class(term, guest):
    work, _host, other = guest
    measure(work)
    term.make(holidays=term.day(18)[:10], **other)
    assert (work.make_ups.get().meeting.is_extra, fresh(work).due_at) == (True, work.due_at)


def test_removing_the_timetable_returns_a_student_to_their_team_in_a_withdrawn_lab(term, guest):
    work = guest[0]
    withdrawing.set_withdrawn(work.session, True, term.instructor)
    term.post("course-timetable", term.course.pk, {"remove": ""})
    withdrawing.set_withdrawn(work.session, False, term.instructor)
    assert (fresh(work).team.number, Team.objects.filter(is_make_up=True).exists()) == (1, False)


def test_a_mover_does_a_missed_lab_with_the_new_team_and_a_done_one_is_not_booked(term):
    target = term.add_group("Б")
    other = {f"first-{target.pk}": term.day(5)}
    term.make(-10, **other)
    done = term.work()
    missed = done.student.works.get(session__lab_slug="clamping")
    hand_in(done), term.accept(done)
    measure(missed.team.works.exclude(pk=missed.pk).get())
    mark_absent(term, missed)
    term.post("work-make-up", missed.pk, {"starts_at": term.day(2)})
    term.post("work-make-up", missed.pk, {"remove": ""})
    membership.move(term.group, target, done.student, term.instructor)
    missed = fresh(missed)
    assert missed.team.number == target.seats.get(student=done.student).team
    assert (missed.attendance, missed.team.edits.exists()) == ("", False)
    assert "нет занятия" not in term.page()
    term.make(-10, **other)
    shown = term.browser.get(reverse("course-timetable", args=[term.course.pk])).context
    assert {row.team for grid in shown["grids"] for row in grid.rows} == {1, 2, 3}
    assert (shown["gaps"], list(shown["absent"])) == ([], [])
    assert not Booking.objects.filter(team__gt=3).exists()


def test_a_lab_that_a_team_has_measured_before_the_first_class_is_not_booked(term):
    measure(term.work())
    term.make()
    assert [sorted(row) for row in term.rows()] == [["c", "t"], ["c", "t", "v"], ["c", "t", "v"]]


def test_an_absentee_with_a_make_up_stays_in_class_and_may_still_come(term):
    term.make(-3)
    work, query = term.work(), {"class": term.group.meetings.first().pk}
    mark_absent(term, work)
    term.post("work-make-up", work.pk, {"starts_at": term.day(5, "15:20")})
    page = term.browser.page("course-today", term.course.pk, **query)
    assert (f'id="work-{work.pk}"' in page, "15:20" in page) == (True, True)
    assert "cancel_make_up" not in page
    gradebook = term.browser.page("gradebook", term.group.pk)
    assert gradebook.count('<strong class="absence"') == 1
    term.browser.send("course-today", term.course.pk, present=work.pk)
    assert "cancel_make_up" in term.browser.page("course-today", term.course.pk, **query)
    term.browser.send("course-today", term.course.pk, cancel_make_up=work.pk)
    assert (fresh(work).team.number, work.make_ups.exists()) == (1, False)


def test_today_names_the_days_other_classes_and_idle_teams_and_has_no_checklist(term):
    group = term.add_group("Б-2", [""] * 8)
    term.make(**{f"first-{group.pk}": term.day(10, "13:00")})
    Course.objects.update(shows_checklist=True, institution="")
    assert 'class="checklist' in term.page()
    page = term.browser.page("course-today", term.course.pk)
    later = group.meetings.first().pk
    assert re.search(rf'\?class={later}">\s*13:00 ·\s*Б-2', page)
    assert 'class="checklist' not in page
    assert "работы нет" not in page
    page = term.browser.page("course-today", term.course.pk, **{"class": later})
    assert page.count("На этом занятии работы нет") == 1


def test_a_latecomer_is_told_of_and_is_not_said_to_measure(term):
    term.make(-3)
    for team, lab in [(1, "v-block"), (1, "clamping"), (2, "v-block"), (3, "clamping")]:
        measure(term.work(team, lab))
    typed = {"text": "Поздний Ян", "group": term.group.name}
    preview = term.browser.post(reverse("course-roster", args=[term.course.pk]), typed)
    page = term.post("course-roster", term.course.pk, typed | {"people": preview.context["people"]})
    assert all(text in page for text in ("Поздний Ян — в бригаде 2", "была полной", "измерения: 1"))
    session = term.work().session

    def label():
        return next(p.label for p in board(session) if p.work.student.last_name == "Поздний")

    assert label() == "Еще не было входа"
    session.needs_briefing = True
    assert label() == "Нет инструктажа"


def test_unticking_a_lab_says_what_went_and_stays_on_the_plan(term):
    hand_in(term.work())
    Course.objects.update(shows_checklist=True)
    address = reverse("course-plan", args=[term.course.pk])
    data = {"labs": ["clamping", "two-pins"], "team_size": 2}
    response = term.browser.post(address, data, follow=True)
    assert response.redirect_chain == [(address, 302)]
    assert "включая оцененные: 1. Ничего не удалено" in response.text


def test_a_passports_constant_is_named_with_the_given_values_and_in_the_log(term):
    term.make()
    lab, bench = find_lab("v-block"), benches_for(term.course)["v-block"][0]
    save_passport(bench, lab, {"alpha": "120"}, {}, term.instructor)
    label = given_label(lab, "alpha")
    for place in [
        ("plan-given", term.course.pk, lab.slug),
        ("session-given", term.work().session_id),
    ]:
        assert f"{label}: <strong>120" in html.unescape(term.browser.page(*place))
    detail = term.course.events.latest("pk").detail
    assert (f"{label}: — → 120" in detail, "alpha" in detail) == (True, False)


def test_the_search_holds_no_transaction_and_is_repeated_if_teams_change(term, monkeypatch):
    rotate, depths, outside = question.rotate, [], len(connection.atomic_blocks)

    def watched(*arguments):
        depths.append(len(connection.atomic_blocks))
        if len(depths) == 1:
            assert not Meeting.objects.exists()
            term.add_group(term.group.name, ["", ""])
        return rotate(*arguments)

    monkeypatch.setattr(question, "rotate", watched)
    term.make()
    assert (depths, len(term.rows())) == ([outside, outside], 4)
