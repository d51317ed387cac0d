"""Lets the first page, which belongs to `labs`, show the timetable's classes."""

from datetime import timedelta

from django import template
from django.utils import timezone

from instruments.timetable.models import Meeting
from instruments.today import classes
from labs.models import User
from labs.services import access

register = template.Library()
register.simple_tag(classes.next_class)
LOOKS_AHEAD, MOST_SHOWN = timedelta(hours=12), 3


@register.simple_tag
def classes_soon(instructor: User) -> list[Meeting]:
    now, courses = timezone.now(), access.courses_taught(instructor).filter(is_archived=False)
    soon = Meeting.objects.filter(
        group__course__in=courses,
        starts_at__range=(now - timedelta(days=1), now + LOOKS_AHEAD),
        ends_at__gte=now - classes.LINGERS,
    )
    return list(classes.booked(soon)[:MOST_SHOWN])
