"""The first-run checklist. Whether a step is done is read from the course, so it cannot go stale."""

from dataclasses import dataclass

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.urls import reverse
from django.utils.translation import gettext as _

from labs.models import Course, Team, User


@dataclass(frozen=True)
class Step:
    route: str
    label: str
    url: str
    is_done: bool
    is_optional: bool


def steps(course: Course) -> list[Step]:
    students = User.objects.filter(study_groups__course=course)
    teams = Team.objects.filter(session__group__course=course, session__is_withdrawn=False)
    locked_out = students.filter(password__startswith=UNUSABLE_PASSWORD_PREFIX, sign_in_code=None)
    has_students = students.exists()
    has_labs = course.plan.filter(is_withdrawn=False).exists() or teams.exists()
    found = [
        ("course-title-page", _("Title page"), bool(course.institution)),
        ("course-roster", _("Students"), has_students),
        ("course-plan", _("Plan"), has_labs),
        ("course-timetable", _("Timetable"), teams.exclude(opens_at=None).exists()),
        ("course-slips", _("Sign-in slips"), has_students and not locked_out.exists()),
    ]
    return [
        Step(route, label, reverse(route, args=[course.pk]), is_done, route == "course-timetable")
        for route, label, is_done in found
    ]


def open_steps(course: Course) -> list[Step]:
    """Nothing once the list is hidden, or the students have labs and can sign in."""
    if not course.shows_checklist or course.is_archived:
        return []
    found = steps(course)
    if all(step.is_done or step.is_optional for step in found):
        # For good, or a late-comer with no slip would bring it back in the middle of term.
        show(course, False)
        return []
    return found


def next_step(course: Course, after: str) -> str:
    """Where saving the step with the route `after` leads; empty if the checklist has no more."""
    found = steps(course) if course.shows_checklist else []
    routes = [step.route for step in found]
    later = found[routes.index(after) + 1 :] if after in routes else []
    return next((step.url for step in later if not step.is_done), "")


def show(course: Course, is_shown: bool = True) -> None:
    course.shows_checklist = is_shown
    course.save(update_fields=["shows_checklist"])
