import os
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.urls import reverse
from django.utils.translation import gettext as _

from labs.models import User
from labs.services import accounts


def _address() -> str:
    """`serve` chooses an address by itself, and leaves a note of it."""
    note = settings.DATA_DIR / "address"
    if "FIXTURELAB_URL" not in os.environ and note.exists():
        return str(note.read_text(encoding="utf-8"))
    return settings.SITE_URL


def setup_notice() -> str:
    if not accounts.needs_setup():
        return ""
    link = _address() + reverse("setup", args=[accounts.setup_key()])
    return _("Open this link to set up the first instructor:\n%s") % link


class Command(BaseCommand):
    help = (
        "Print the link that sets up the first instructor, or one that gives LOGIN a new password."
    )
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("login", nargs="?", metavar="LOGIN")

    def handle(self, *args: Any, login: str | None, **options: Any) -> str:
        if login is None:
            return setup_notice() or _("The first instructor is already set up.")
        user = User.objects.filter(username=login.lower()).first()
        if user is None:
            raise CommandError(_("There is no account “%s”.") % login)
        return f"{_address()}{reverse('code')}?code={accounts.reset_password(user, user)}"
