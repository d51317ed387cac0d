from typing import Any

from django import template

from instruments.models import Passport
from instruments.passports import sizes
from labs.models import Course, LabSession, User, Work
from labs.planning.describing import given_label, given_text
from labs.worksheet.lab import Lab

register = template.Library()


@register.inclusion_tag("instruments/_strays.html")
def stray_readings(work: Work, reader: User) -> dict[str, Any]:
    passport = sizes.passport_of(work) if reader.is_instructor else None
    return {"passport": passport, "strays": sizes.strays_of(work, passport)}


@register.inclusion_tag("instruments/_passport_values.html")
def passport_values(course: Course, lab: Lab, session: LabSession | None = None) -> dict[str, Any]:
    """What the course's benches set in place of the plan, and which of it a group has overridden."""
    passports = Passport.objects.filter(
        bench__courses=course, bench__is_retired=False, lab_slug=lab.slug
    ).exclude(constants={})
    own = session.given if session else {}
    benches = [
        (
            passport.bench,
            [
                (given_label(lab, path), given_text(lab, path, text), path in own)
                for path, text in passport.constants.items()
            ],
        )
        for passport in passports.select_related("bench").order_by("bench_id")
    ]
    return {"benches": benches}
