from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from fixturelab import samples
from labs.catalog import find_lab
from labs.models import Decision, Review
from labs.services import submitting
from labs.services.terms import question_paths
from tests.support.classroom import Browser, Classroom, hand_in

OFF_LIMIT = {"sets.1.h1_max": "3,9"}


def review(room, work, decision="accepted", **fields):
    work.refresh_from_db()
    data = {"submission": work.submission_id, "sketch": 2, "questions": 2, "conclusion": 2} | fields
    response = Browser(room.instructor).send("review", work.pk, decision=decision, **data)
    work.refresh_from_db()
    return response


def test_the_queue_puts_what_needs_a_human_first_and_leads_on_to_the_next(room):
    clean, slipped, off = room.assign(variants=True)
    hand_in(clean), hand_in(slipped, slip=True), hand_in(off, cells={"sets.1.h1_max": "9"})
    instructor = Browser(room.instructor)
    assert list(instructor.get(reverse("queue")).context["works"]) == [off, slipped, clean]
    for filters, found in [
        ({"concern": "limits"}, [off]),
        ({"text": "образцов-001"}, [slipped]),
        ({"lab": "clamping"}, []),
    ]:
        assert list(instructor.get(reverse("queue"), filters).context["works"]) == found
    assert review(room, off).url == reverse("review", args=[slipped.pk])


def test_a_stale_page_does_not_replace_a_colleagues_decision(room):
    work = room.assign()[0]
    hand_in(work)
    review(room, work, reviews_seen=0, override="55,5", override_reason="Защита")
    assert 'name="reviews_seen" value="1"' in review(room, work, reviews_seen=0).text
    assert (work.points, Review.objects.count()) == (55.5, 1)
    review(room, work, reviews_seen=1)
    assert work.points == 100


@pytest.mark.parametrize(("blank", "credit"), [(0, 2), (1, 1), (20, 0)])
def test_the_rubric_starts_from_the_questions_that_were_answered(room, blank, credit):
    work = room.assign()[0]
    paths = question_paths(find_lab("v-block"))[:blank]
    hand_in(work, cells=dict.fromkeys(paths, "-"))
    form = Browser(room.instructor).get(reverse("review", args=[work.pk])).context["form"]
    assert form["questions"].value() == credit


def test_bulk_acceptance_takes_only_clean_work(room):
    works = room.assign(variants=True)
    hand_in(works[0]), hand_in(works[1], slip=True)
    Browser(room.instructor).send("queue", work=[work.pk for work in works])
    assert [work.status for work in room.session.works.order_by("student")] == [
        "accepted",
        "submitted",
        "draft",
    ]


def test_returned_work_shows_the_student_why_and_the_reviewer_what_changed(room):
    work = room.assign()[0]
    hand_in(work, slip=True)
    assert "Напишите, почему" in review(room, work, "returned").text
    review(
        room,
        work,
        "returned",
        comment="Δ << Td, <b>Ёж</b>",
        keep_comment="on",
        **{"cell:sets.1.T_D": "Запятая"},
    )
    page = Browser(work.student).page("work", work.pk)
    assert all(
        text in page
        for text in ("Δ &lt;&lt; Td, &lt;b&gt;Ёж&lt;/b&gt;", "Запятая", "Ошибка в десять раз")
    )
    stale = work.submission_id
    samples.calculate(work)
    submitting.submit_work(work)
    page = Browser(room.instructor).page("review", work.pk)
    assert "было: 4,2" in page
    assert 'data-snippet="Δ &lt;&lt; Td' in page
    assert "сдал работу заново" in review(room, work, submission=stale).text


@pytest.mark.parametrize(
    ("fields", "points", "grade"),
    [
        ({}, 95.3, "10"),
        ({"excused_limits": "sets.1.eps_h1_exp"}, 100, "10"),
        ({"sketch": 0, "conclusion": 1}, 85.3, "8"),
        ({"override": "55,5", "override_reason": "Защита"}, 55.5, "5"),
        ({"override": "55"}, None, ""),
        ({"defence": "failed"}, None, ""),
    ],
)
def test_the_grade_comes_from_the_score_the_rubric_or_a_reasoned_override(
    room, fields, points, grade
):
    work = room.assign()[0]
    hand_in(work, cells=OFF_LIMIT)
    review(room, work, **fields)
    assert (work.points, work.grade) == (points, grade)
    actions = [event.action for event in room.course.events.filter(subject=work.student)]
    assert actions == ([] if points is None else ["override" if "override" in fields else "grade"])


def test_lateness_costs_points_for_each_day_begun(room):
    work = room.assign(
        due_at=timezone.now() - timedelta(hours=25), late_policy="penalise", late_penalty=4
    )[0]
    hand_in(work)
    assert (room.accept(work).points, work.concerns) == (92, ["late"])


def test_a_changed_given_value_offers_a_regrade_that_adds_to_the_history(room):
    work, waiting, _other = room.assign()
    instructor = Browser(room.instructor)
    hand_in(work, cells=OFF_LIMIT), hand_in(waiting, cells=OFF_LIMIT)
    room.accept(work, rubric={"sketch": 0})
    response = instructor.send("session-given", room.session.pk, **{"cell:slack": "0,5"})
    assert response.url == reverse("session-regrade", args=[room.session.pk])
    assert "90,3 → <b>95</b>" in instructor.get(response.url).text
    assert Review.objects.count() == 1
    instructor.send("session-regrade", room.session.pk)
    history = Review.objects.filter(submission__work=work).values_list("decision", "points")
    assert list(history) == [(Decision.ACCEPTED, 90.3), (Decision.REGRADED, 95)]
    assert work.submission.assessment["marking"]["limits"]["sets.1.eps_h1_exp"] is False
    assert room.accept(waiting).points == 100
    assert instructor.get(response.url).context["changes"] == []


def test_a_wider_tolerance_offers_a_regrade_too(room):
    work = room.assign()[0]
    hand_in(work, cells={"sets.1.eps_h1": "0,52"})
    instructor = Browser(room.instructor)
    form = instructor.get(reverse("session-settings", args=[room.session.pk])).context["form"]
    data = {field.name: field.value() for field in form if field.value()} | {
        "percent_tolerance": "3,0"
    }
    data |= {name: f"{data[name]:%Y-%m-%dT%H:%M}" for name in ("opens_at", "due_at")}
    response = instructor.send("session-settings", room.session.pk, **data)
    assert [change.score for change in instructor.get(response.url).context["changes"]] == [100]


TEXT = "Погрешность в призме растет с допуском диаметра и оказалась равна 0,51 мм, что близко к расчету."


def flags(submission):
    return sorted(submission.likenesses.values_list("of", flat=True))


def test_copied_measurements_and_conclusions_are_flagged_for_the_instructor_alone(room):
    first, copier, _other = room.assign()
    original = hand_in(first, conclusion=TEXT)
    copy = hand_in(
        copier,
        conclusion=TEXT.replace("0,51", "0,5").replace("растет", "возрастает"),
        cells={"sets.2.h2_min": "15,9"},
    )
    assert flags(original) == flags(copy) == ["conclusion", "measurements"]
    assert str(first.student) in Browser(room.instructor).page("review", copier.pk)
    assert room.accept(copier).points == 100
    student = Browser(copier.student)
    assert "likeness" not in student.page("work", copier.pk) + student.page("api-work-list")


def test_team_mates_and_common_given_values_raise_no_flag(room):
    one, mate, other = room.assign("modular-jig", team_size=2)
    hand_in(one, conclusion=TEXT)
    own = {"A_measured": "50,1", "B_measured": "99,7", "offset_x": "0,4"}
    assert flags(hand_in(mate, conclusion=TEXT)) == flags(hand_in(other, cells=own)) == []


def test_earlier_terms_are_compared_but_strangers_courses_are_not(room):
    hand_in(room.assign()[0])
    assert flags(hand_in(Classroom(instructor=room.instructor).assign()[0])) == ["measurements"]
    assert flags(hand_in(Classroom().assign()[0])) == []
