"""Entering a grade and taking it back, and a student's withdrawing of a submission."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from labs.forms.grades import EnteredGradeForm, ReasonForm
from labs.grades import entering, withdrawing
from labs.models import Work
from labs.services import access
from labs.services.refusals import RefusedError
from labs.views.base import SignedIn, fetch, posted


def enter(request: SignedIn, pk: int) -> HttpResponse:
    work = fetch(request, access.works_taught(request.user), pk)
    is_undo = "take_back" in request.POST
    entry = EnteredGradeForm(work.course, None if is_undo else posted(request))
    undo = ReasonForm(request.POST if is_undo else None, auto_id="undo_%s")
    form = undo if is_undo else entry
    if form.is_valid():
        try:
            _apply(request, work, form)
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect("gradebook", work.session.group_id)
    context = {
        "work": work,
        "session": work.session,
        "course": work.course,
        "form": entry,
        "undo": undo,
        "seen": entering.stamp_of(work),
        "reviews": work.reviews.select_related("reviewer"),
    }
    return render(request, "labs/grades/enter.html", context)


def _apply(request: SignedIn, work: Work, form: ReasonForm) -> None:
    data = form.cleaned_data
    reason, seen = data["reason"], data["seen"] or None
    if isinstance(form, EnteredGradeForm):
        entering.enter_grade(work, request.user, data["basis"], reason, form.chosen_points(), seen)
        outcome = _("%(student)s, %(lab)s: the grade is entered.")
    else:
        entering.take_back(work, request.user, reason, seen)
        outcome = _("%(student)s, %(lab)s: the grade is taken back.")
    names = {"student": work.student.short_name, "lab": work.session.short_title}
    messages.success(request, outcome % names)


@require_POST
def withdraw(request: SignedIn, pk: int) -> HttpResponse:
    withdrawing.withdraw(fetch(request, access.own_works(request.user), pk))
    messages.success(request, _("The work is withdrawn. Remember to hand it in again."))
    return redirect("work", pk)
