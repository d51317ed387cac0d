"""A course's plan: its labs, their rules, groups' overrides, and the regrades that follow."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from labs.forms.plans import PlanForm, RulesForm
from labs.models import Course, LabSession, PlannedLab, Status
from labs.planning import changes, checklist, overriding, withdrawing
from labs.services import access, grading
from labs.services.refusals import RefusedError
from labs.views.base import SignedIn, fetch, posted, posted_ids

OVERRIDES_A_PAGE = 50


def plan(request: SignedIn, pk: int) -> HttpResponse:
    course = fetch(request, access.courses_led(request.user), pk)
    form = PlanForm(course, posted(request))
    if form.is_valid():
        size, has_variants = form.cleaned_data["team_size"], form.cleaned_data["has_variants"]
        before = list(course.plan.filter(is_withdrawn=False).values_list("pk", flat=True))
        try:
            changed = changes.set_plan(
                course, form.ticked_labs(), request.user, team_size=size, has_variants=has_variants
            )
        except RefusedError as error:
            form.add_error(None, str(error))
        else:
            withdrawn = course.plan.filter(pk__in=before, is_withdrawn=True)
            for planned in withdrawn:
                messages.warning(request, _withdrawal_note(planned))
            goes_on = form.cleaned_data["labs"] and not withdrawn
            onward = checklist.next_step(course, "course-plan") if goes_on else ""
            return after_change_of_plan(request, course, changed, onward or request.path)
    pages = Paginator(overriding.of_course(course), OVERRIDES_A_PAGE)
    context = {"course": course, "form": form, "page": pages.get_page(request.GET.get("page"))}
    return render(request, "labs/course/plan.html", context)


def _withdrawal_note(planned: PlannedLab) -> str:
    return _(
        "“%(lab)s” is withdrawn. Works hidden with it, grades included: %(works)d. "
        "Nothing is deleted: tick it and save to bring it all back."
    ) % {"lab": planned, "works": withdrawing.works_hidden(planned)}


def rules(request: SignedIn, pk: int, slug: str | None = None) -> HttpResponse:
    course = fetch(request, access.courses_led(request.user), pk)
    planned = None if slug is None else get_object_or_404(course.plan, lab_slug=slug)
    if planned and (key := request.POST.get("drop")):
        changed = changes.drop_rules(
            planned, planned.rules if key == "all" else [key], request.user
        )
        return after_change_of_plan(request, course, changed, request.path)
    context = {"course": course, "planned": planned}
    overrides = overriding.of_lab(planned) if planned else []
    form = RulesForm(course, planned, posted(request))
    if form.is_valid():
        try:
            changed = changes.set_rules(course, planned, form.changes(), request.user)
        except RefusedError as error:
            form.add_error(None, str(error))
        else:
            return after_change_of_plan(request, course, changed, reverse("course-plan", args=[pk]))
    return render(
        request, "labs/course/rules.html", context | {"form": form, "overrides": overrides}
    )


@require_POST
def drop_overrides(request: SignedIn, pk: int) -> HttpResponse:
    """`drop` is `all`, or a session's id and a key."""
    course = fetch(request, access.courses_led(request.user), pk)
    which, _space, key = request.POST.get("drop", "").partition(" ")
    keys = {
        session: [key] if key else overriding.every_key(session)
        for session in overriding.planned_sessions(course)
        if which in ("all", str(session.pk))
    }
    changed = overriding.drop(course, keys, request.user)
    return after_change_of_plan(request, course, changed, reverse("course-plan", args=[pk]))


def _with_handed_in_work(course: Course, ids: list[int]) -> QuerySet[LabSession]:
    sessions = LabSession.objects.filter(group__course=course, pk__in=ids)
    sessions = sessions.filter(works__status__in=[Status.SUBMITTED, Status.ACCEPTED]).distinct()
    return sessions.select_related("group__course")


def after_change_of_plan(
    request: SignedIn, course: Course, changed: list[int], onward: str
) -> HttpResponse:
    messages.success(request, _("Saved."))
    sessions = _with_handed_in_work(course, changed)
    if not any(next(grading.preview_regrade(session), None) for session in sessions):
        return redirect(onward)
    if len(sessions) == 1:
        return redirect("session-regrade", sessions[0].pk)
    query = {"sessions": "-".join(str(session.pk) for session in sessions)}
    return redirect(reverse("course-regrade", args=[course.pk], query=query))


def regrade(request: SignedIn, pk: int) -> HttpResponse:
    course = fetch(request, access.courses_taught(request.user), pk)
    if request.method == "POST":
        chosen = _with_handed_in_work(course, posted_ids(request, "session"))
        count = sum(grading.apply_regrade(session, request.user) for session in chosen)
        messages.success(request, _("Works regraded: %d.") % count)
        return redirect("course", pk)
    texts = request.GET.get("sessions", "").split("-")
    ids = [int(text) for text in texts if text.isdecimal() and len(text) < 18]
    previews = [
        (session, found)
        for session in _with_handed_in_work(course, ids)
        if (found := list(grading.preview_regrade(session)))
    ]
    return render(request, "labs/course/regrade.html", {"course": course, "previews": previews})
