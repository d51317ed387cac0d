"""The checklist, and a session's real dates."""

from typing import Any

from django import template

from labs.models import Course
from labs.planning.checklist import open_steps
from labs.planning.overview import real_dates
from labs.services import access

register = template.Library()
register.simple_tag(real_dates)


@register.inclusion_tag("labs/course/_checklist.html", takes_context=True)
def checklist(context: template.Context, course: Course) -> dict[str, Any]:
    request, steps = context["request"], open_steps(course)
    is_led = bool(steps) and access.courses_led(request.user).filter(pk=course.pk).exists()
    return {"course": course, "steps": steps if is_led else [], "path": request.path}
