from typing import Any

from django import template

from instruments.passports import sizes
from labs.models import User, Work

register = template.Library()


@register.inclusion_tag("instruments/_strays.html")
def stray_readings(work: Work, reader: User) -> dict[str, Any]:
    passport = sizes.passport_of(work) if reader.is_instructor else None
    return {"passport": passport, "strays": sizes.strays_of(work, passport)}
