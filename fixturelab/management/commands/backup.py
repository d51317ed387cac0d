from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError
from django.utils import timezone

from fixturelab.backups import BackupError, write_backup


class Command(BaseCommand):
    help = "Save the database and files in one ZIP file. The site may keep running."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "file", nargs="?", type=Path, metavar="FILE", help="by default, named by date"
        )

    def handle(self, *args: Any, file: Path | None, **options: Any) -> str:
        path = file or Path(f"fixturelab-{timezone.localtime():%Y-%m-%d-%H%M%S}.zip")
        try:
            missing = write_backup(path)
        except (BackupError, OSError, DatabaseError) as error:
            raise CommandError(error) from None
        for name in missing:
            self.stderr.write(f"This file is missing from the disk, and so from the backup: {name}")
        return str(path)
