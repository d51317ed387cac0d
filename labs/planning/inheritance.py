"""A setting comes from the course, then the lab in its plan, then the group's own session.

A session's columns always hold what is in force, so nothing else has to look the chain up.
`inherits` names the columns that follow the plan; the rest are the group's overrides.
"""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Any

from django.db import models, transaction
from django.utils import timezone

from labs.models import Course, Group, LabSession, PlannedLab
from labs.models.sessions import TEAMS
from labs.planning.seating import follow_seats, seat_newcomers
from labs.services.sessions import enrol, start_session
from labs.signals import teams_changed
from labs.variants.teams import refresh_variants

COURSE_RULES = (
    "opens_at", "due_at", "late_policy", "late_penalty", "needs_briefing", "mode", "checks",
    "first_row_only", "own_given", "has_variants", "size_tolerance", "percent_tolerance",
    "calculations_weight", "verdicts_weight", "limits_weight", "sketch_points", "questions_points",
    "conclusion_points", "needs_sketch", "shows_formulas",
)  # fmt: skip
# These name a lab's own cells, so a course cannot set them.
LAB_RULES = (*COURSE_RULES, "asked", "gauge_cells")
DATES = ("opens_at", "due_at")
WEIGHTS = ["calculations_weight", "verdicts_weight", "limits_weight"]
RUBRIC = ["sketch_points", "questions_points", "conclusion_points"]
# In `inherits`: the session is withdrawn and restored together with its lab in the plan.
WITHDRAWAL = "is_withdrawn"
USUAL_TERM = timedelta(weeks=18)


def inherited_rules(course: Course, planned: PlannedLab | None = None) -> dict[str, Any]:
    """Every rule's value. Dates are left out where the plan names none."""
    stored, rules = course.rules | (planned.rules if planned else {}), {}
    for name in LAB_RULES:
        column = LabSession._meta.get_field(name)
        assert isinstance(column, models.Field)
        if name in stored:
            rules[name] = column.to_python(stored[name])
        elif not isinstance(column, models.DateTimeField):
            rules[name] = column.get_default()
    return rules


def overrides(session: LabSession, rules: dict[str, Any]) -> list[str]:
    """The rules in which a session departs from `rules`, those that it would inherit."""
    own = (name for name in rules if name not in session.inherits)
    return [name for name in own if getattr(session, name) != rules[name]]


@transaction.atomic
def apply_plan(course: Course, groups: Iterable[Group] | None = None) -> None:
    """Give each group the plan's labs, and bring what its sessions inherit up to date."""
    # Two changes of one course take turns, or both would create the same sessions.
    current = Course.objects.select_for_update(no_key=True).get(pk=course.pk)
    plan = {planned.lab_slug: planned for planned in current.plan.all()}
    for group in current.groups.all() if groups is None else groups:
        sessions = list(LabSession.everything.filter(group=group))
        assigned = {session.lab_slug for session in sessions}
        sessions += [
            _new_session(current, group, slug)
            for slug, planned in plan.items()
            if slug not in assigned and not planned.is_withdrawn
        ]
        if any(TEAMS in session.inherits for session in sessions):
            seat_newcomers(group, current.team_size)
        for session in sessions:
            _inherit(session, current, plan.get(session.lab_slug))
            follow_seats(session) if TEAMS in session.inherits else enrol(session)
            refresh_variants(session)
        teams_changed.send(Group, group=group)


def apply_to_new_students(group: Group, **_signal: Any) -> None:
    apply_plan(group.course, [group])


def _new_session(course: Course, group: Group, slug: str) -> LabSession:
    today = timezone.localtime(timezone=course.zone).replace(second=0, microsecond=0)
    due = today.replace(hour=23, minute=59) + USUAL_TERM
    inherits = [*LAB_RULES, TEAMS, WITHDRAWAL]
    return LabSession(group=group, lab_slug=slug, opens_at=today, due_at=due, inherits=inherits)


def _inherit(session: LabSession, course: Course, planned: PlannedLab | None) -> None:
    rules = inherited_rules(course, planned)
    values = {name: value for name, value in rules.items() if name in session.inherits}
    values["plan_given"] = planned.given if planned else {}
    values |= _unnamed_dates(session, values)
    changed = [name for name, value in values.items() if getattr(session, name) != value]
    for name in changed:
        setattr(session, name, values[name])
    session.save(update_fields=changed if session.pk else None)


def _unnamed_dates(session: LabSession, named: dict[str, Any]) -> dict[str, datetime]:
    """A date that nobody has set makes way for the other one."""
    opens, due = (named.get(name, getattr(session, name)) for name in DATES)
    unnamed = [name for name in DATES if name in session.inherits and name not in named]
    if due <= opens and "due_at" in unnamed:
        return {"due_at": opens + USUAL_TERM}
    return {"opens_at": due - USUAL_TERM} if due <= opens and unnamed else {}


def reset_date(session: LabSession, name: str) -> None:
    """To the date that a new session would have. A lab that is open already stays so."""
    usual = getattr(_new_session(session.course, session.group, session.lab_slug), name)
    setattr(session, name, min(usual, session.opens_at) if name == "opens_at" else usual)
    session.save(update_fields=[name])


def forget_date(course: Course, name: str, slugs: Iterable[str]) -> None:
    """The plan has ceased to name a date for these labs."""
    sessions = LabSession.everything.filter(group__course=course, lab_slug__in=slugs)
    for session in sessions.select_related("group__course"):
        if name in session.inherits:
            reset_date(session, name)


@transaction.atomic
def assign_by_itself(session: LabSession, team_size: int, variants: bool) -> LabSession:
    """Start a session that has its own dates, mode, briefing and variants, and inherits the rest."""
    course, own = session.course, (*DATES, "mode", "needs_briefing", "has_variants")
    session.inherits = [name for name in LAB_RULES if name not in own]
    _inherit(session, course, course.plan.filter(lab_slug=session.lab_slug).first())
    return start_session(session, team_size, variants)
