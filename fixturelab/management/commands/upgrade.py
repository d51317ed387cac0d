from typing import Any

from django.core.management import BaseCommand, CommandError

from fixturelab.backups import BackupError
from fixturelab.upgrading import upgrade, upgrade_notice


class Command(BaseCommand):
    help = "Back the site up and migrate it, if it needs that. Refuses a newer release's data."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> str:
        try:
            return upgrade_notice(upgrade())
        except BackupError as error:
            raise CommandError(error) from None
