"""A student's pages: the manual, the briefing, the worksheet and its history."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render

from labs.grades.withdrawing import withdrawals_of
from labs.models import Review, Status, Work
from labs.services import access, briefings
from labs.services.cells import edits_of, read_cells, terms_of
from labs.services.grading import as_submitted, assessment_of, standing_review
from labs.services.sketches import current_sketches
from labs.services.submitting import checks_left
from labs.services.terms import Filled, marking_from_json
from labs.views.base import SignedIn, fetch, with_inline_styles
from labs.views.work_form import Feedback, WorkForm
from labs.views.work_page import cell_name, failed_limits, passages, render_visuals, work_context
from labs.worksheet.blocks import parts_of
from labs.worksheet.marking import CREDITED
from labs.worksheet.policy import step_name


def manual(request: SignedIn, pk: int) -> HttpResponse:
    work = fetch(request, access.works_visible(request.user), pk)
    blank = Filled(terms_of(work), {})
    context = {"lab": blank.lab, "theory": list(parts_of(blank.lab.theory, blank.content()))}
    return render(request, "labs/work/manual.html", work_context(work) | context)


def briefing(request: SignedIn, pk: int) -> HttpResponse:
    work = fetch(request, access.own_works(request.user), pk)
    if request.method == "POST":
        briefings.acknowledge(work)
        return redirect("work", pk)
    entries = {entry.topic: entry for entry in work.course.briefings.filter(student=work.student)}
    topics = [(t, entries.get(t.key)) for t in briefings.topics_for([work.session.lab_slug])]
    context = {"topics": topics, "all_read": all(entry for _topic, entry in topics)}
    return render(request, "labs/work/briefing.html", work_context(work) | context)


def _current(work: Work) -> tuple[Filled, dict[str, int]]:
    """The live worksheet while it is open; what was handed in after that."""
    if work.is_open or work.submission is None:
        return read_cells(work)
    return as_submitted(work.submission, assessment_of(work.submission)), {}


def _feedback(work: Work, review: Review | None) -> Feedback:
    feedback = Feedback(
        comments=review.cell_comments if review and work.status != Status.SUBMITTED else {}
    )
    if work.last_check and work.is_open:
        feedback.marking, feedback.marked_cells = (
            marking_from_json(work.last_check["marking"]),
            work.last_check["cells"],
        )
    elif work.submission and work.status != Status.SUBMITTED and not work.basis:
        assessment = assessment_of(work.submission)
        feedback.marking, feedback.marked_cells = assessment.marking, work.submission.cells
        feedback.expected = assessment.results if work.shows_expected else None
    return feedback


def _stamp(work: Work, edits: int) -> str:
    """Changes whenever the sheet would look different, so that an idle page can ask cheaply."""
    return f"{edits}-{work.status}-{work.is_admitted:d}-{work.team.layout}"


def worksheet(request: SignedIn, pk: int) -> HttpResponse:
    """The whole page, or with `?part` only the tables, which the page asks for as cells are saved."""
    work = fetch(request, access.works_visible(request.user), pk)
    is_part, is_own = "part" in request.GET, work.student_id == request.user.pk
    if "stamp" in request.GET and request.GET["stamp"] == _stamp(
        work, edits_of(work).count() * work.is_open
    ):
        return HttpResponse(status=204)
    filled, versions = _current(work)
    editable = is_own and work.is_open and not work.course.is_archived
    review = standing_review(work)
    feedback = _feedback(work, review)
    feedback.shows_blanks = "errors" in request.GET
    inputs = filled.lab.worksheet.measurements()
    form = WorkForm(
        filled,
        feedback,
        versions if editable else None,
        bench_open=work.is_admitted,
        gauge_cells=[cell for cell in inputs if step_name(cell) in work.session.gauge_cells],
    )
    context: dict[str, Any] = (
        work_context(work)
        | passages(filled, versions)
        | {
            "lab": filled.lab,
            "tables": form.tables(),
            "editable": editable,
            "stamp": _stamp(work, sum(versions.values())),
            "checks_left": checks_left(work),
            "limits": failed_limits(
                filled.lab, feedback.marking, review.excused_limits if review else ()
            ),
            "tally": _tally(filled, feedback),
            "sketches": current_sketches(work),
        }
    )
    if is_part:
        return render(request, "labs/work/_sheet.html", context)
    context |= {
        "review": review if work.status != Status.SUBMITTED else None,
        "team_mates": work.team.works.exclude(pk=pk).select_related("student"),
    }
    return with_inline_styles(render(request, "labs/work/worksheet.html", context))


def _tally(filled: Filled, feedback: Feedback) -> dict[str, Any] | None:
    if feedback.marking is None:
        return None
    marks = feedback.marking.marks.values()
    measured = (path for path in filled.cells if path in filled.entries.cells)
    return {
        "right": sum(mark in CREDITED for mark in marks),
        "all": len(marks),
        "errors": len(filled.sheet.errors) if filled.errors else 0,
        "score": feedback.marking.score(filled.terms.policy),
        "is_stale": any(
            filled.cells[path] != feedback.marked_cells.get(path, "") for path in measured
        ),
    }


def visuals(request: SignedIn, pk: int) -> HttpResponse:
    work = fetch(request, access.works_visible(request.user), pk)
    true_values = work.shows_expected or request.user.is_instructor
    return render_visuals(request, _current(work)[0], true_values=true_values)


def history(request: SignedIn, pk: int) -> HttpResponse:
    work = fetch(request, access.works_visible(request.user), pk)
    lab = terms_of(work).lab
    page = Paginator(edits_of(work).select_related("author").order_by("-id"), 100).get_page(
        request.GET.get("page")
    )
    context = {
        "page": page,
        "edits": [(edit, cell_name(lab, edit.path)) for edit in page],
        "reviews": work.reviews.select_related("reviewer"),
        "withdrawals": withdrawals_of(work),
    }
    return render(request, "labs/work/history.html", work_context(work) | context)
