"""The review queue, and the page on which a submission is reviewed."""

from dataclasses import asdict, replace
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from labs.forms.review import QueueFilter, ReviewForm
from labs.grades.defences import record_defence
from labs.grades.withdrawing import withdrawals_of
from labs.models import Decision, Defence, Review, Status, Submission, Work
from labs.services import access, grading
from labs.services.concerns import previous_of, recheck_write_up
from labs.services.flips import flipped
from labs.services.queue import neighbours, review_queue
from labs.services.refusals import RefusedError
from labs.services.terms import CONCLUSION
from labs.views.base import (
    SignedIn,
    fetch,
    posted,
    posted_ids,
    require_instructor,
    with_inline_styles,
)
from labs.views.work_form import Feedback, WorkForm
from labs.views.work_page import cell_name, doubts_raised, failed_limits, passages, work_context

PAGE_SIZE = 50


def _filtered(request: SignedIn) -> tuple[QueueFilter, QuerySet[Work]]:
    form = QueueFilter(request.user, request.GET)
    form.is_valid()
    return form, review_queue(request.user, form.cleaned_data)


def _link(request: SignedIn, name: str, *arguments: int) -> str:
    """A page's address, with the queue's filters kept."""
    query = request.GET.urlencode()
    return reverse(name, args=arguments) + (f"?{query}" if query else "")


def queue(request: SignedIn) -> HttpResponse:
    require_instructor(request)
    form, works = _filtered(request)
    if request.method == "POST":
        chosen = access.works_taught(request.user).filter(pk__in=posted_ids(request, "work"))
        messages.success(
            request, _("Works accepted: %d.") % grading.accept_clean(chosen, request.user)
        )
        return redirect(_link(request, "queue"))
    # Sorting ids alone, and only then joining a page of them, keeps a long queue quick.
    page = Paginator(works.values_list("pk", flat=True), PAGE_SIZE).get_page(
        request.GET.get("page")
    )
    shown = Work.objects.filter(pk__in=list(page)).order_by("-urgency", "submission_id")
    shown = shown.select_related("student", "submission").prefetch_related(
        "session__group__course", "submission__sketches", "submission__reviews"
    )
    waiting = [work for work in shown if work.status == Status.SUBMITTED]
    for work in waiting:
        recheck_write_up(work)
    older = dict.fromkeys(work.session for work in waiting if grading.has_older_rules(work))
    context = {"form": form, "page": page, "works": shown, "older_sessions": list(older)}
    return render(request, "labs/review/queue.html", context)


def review(request: SignedIn, pk: int) -> HttpResponse:
    work = fetch(request, access.works_taught(request.user).select_related("submission"), pk)
    submission = work.submission
    if submission is None:
        if request.method == "POST":
            messages.error(request, _("The student has withdrawn this submission."))
            return redirect(_link(request, "queue"))
        return redirect("work", pk)
    assessment = grading.assessment_of(submission)
    judgement = grading.judgement_so_far(work, submission)
    if work.awaits_defence:
        judgement = replace(judgement, defence=Defence.NONE)
    initial = {"submission": submission.pk, **asdict(judgement), **judgement.rubric}
    form = ReviewForm(work, assessment, posted(request), initial=initial)
    before, after = neighbours(_filtered(request)[1], work)
    if form.is_valid() and _decide(request, work, form):
        following = after or before
        return redirect(
            _link(request, "review", following) if following else _link(request, "queue")
        )

    if work.status == Status.SUBMITTED:
        recheck_write_up(work)
    filled = grading.as_submitted(submission, assessment)
    previous = previous_of(submission)
    earlier = previous.cells if previous else None
    feedback = Feedback(assessment.marking, submission.cells, {}, assessment.results, earlier)
    feedback = replace(feedback, flipped=flipped(submission, assessment.marking))
    points = grading.points_for(work, assessment, judgement)
    context = (
        work_context(work)
        | passages(filled, earlier=earlier)
        | {
            "lab": filled.lab,
            "submission": submission,
            "form": form,
            "tables": WorkForm(filled, feedback).tables(),
            "limits": failed_limits(
                filled.lab, assessment.marking, form["excused_limits"].value() or ()
            ),
            "doubts": doubts_raised(
                filled.lab, assessment.marking, form["accepted_doubts"].value() or ()
            ),
            "regrade": grading.under_newer_rules(work),
            "cell_comments": [
                (p, cell_name(filled.lab, p), text) for p, text in form.cell_comments().items()
            ],
            "sketches": submission.sketches.all(),
            "likenesses": _likenesses(request, submission),
            "reviews": work.reviews.select_related("reviewer"),
            "withdrawals": withdrawals_of(work),
            "points": points,
            "grade": work.course.grade(points),
            "penalty": grading.late_penalty(work),
            "before": before and _link(request, "review", before),
            "after": after and _link(request, "review", after),
            "queue_url": _link(request, "queue"),
        }
    )
    return with_inline_styles(render(request, "labs/review/review.html", context))


@require_POST
def preview_grade(request: SignedIn, pk: int) -> HttpResponse:
    """The grade that the review form would give as it now stands."""
    work = fetch(request, access.works_taught(request.user).exclude(submission=None), pk)
    assert work.submission is not None
    assessment = grading.assessment_of(work.submission)
    form = ReviewForm(work, assessment, request.POST)
    if not form.is_valid():
        return HttpResponse(status=204)
    points = grading.points_for(work, assessment, form.judgement())
    return render(
        request, "labs/review/_grade.html", {"points": points, "grade": work.course.grade(points)}
    )


def _decide(request: SignedIn, work: Work, form: ReviewForm) -> bool:
    data, judgement = form.cleaned_data, form.judgement()
    if work.awaits_defence and data["decision"] == Decision.ACCEPTED and not judgement.defence:
        judgement = replace(judgement, defence=Defence.PASSED)
    try:
        entry = grading.review_work(
            work,
            data["submission"],
            request.user,
            data["decision"],
            judgement,
            data["reviews_seen"],
        )
    except RefusedError as refusal:
        form.add_error(None, str(refusal))
        return False
    if data["keep_comment"] and data["comment"]:
        request.user.snippets.get_or_create(text=data["comment"])
    _announce(request, work, entry)
    return True


def _announce(request: SignedIn, work: Work, entry: Review) -> None:
    if entry.decision == Decision.ACCEPTED:
        outcome = _("%(student)s: accepted, %(grade)s.")
    elif entry.decision == Decision.RETURNED:
        outcome = _("%(student)s: returned.")
    elif entry.defence == Defence.FAILED:
        outcome = _("%(student)s: the defence was not passed, and the work awaits another.")
    else:
        outcome = _("%(student)s: checked, awaiting defence.")
    messages.success(request, outcome % {"student": work.student.short_name, "grade": entry.grade})


@require_POST
def defence(request: SignedIn, pk: int) -> HttpResponse:
    work = fetch(request, access.works_taught(request.user), pk)
    try:
        entry = record_defence(work, request.user, request.POST.get("defence", ""))
    except RefusedError as refusal:
        messages.error(request, f"{work.student.short_name}: {refusal}")
    else:
        _announce(request, work, entry)
    following = request.POST.get("next", "")
    if following.startswith("/") and url_has_allowed_host_and_scheme(following, None):
        return redirect(following)
    return redirect("review", pk)


def _likenesses(request: SignedIn, submission: Submission) -> list[dict[str, Any]]:
    """The other work is named only if this reviewer may open it."""
    flags = list(submission.likenesses.select_related("other").order_by("-percent")[:10])
    visible = access.works_taught(request.user).in_bulk([flag.other.work_id for flag in flags])
    return [
        {
            "flag": flag,
            "work": (other := visible.get(flag.other.work_id)),
            "text": flag.other.cells.get(CONCLUSION)
            if other and flag.of == flag.Of.CONCLUSION
            else "",
        }
        for flag in flags
    ]


@require_POST
def forget_snippet(request: SignedIn, pk: int) -> HttpResponse:
    get_object_or_404(request.user.snippets, pk=pk).delete()
    return redirect("profile")
