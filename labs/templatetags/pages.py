"""Small helpers for page templates."""

import json
from typing import Any

from django import template
from django.forms import BaseForm
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from labs.forms.time_zones import zone_label
from labs.grades.lateness import late_notice
from labs.models import Course, Submission, User
from labs.plotting.picture import draw_chart
from labs.services import access
from labs.services.concerns import CONCERNS
from labs.services.terms import CONCLUSION
from labs.worksheet.charts import Chart
from labs.worksheet.charts_screen import plotly_figure
from labs.worksheet.display import Words, message_code, unit_label
from labs.worksheet.parts import Picture

register = template.Library()
register.filter("unit", unit_label)
register.filter("picture", draw_chart)
register.filter("late_notice", late_notice)


@register.simple_tag(takes_context=True)
def tab(context: template.Context, label: Words, name: str, *arguments: Any) -> SafeString:
    url = reverse(name, args=arguments)
    current = "page" if context["request"].path == url else "false"
    return format_html('<a href="{}" aria-current="{}">{}</a>', url, current, label)


@register.filter
def zone_in_words(name: str) -> str:
    label = zone_label(name)
    return _("universal time") if label == "UTC" else _("time zone: %s") % label


@register.filter
def conclusion_of(submission: Submission | None) -> str:
    return str(submission.cells.get(CONCLUSION, "")) if submission else ""


@register.filter
def fieldsets(form: BaseForm) -> list[tuple[Words, list[Any]]]:
    sections = getattr(form, "sections", [("", [field.name for field in form.visible_fields()])])
    return [(title, [form[name] for name in names]) for title, names in sections]


@register.filter
def plot_key(part: Picture, place: int) -> str:
    """Names a plot in `?explore=`, which asks the same page for that plot's numbers too."""
    return f"{place}-{message_code(part.caption).lstrip('#')}"


@register.filter
def plotly_json(chart: Chart) -> str:
    return json.dumps(plotly_figure(chart), ensure_ascii=False)


@register.filter
def concern_label(code: str) -> Words:
    return CONCERNS[code][1]


@register.filter
def leads(user: User, course: Course) -> bool:
    return access.courses_led(user).filter(pk=course.pk).exists()
