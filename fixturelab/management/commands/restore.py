from pathlib import Path
from typing import Any

from django.core.exceptions import SuspiciousFileOperation
from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from fixturelab.backups import BackupError, restore_backup


class Command(BaseCommand):
    help = "Load a backup into a site that has no accounts yet, on SQLite or PostgreSQL."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")

    def handle(self, *args: Any, file: Path, **options: Any) -> str:
        try:
            restore_backup(file)
        except (BackupError, OSError, DatabaseError, SuspiciousFileOperation) as error:
            raise CommandError(f"{file}: {error}") from None
        return "Restored."
