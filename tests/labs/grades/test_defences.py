import pytest
from django.urls import reverse

from labs.models import Work
from labs.services import grading
from labs.services.queue import review_queue
from tests.support.classroom import Browser, hand_in

MARKS = {"sketch": 2, "questions": 2, "conclusion": 0, "comment": "Выводы слабые"}


@pytest.fixture
def checked(room):
    work = room.assign()[0]
    form = MARKS | {"submission": hand_in(work).pk, "decision": "checked"}
    Browser(room.instructor).send("review", work.pk, **form)
    work.refresh_from_db()
    return work


def test_checked_work_leaves_the_ordinary_queue_for_its_own(room, checked):
    assert (checked.status, checked.points) == ("submitted", None)
    assert not review_queue(room.instructor, {}).exists()
    assert grading.accept_clean(Work.objects.all(), room.instructor) == 0
    queue = Browser(room.instructor).page("queue", status="defence")
    assert reverse("review-defence", args=[checked.pk]) in queue
    assert "после защиты" in Browser(checked.student).page("work", checked.pk)


def test_one_click_accepts_with_the_kept_marks_even_after_a_failed_defence(room, checked):
    staff = Browser(room.instructor)
    assert staff.send("review-defence", checked.pk, defence="failed", next="/").url == "/"
    assert "не защищена</small>" in staff.page("gradebook", room.group.pk)
    for _twice in range(2):
        staff.send("review-defence", checked.pk, defence="passed")
    checked.refresh_from_db()
    assert (checked.status, checked.points, checked.awaits_defence) == ("accepted", 90, False)
    assert [review.defence for review in checked.reviews.all()] == ["", "failed", "passed"]
    assert checked.reviews.last().comment == MARKS["comment"]


@pytest.mark.parametrize(("decision", "defence"), [("accepted", "passed"), ("returned", "")])
def test_the_review_page_ends_the_wait_too(room, checked, decision, defence):
    form = MARKS | {"submission": checked.submission_id, "decision": decision}
    Browser(room.instructor).send("review", checked.pk, **form)
    checked.refresh_from_db()
    assert (checked.status, checked.awaits_defence) == (decision, False)
    assert checked.reviews.last().defence == defence


def test_a_defence_needs_an_outcome_and_leads_only_to_our_own_pages(room, checked):
    response = Browser(room.instructor).send("review-defence", checked.pk, next="//example.org/")
    assert (response.url, checked.reviews.count()) == (reverse("review", args=[checked.pk]), 1)


def test_the_review_page_puts_the_writing_above_the_marked_cells(room, checked):
    page = Browser(room.instructor).page("review", checked.pk)
    first_cell = page.index('data-cell="sets.')
    assert page.rindex('data-cell="text.') < first_cell
    assert page.index('data-region="sketches"') < first_cell
