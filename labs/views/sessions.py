"""A session, for its instructor: settings, teams, the live board, statistics and regrading."""

from copy import copy
from datetime import timedelta

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from labs.forms.sessions import ExtensionForm, NewSessionForm, SessionForm
from labs.models import LabSession
from labs.planning import overriding, withdrawing
from labs.planning.inheritance import assign_by_itself, inherited_rules
from labs.services import access, grading, sessions
from labs.services.board import STEPS, board
from labs.views.base import SignedIn, fetch, form_page, posted
from labs.views.results import statistics  # noqa: F401 (its released path)
from labs.views.teams import session_teams as teams  # noqa: F401 (its released path)


def session_context(session: LabSession) -> dict[str, object]:
    return {"session": session, "group": session.group, "course": session.course}


def create(request: SignedIn, pk: int) -> HttpResponse:
    course = fetch(request, access.courses_taught(request.user), pk)
    now = timezone.localtime().replace(second=0, microsecond=0)
    due = now.replace(hour=23, minute=59) + timedelta(weeks=2)
    initial = {"opens_at": now, "due_at": due, "group": request.GET.get("group")}
    rules = inherited_rules(course)
    initial |= {name: rules[name] for name in ("mode", "needs_briefing")}
    initial["variants"] = rules["has_variants"]
    form = NewSessionForm(course, posted(request), initial=initial)
    if form.is_valid():
        session = assign_by_itself(
            form.instance, form.cleaned_data["team_size"], form.cleaned_data["variants"]
        )
        return redirect("session", session.pk)
    lead = _("Times are in the course's time zone, %s.") % course.time_zone
    return form_page(request, form, _("Assign a lab"), _("Assign"), lead=lead, course=course)


def live_board(request: SignedIn, pk: int) -> HttpResponse:
    session = fetch(request, access.sessions_taught(request.user), pk)
    context = session_context(session) | {"positions": board(session), "steps": STEPS}
    return render(
        request, f"labs/session/{'_board' if 'part' in request.GET else 'board'}.html", context
    )


def settings(request: SignedIn, pk: int) -> HttpResponse:
    session = fetch(request, access.sessions_taught(request.user), pk)
    planned = overriding.planned_for(session)
    is_planned = planned is not None and not planned.is_withdrawn
    if "remove" in request.POST:
        # The plan would give the group a deleted lab again.
        if is_planned:
            return withdraw(request, pk)
        sessions.delete_session(session)
        return redirect("course", session.course.pk)
    if key := request.POST.get("drop"):
        keys = overriding.every_key(session, given=False) if key == "all" else [key]
        overriding.drop(session.course, {session: keys}, request.user)
        session.refresh_from_db()
        return after_change_of_terms(request, session, "session-settings")
    form = SessionForm(posted(request), instance=copy(session))
    if form.is_valid():
        overriding.override_rules(session, form.changes(), request.user)
        return after_change_of_terms(request, session, "session")
    rules = inherited_rules(session.course, planned)
    context = {
        "form": form,
        "is_planned": is_planned,
        "overrides": overriding.of_rules(session, rules) if planned or session.course.rules else [],
        "has_team_dates": session.teams.exclude(due_at=None).exists(),
    }
    return render(request, "labs/session/settings.html", session_context(session) | context)


@require_POST
def withdraw(request: SignedIn, pk: int) -> HttpResponse:
    session = fetch(request, access.sessions_ever_taught(request.user), pk)
    withdrawing.set_withdrawn(session, "restore" not in request.POST, request.user)
    if session.is_withdrawn:
        messages.success(request, _("The lab is withdrawn. Its work is kept, and can be restored."))
    else:
        messages.success(request, _("The lab is restored, with all its work."))
    return redirect("course", session.course.pk)


def after_change_of_terms(request: SignedIn, session: LabSession, page: str) -> HttpResponse:
    messages.success(request, _("Saved."))
    affects_grades = next(grading.preview_regrade(session), None) is not None
    return redirect("session-regrade" if affects_grades else page, session.pk)


def regrade(request: SignedIn, pk: int) -> HttpResponse:
    session = fetch(request, access.sessions_taught(request.user), pk)
    if request.method == "POST":
        messages.success(
            request, _("Works regraded: %d.") % grading.apply_regrade(session, request.user)
        )
        return redirect("session", pk)
    context = session_context(session) | {"changes": list(grading.preview_regrade(session))}
    return render(request, "labs/session/regrade.html", context)


@require_POST
def generate_variants(request: SignedIn, pk: int) -> HttpResponse:
    session = fetch(request, access.sessions_taught(request.user), pk)
    messages.success(request, _("Variants generated: %d.") % sessions.generate_variants(session))
    return redirect("session-teams", pk)


def extension(request: SignedIn, pk: int, work_pk: int) -> HttpResponse:
    session = fetch(request, access.sessions_taught(request.user), pk)
    work = get_object_or_404(session.works, pk=work_pk)
    form = ExtensionForm(posted(request), initial={"until": work.due_at})
    if form.is_valid():
        sessions.extend_deadline(work, form.cleaned_data["until"], request.user)
        return after_change_of_terms(request, session, "session-teams")
    return form_page(
        request, form, _("Extension"), _("Save"), lead=work.student, course=session.course
    )
