"""“Try as a student”."""

from datetime import timedelta

import pytest
from django.apps import apps
from django.urls import reverse
from django.utils import timezone

from labs.models import Course, Likeness, PlannedLab, Trial
from labs.planning.inheritance import apply_plan
from labs.services.cells import terms_of
from reports.jobs import run_job
from tests.support.classroom import Browser, Classroom, hand_in, measure, picture

CONCLUSION = "Погрешность базирования в призме растет с допуском вала и падает с ростом угла призмы"


def begin(browser, route, *arguments):
    response, work = browser.send(route, *arguments), Trial.objects.latest("pk").work
    assert response.url == reverse("work", args=[work.pk])
    return work


def rows():
    counted = (model for model in apps.get_models() if model._meta.app_label != "sessions")
    return {model: model._base_manager.count() for model in counted}


def test_a_trial_has_the_sessions_terms_even_after_its_deadline_and_in_the_archive(room):
    past = timezone.now() - timedelta(days=1)
    real = room.assign(variants=True, checks=2, due_at=past, late_policy="refuse")[0]
    Course.objects.update(is_archived=True)
    work = begin(Browser(room.instructor), "session-try", room.session.pk)
    assert terms_of(work) == terms_of(real)
    assert work.session.checks == 2
    assert hand_in(work).number == 1


def test_a_trial_from_the_plan_has_its_rules_and_given_values(room):
    given = {"sets.1.alpha": "60"}
    PlannedLab.objects.create(
        course=room.course, lab_slug="v-block", rules={"mode": "system"}, given=given
    )
    apply_plan(room.course)
    browser = Browser(room.instructor)
    assert f"/courses/{room.course.pk}/try/v-block/" in browser.page("course-plan", room.course.pk)
    work = begin(browser, "course-try", room.course.pk, "v-block")
    assert (work.session.mode, terms_of(work).given) == ("system", given)
    assert (
        Browser(Classroom().instructor).send("course-try", room.course.pk, "v-block").status_code
        == 404
    )
    assert browser.send("work-try", work.pk).url == reverse("course-plan", args=[room.course.pk])


def test_the_instructor_saves_checks_and_sees_no_more_than_a_student(room):
    real, browser = room.assign()[0], Browser(room.instructor)
    work = begin(browser, "lab-try", "v-block")
    assert "Начать заново" in browser.page("work", work.pk)
    assert browser.save(work, "text.conclusion", "Вывод")["status"] == "saved"
    measure(work), measure(real)
    assert browser.send("work-check", work.pk).status_code == 200
    seen = browser.page("work-visuals", work.pk)
    assert seen == Browser(real.student).page("work-visuals", real.pk)
    assert seen != browser.page("work-visuals", real.pk)
    assert browser.send("work-save", real.pk).status_code == 404
    assert f"<h1>{real.student}</h1>" in browser.page("work", real.pk)


def test_a_trial_is_its_owners_alone_and_takes_no_bench(room):
    real, browser, (bench, _token) = room.assign()[0], Browser(room.instructor), room.bench()
    work = begin(browser, "session-try", room.session.pk)
    for other in (real.student, Classroom().instructor):
        assert Browser(other).get(reverse("work", args=[work.pk])).status_code == 404
        assert Browser(other).send("work-try", work.pk).status_code == 404
    assert Browser(work.student).get("/").status_code == 302
    assert browser.send("work-bench", work.pk, code=bench.code).status_code == 409
    assert browser.get(reverse("work", args=[10**30])).status_code == 404


def test_work_handed_in_on_trial_shows_nowhere(room):
    real, browser = room.assign(needs_briefing=False)[0], Browser(room.instructor)
    course, group, session = room.course.pk, room.group.pk, room.session.pk
    pages = [
        ("home",), ("queue",), ("course", course), ("course-audit", course), ("course-moodle", course),
        ("group", group), ("gradebook", group), ("group-briefings", group),
        ("session-statistics", session),
        *((f"api-{name}-list",) for name in ("session", "work", "submission", "report")),
    ]  # fmt: skip

    def read():
        texts = (browser.get(reverse(name, args=args)).getvalue() for name, *args in pages)
        return [[line for line in text.splitlines() if b"csrf" not in line] for text in texts]

    hand_in(real, conclusion=CONCLUSION)
    before = read()
    hand_in(begin(browser, "session-try", session), conclusion=CONCLUSION)
    assert read() == before
    hand_in(room.session.works.exclude(pk=real.pk).first(), conclusion=CONCLUSION)
    assert set(Likeness.objects.values_list("other__work__session", flat=True)) == {session}


@pytest.mark.slow
def test_starting_over_and_leaving_erase_every_row_and_file(
    room, django_capture_on_commit_callbacks
):
    room.assign()
    browser, before = Browser(room.instructor), rows()
    first = begin(browser, "session-try", room.session.pk)
    browser.save(first, "text.conclusion", "Вывод")
    assert browser.post(Trial.objects.get().start_path).status_code == 302
    work = Trial.objects.get().work
    assert not work.edits.exists()
    browser.send("work-sketches", work.pk, file=picture())
    hand_in(work)
    browser.send("work-withdraw", work.pk)
    work.refresh_from_db()
    assert work.is_open
    browser.send("work-report", work.pk)
    run_job("report", work.reports.get(submission=None).pk)
    sketch, report = work.sketches.get(), work.reports.last()
    assert browser.get(reverse("sketch", args=[sketch.pk])).getvalue().startswith(b"\xff\xd8")
    assert browser.get(reverse("report", args=[report.pk])).getvalue().startswith(b"%PDF")
    with django_capture_on_commit_callbacks(execute=True):
        assert browser.send("work-try", work.pk).url == reverse("session", args=[room.session.pk])
    assert rows() == before
    assert not any(kept.file.storage.exists(kept.file.name) for kept in (sketch, report))
