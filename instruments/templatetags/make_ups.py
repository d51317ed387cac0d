from typing import Any

from django import template
from django.utils import timezone

from instruments.timetable import make_ups
from instruments.timetable.access import bookings_in_force
from labs.models import Group

register = template.Library()


@register.inclusion_tag("instruments/timetable/_closing.html")
def make_ups_at_stake(group: Group) -> dict[str, Any]:
    """What merging or deleting the group does to make-ups."""
    booked = bookings_in_force().exclude(work=None).select_related("work__student")
    coming = booked.filter(meeting__ends_at__gt=timezone.now())
    return {
        "guests": coming.filter(pk__in=make_ups.guests_of(group)),
        "own": coming.filter(session__group=group),
    }
