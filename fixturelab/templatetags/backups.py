"""Lets the pages of `labs`, which cannot import this package, show the site's backups."""

from typing import Any

from django import template
from django.conf import settings

from fixturelab.backup_shelf import kept_backups, last_failure

register = template.Library()


@register.simple_tag
def backup_shelf() -> dict[str, Any]:
    return {"kept": kept_backups(), "failure": last_failure(), "is_nightly": settings.BACKUPS_KEPT}
