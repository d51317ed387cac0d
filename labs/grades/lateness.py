"""What handing in late costs, said before it is done."""

from django.utils import timezone
from django.utils.translation import gettext as _

from labs.deadlines import days_late
from labs.models import LabSession, Work


def late_notice(work: Work) -> str:
    """Empty where the date makes no difference. Returned work keeps the date that it first had."""
    policy, points = work.session.late_policy, work.session.late_penalty
    came_in = work.first_submitted_at
    days = days_late(came_in or timezone.now(), work.due_at, work.course.zone)
    if policy == LabSession.Late.PENALISE and points and days:
        message = _("Days past the deadline: %(days)d. Points off for that: %(points)d of 100.")
        return message % {"days": days, "points": min(100, days * points)}
    if came_in:
        return ""
    if policy == LabSession.Late.REFUSE:
        if days:
            return _("The deadline has passed. Ask your instructor for an extension.")
        return _("After the deadline the work cannot be handed in.")
    if policy == LabSession.Late.PENALISE and points:
        return _("Points off for each day begun after the deadline: %d of 100.") % points
    return (
        _("The deadline has passed. The work will be marked as late, at no cost.") if days else ""
    )
