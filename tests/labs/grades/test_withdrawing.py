from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection
from django.urls import reverse

from labs.grades import withdrawing
from labs.grades.withdrawing import withdraw
from labs.models import Decision, Likeness, Review, Withdrawal, Work
from labs.services import grading, submitting
from labs.services.queue import review_queue
from labs.services.refusals import RefusedError
from tests.support.classroom import Browser, Classroom, hand_in


def test_withdrawing_the_first_submission_clears_its_date_and_tells_nothing(room):
    work = room.assign()[0]
    submission, student = hand_in(work, slip=True), Browser(work.student)
    assert reverse("work-withdraw", args=[work.pk]) in student.page("work", work.pk)
    student.send("work-withdraw", work.pk)
    work.refresh_from_db()
    assert (work.status, work.first_submitted_at, work.score) == ("draft", None, None)
    assert not review_queue(room.instructor, {}).exists()
    assert "отозвана" in student.page("work-history", work.pk)
    assert student.get(reverse("work", args=[work.pk])).context["tally"] is None
    assert student.get(reverse("work-report", args=[work.pk])).context["job"] is None
    shown = student.get(reverse("api-submission-detail", args=[submission.pk])).json()
    assert (shown["marking"], shown["expected"], bool(shown["withdrawn_at"])) == (None, None, True)
    assert submitting.submit_work(work).number == 2
    assert "resubmitted" not in work.concerns


def test_withdrawing_a_correction_leaves_the_work_as_it_was_returned(room):
    work = room.assign()[0]
    hand_in(work, slip=True), room.accept(work, Decision.RETURNED, comment="Пересчитайте")
    before = Work.objects.values().get(pk=work.pk)
    hand_in(work), withdraw(work)
    assert Work.objects.values().get(pk=work.pk) == before
    assert "Пересчитайте" in Browser(work.student).page("work", work.pk)


@pytest.mark.parametrize("decision", ["returned", "checked", "accepted"])
def test_reviewed_work_cannot_be_withdrawn(room, decision):
    work = room.assign()[0]
    hand_in(work), room.accept(work, decision, comment="Образец")
    assert Browser(work.student).send("work-withdraw", work.pk).status_code == 409


def test_a_withdrawn_submission_raises_no_copy_flag(room):
    first, second, third = room.assign()
    hand_in(first), hand_in(second)
    assert "likeness" in second.concerns
    withdraw(first)
    second.refresh_from_db()
    assert "likeness" not in second.concerns
    withdraw(second), hand_in(third)
    assert not Likeness.objects.exists()


def test_a_reviewer_whose_page_is_stale_is_told(room):
    work = room.assign()[0]
    form = {"submission": hand_in(work).pk, "decision": "accepted"}
    withdraw(work)
    page = Browser(room.instructor).post(reverse("review", args=[work.pk]), form, follow=True)
    assert "отозвал" in page.text
    assert not Review.objects.exists()


def test_withdrawals_are_not_endless(room, monkeypatch):
    monkeypatch.setattr(withdrawing, "MOST_WITHDRAWALS", 1)
    work = room.assign()[0]
    hand_in(work), withdraw(work), submitting.submit_work(work)
    with pytest.raises(RefusedError, match="много раз"):
        withdraw(work)


@pytest.mark.skipif(connection.vendor == "sqlite", reason="SQLite has one writer at a time")
def test_of_a_withdrawal_and_a_review_at_once_exactly_one_happens(transactional_db, monkeypatch):
    monkeypatch.setattr("reports.ordering.dispatch", lambda job: job)
    room, start = Classroom(), Barrier(2)

    def attempt(action, pk, *arguments):
        work = Work.objects.get(pk=pk)
        start.wait()
        try:
            return action(work, *arguments)
        except RefusedError:
            return None
        finally:
            connection.close()

    for work in room.assign():
        verdict = (hand_in(work).pk, room.instructor, Decision.ACCEPTED, grading.Judgement())
        with ThreadPoolExecutor(2) as pool:
            withdrawal = pool.submit(attempt, withdraw, work.pk)
            review = pool.submit(attempt, grading.review_work, work.pk, *verdict)
        work.refresh_from_db()
        outcome = (work.status, bool(withdrawal.result()), bool(review.result()))
        assert outcome in [("draft", True, False), ("accepted", False, True)]
    assert Withdrawal.objects.count() + Review.objects.count() == 3
